"""Long lists, written briefly for a message."""

from collections.abc import Sequence


def shortened(items: Sequence[object], most: int = 30) -> str:
    """Write a list, leaving out the middle of a long one."""
    shown = items if len(items) <= most else [*items[: most // 3], "...", *items[-2:]]
    return f"[{', '.join(map(str, shown))}]"
