"""The colours of all pictures: greys, and the Okabe–Ito palette for colour-blind readers."""

from __future__ import annotations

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


def ramp(position: float) -> str:
    """Return a colour for a number from 0 to 1. It gets lighter all the way."""
    low, high = (BLUE, SKY) if position < 0.5 else (SKY, YELLOW)
    share = 2 * position - (position >= 0.5)
    pairs = zip(bytes.fromhex(low), bytes.fromhex(high))
    return bytes(round(a + share * (b - a)) for a, b in pairs).hex().upper()
