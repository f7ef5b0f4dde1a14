"""`python -m experiments.run STUDY [flags]`, the same as `paretowalk run`."""

import sys

from paretowalk.cli.main import main

if __name__ == "__main__":
    sys.exit(main(["run", *sys.argv[1:]]))
