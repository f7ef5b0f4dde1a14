"""`python -m paretowalk`."""

import sys

from paretowalk.cli.main import main

sys.exit(main())
