"""Runs in a child of a worker, so that one which kills its process does not kill the worker."""

import threading

from paretowalk.execution.child import Child, UnusableError
from paretowalk.execution.config import Settings
from paretowalk.execution.parcel import Parcel, unpack, unpack_settings
from paretowalk.execution.result import Result
from paretowalk.execution.single import search

# Each thread of the worker keeps its child for the next run of the same study.
_local = threading.local()


def search_apart(parcel: Parcel, settings: Settings, study: str) -> Result:
    """Raises `ChildProcessError` if the run kills its process. `study` is a token for the study."""
    child: Child | None = getattr(_local, "child", None)
    if child is None or _local.study != study or not child.is_alive:
        if child:
            child.close()
        child = Child()
        _local.child, _local.study = child, study
    try:
        return child.search(parcel, settings)
    except UnusableError:
        # The function needs something that was set up in the worker itself.
        return search(unpack(parcel), unpack_settings(settings))
