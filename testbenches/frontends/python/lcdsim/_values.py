"""What a chip takes, gives and raises."""

from __future__ import annotations

import enum
from dataclasses import dataclass, field


class Error(Exception):
    """Options or a call that cannot be used. The message says what would be accepted."""


class Failed(AssertionError):
    """The run did not pass. The message is its summary."""


class Pin(enum.IntEnum):
    """The control pins, numbered as in lcdsim.h. RST, CS, WR and RD are active low."""

    RST = 16
    CS = 17
    A0 = 18
    WR = 19
    RD = 20
    E = 21
    RW = 22
    SCL = 23
    SDA = 24


@dataclass(frozen=True)
class Finding:
    """All the times that a rule was broken for one cause. Times are in seconds."""

    rule: str
    severity: str
    message: str
    advice: str
    count: int
    first: float
    last: float
    where: str | None


@dataclass(frozen=True)
class Display:
    """How the glass is driven, and every reason why a person would see no picture."""

    duty: int
    bias: int
    v0: float
    frame_hz: float
    rms_on: float
    rms_off: float
    blank_because: tuple[str, ...]


@dataclass(frozen=True)
class Image:
    """Pixels row by row, of `channels` bytes each."""

    width: int
    height: int
    channels: int
    max_value: int
    pixels: bytes = field(repr=False)

    def __getitem__(self, place: tuple[int, int]) -> int:
        """The gray code at (x, y), or the colour as 0xRRGGBB."""
        x, y = place
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise IndexError(f"({x}, {y}) is outside {self.width} x {self.height} pixels")
        first = (y * self.width + x) * self.channels
        return int.from_bytes(self.pixels[first : first + self.channels], "big")
