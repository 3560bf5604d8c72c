"""The colours of all pictures: greys, and the Okabe–Ito palette for colour-blind readers."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

from sage_hook._support.types import Given

INK, GRID, PALE, WHITE = "222222", "B4B4B4", "E8E8E8", "FFFFFF"
SKY, BLUE, VERMILION, ORANGE, GREEN, PURPLE, YELLOW = (
    "56B4E9",
    "0072B2",
    "D55E00",
    "E69F00",
    "009E73",
    "CC79A7",
    "F0E442",
)
CYCLE = (VERMILION, GREEN, BLUE, ORANGE, PURPLE)
LIGHT = (SKY, YELLOW, ORANGE, PURPLE, GREEN, PALE, VERMILION)  # under dark letters
RAMP = (BLUE, SKY, YELLOW)  # it gets lighter all the way
REPLACEABLE = (SKY, PALE, *CYCLE, YELLOW, WHITE, GRID)  # in the order of the argument colors=


def ramp(position: float, stops: Sequence[str] = RAMP) -> str:
    """Return the colour for a number from 0 to 1, between evenly spaced stops."""
    place = position * (len(stops) - 1)
    low, share = int(place), place % 1
    pairs = zip(bytes.fromhex(stops[low]), bytes.fromhex(stops[min(low + 1, len(stops) - 1)]))
    return bytes(round(a + share * (b - a)) for a, b in pairs).hex().upper()


def mixed(colors: Sequence[str], shares: Sequence[float]) -> str:
    """Return the mean of some colours, each with its share."""
    channels = zip(*map(bytes.fromhex, colors))
    means = (sum(map(mul, channel, shares)) / sum(shares) for channel in channels)
    return bytes(map(round, means)).hex().upper()


def _channels(value: Given) -> list[float]:
    """Return red, green and blue from 0 to 1. A transparent colour is mixed with white."""
    from sage.plot.colors import rgbcolor

    if not isinstance(value, (list, tuple)):
        return list(rgbcolor(value))
    numbers = list(map(float, value))
    if max(numbers[:3]) > 1 and all(number.is_integer() for number in numbers[:3]):
        numbers = [n / 255 if k < 3 or n > 1 else n for k, n in enumerate(numbers)]
    if len(numbers) not in (3, 4) or not all(0 <= number <= 1 for number in numbers):
        raise ValueError
    opacity = numbers[3] if len(numbers) == 4 else 1
    return [1 - opacity * (1 - number) for number in numbers[:3]]


def read_color(value: Given) -> str:
    """Return a colour that is given as for Sage's plots or for matplotlib."""
    try:
        return bytes(round(255 * part) for part in _channels(value)).hex().upper()
    except (TypeError, ValueError):
        raise ValueError(
            f"{value!r} is no colour; give a name, '#rrggbb', or red, green, blue and perhaps the "
            "opacity, as numbers from 0 to 1 or as integers up to 255"
        ) from None


def read_colors(value: Given) -> list[str]:
    """Return a list of colours, of which there may be just one, or the stops of a colour map."""
    if callable(value) and hasattr(value, "N"):  # one of matplotlib's, as in Sage's colormaps
        return [read_color(value(k / 8)) for k in range(9)]
    several = isinstance(value, (list, tuple)) and not any(hasattr(c, "__float__") for c in value)
    colors = list(map(read_color, value if several else [value]))
    if not colors:
        raise ValueError("the list of colours is empty")
    return colors
