"""How much memory this process can still get."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import psutil

_GROUPS, _OWN_GROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
_NO_LIMIT = 2**60


class _Files(NamedTuple):
    """Where one version of Linux's control groups keeps its figures."""

    limits: tuple[str, ...]
    used: str
    page_cache: tuple[str, ...]  # in memory.stat; it counts as used, but is given back when needed


_VERSION_1 = _Files(
    ("memory.limit_in_bytes",),
    "memory.usage_in_bytes",
    ("total_inactive_file", "total_active_file"),
)
_VERSION_2 = _Files(
    ("memory.max", "memory.high"), "memory.current", ("inactive_file", "active_file")
)


def _number(path: Path, default: int) -> int:
    """Return the number in a file, unless the file is missing or says "max"."""
    with suppress(OSError, ValueError):
        return int(path.read_text())
    return default


def _limit(folder: Path, files: _Files) -> int:
    return min(_number(folder / name, _NO_LIMIT) for name in files.limits)


def _page_cache(folder: Path, files: _Files) -> int:
    with suppress(OSError, ValueError):
        statistics = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
        return sum(int(statistics.get(name, 0)) for name in files.page_cache)
    return 0


@cache
def _limited_groups() -> list[tuple[Path, _Files]]:
    """Return the folders of the control groups that limit this process."""
    found = []
    for line in _OWN_GROUPS.read_text().splitlines() if _OWN_GROUPS.exists() else ():
        _, controllers, name = line.split(":", 2)
        if not controllers:
            mounts, files = {""}, _VERSION_2
        elif "memory" in controllers.split(","):
            mounts, files = {controllers, "memory"}, _VERSION_1
        else:
            continue
        own = Path(name.lstrip("/"))
        folders = [_GROUPS / mount / group for mount in mounts for group in (own, *own.parents)]
        found += [(folder, files) for folder in folders if _limit(folder, files) < _NO_LIMIT]
    return found


def free_memory() -> int:
    """Return the bytes that are free on this machine, and in the container if there is one."""
    free = psutil.virtual_memory().available
    for folder, files in _limited_groups():
        used = max(0, _number(folder / files.used, 0) - _page_cache(folder, files))
        free = min(free, max(0, _limit(folder, files) - used))
    return free
