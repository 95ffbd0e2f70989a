"""A chip and its run."""

from __future__ import annotations

import ctypes
import itertools
import json
import math
import operator
import os
import sys
from collections.abc import Iterable
from types import FrameType, TracebackType
from typing import Any

from . import _library
from ._library import from_c, last_error, library, to_c
from ._values import Display, Error, Failed, Finding, Image, Pin

_PS_PER_SECOND = 10**12
_PACKAGE_FOLDER = os.path.dirname(__file__) + os.sep


def open(options: str) -> Chip:
    """Makes a chip from the options of the lcdsim command, quoted as for a shell."""
    return Chip(options)


class Chip:
    """A controller with a clock of its own, which only these calls move. Times are in seconds.

    A call that makes no sense raises Error, and the run can then no longer pass. With
    --stop-on-error, the call that breaks a rule raises Failed.
    """

    def __init__(self, options: str) -> None:
        self._handle: int | None = None
        self._mark: str | None = None
        self._sent_mark: str | None = None
        self._handle = library.lcdsim_open(to_c(options))
        if self._handle is None:
            raise Error(last_error())
        self.bus: str = from_c(library.lcdsim_get_bus(self._handle))
        self._word_size = 2 if self.bus.endswith("-16") else 1

    def __del__(self) -> None:
        # At exit it is left to the library, which also fails the process.
        if self._handle is not None and not sys.is_finalizing():
            library.lcdsim_interrupt(self._handle)
            library.lcdsim_close(self._handle)

    def __reduce__(self) -> str:
        raise TypeError("a chip cannot be copied; use save() and restore()")

    def __enter__(self) -> Chip:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        exception: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        __tracebackhide__ = True
        if exception is None:
            self.close()
        else:
            self.interrupt()

    # The end of the run. Its results can still be asked for afterwards.

    def finish(self) -> bool:
        """Lets the glass settle, writes the outputs, and returns whether the run passed."""
        _flush_output()
        status: int = library.lcdsim_finish(self._handle)
        if status == _library.UNUSABLE:
            raise Error(last_error())
        return status == _library.PASSED

    def close(self) -> None:
        """Finishes the run, and raises Failed unless it passed."""
        __tracebackhide__ = True
        if not self.finish():
            raise Failed(self.summary)

    def interrupt(self) -> None:
        """Ends a run that was cut short. Its outputs are written, and it does not pass."""
        _flush_output()
        library.lcdsim_interrupt(self._handle)

    # Time.

    @property
    def now(self) -> float:
        return int(library.lcdsim_now_ps(self._handle)) / _PS_PER_SECOND

    def wait(self, seconds: float) -> None:
        if not 0 <= seconds < math.inf:
            raise ValueError(f"cannot wait for {seconds} seconds")
        self._send("wait_ps", min(round(seconds * _PS_PER_SECOND), _library.NEVER))

    def settle(self) -> None:
        """Waits until the glass shows the present state."""
        self._send("settle")

    # Words, on any bus and without its framing.

    def reset(self) -> None:
        """Gives the shortest legal pulse, and waits out the recovery."""
        for asserted, rule in ((True, b"reset-width"), (False, b"reset-recovery")):
            self.set_reset(asserted)
            self._send("wait_ps", self._ask("limit_ps", rule))

    def set_reset(self, asserted: bool) -> None:
        self._send("set_reset", bool(asserted))

    def command(self, *words: int | Iterable[int]) -> None:
        """Writes with A0 low. On a 16-bit bus, two of `bytes` make a word, the low one first."""
        self._write(0, words)

    def data(self, *words: int | Iterable[int]) -> None:
        """Writes with A0 high, and takes what command() takes."""
        self._write(1, words)

    def status(self) -> int:
        """Reads with A0 low."""
        return int(self._send("read", 0))

    def read(self, count: int) -> bytes:
        """Reads so many bytes with A0 high, any dummy read included."""
        buffer = ctypes.create_string_buffer(count)
        self._send("read_bytes", 1, buffer, count)
        return buffer.raw

    # Serial bytes as they are on the wire.

    def spi_write(self, payload: Iterable[int], a0: bool = False) -> None:
        """Selects the chip and shifts the bytes in. `a0` counts only on spi4."""
        sent = _to_bytes(payload)
        self._send("spi_write", bool(a0), sent, len(sent))

    def spi_deselect(self) -> None:
        self._send("spi_deselect")

    def i2c_start(self) -> None:
        self._send("i2c_start")

    def i2c_write(self, payload: Iterable[int]) -> int:
        """Returns how many bytes were acknowledged. The first after a START is the address."""
        sent = _to_bytes(payload)
        return int(self._send("i2c_write", sent, len(sent)))

    def i2c_read(self) -> int | None:
        """Returns None if the chip is not sending."""
        return _unless_negative(self._send("i2c_read"))

    def i2c_stop(self) -> None:
        self._send("i2c_stop")

    # Pins, which every timing rule judges. None is a pin that is undriven or unknown.

    def set_pin(self, pin: Pin, level: int | None) -> None:
        if level is None:
            self._send("release_pin", Pin(pin))
        else:
            self._send("set_pin", Pin(pin), bool(level))

    def get_pin(self, pin: Pin) -> int | None:
        return _unless_negative(self._ask("get_pin", Pin(pin)))

    def set_data(self, word: int | None) -> None:
        if word is None:
            self._send("release_data")
        else:
            self._send("set_data", self._checked(word))

    def get_data(self) -> int | None:
        return _unless_negative(self._ask("get_data"))

    # Steering the test.

    def set_power(self, on: bool) -> None:
        self._send("set_power", bool(on))

    def inject(self, upset: str) -> None:
        """Strikes the chip as --inject does: now, or at the time after an @."""
        self._send("inject", to_c(upset))

    def mark(self, where: str | None) -> None:
        """Later findings carry this in place of the calling line. None brings the line back."""
        self._mark = where
        self._send("status")

    def waive(self, rule: str, reason: str) -> None:
        """The rule is still counted, but fails nothing until enforce()."""
        self._send("waive", to_c(rule), to_c(reason))

    def enforce(self, rule: str) -> None:
        self._send("enforce", to_c(rule))

    def expect(self, picture: str | os.PathLike[str]) -> bool:
        """Settles, and returns whether the glass shows the picture. If not, the run fails."""
        return bool(self._send("expect", to_c(picture)))

    def save_picture(self, path: str | os.PathLike[str]) -> None:
        """Settles, and writes the glass to a file that expect() takes."""
        self._send("save_picture", to_c(path))

    def save(self) -> bytes:
        """All that the chip holds, its findings included."""
        size = ctypes.c_size_t()
        state = self._ask("save", ctypes.byref(size))
        return ctypes.string_at(state, size.value)

    def restore(self, state: bytes) -> None:
        self._send("restore", state, len(state))

    # Results, at the present time.

    def count(self, rule: str | None = None) -> int:
        """How often the rule was broken; without one, how often any was."""
        return int(self._ask("count", None if rule is None else to_c(rule)))

    @property
    def findings(self) -> list[Finding]:
        return self._list("get_finding")

    @property
    def notes(self) -> list[Finding]:
        return self._list("get_note")

    @property
    def dots(self) -> Image:
        """The gray code at every crossing, as --dots writes it."""
        return self._image("get_dots")

    @property
    def picture(self) -> Image:
        """The glass as a person sees it, in RGB."""
        return self._image("get_picture")

    @property
    def display(self) -> Display:
        state = self._ask("get_display").contents
        blank = tuple(map(from_c, state.blank_because[: state.blank_count]))
        return Display(
            state.duty, state.bias, state.v0, state.frame_hz, state.rms_on, state.rms_off, blank
        )

    @property
    def report(self) -> dict[str, Any]:
        """The JSON report of the finished run."""
        report: dict[str, Any] = json.loads(self._text("get_report"))
        return report

    @property
    def summary(self) -> str:
        """What the finished run printed, or would have without --quiet."""
        return self._text("get_summary")

    def _ask(self, name: str, *arguments: object) -> Any:
        refused_before = library.lcdsim_status(self._handle) == _library.UNUSABLE
        result = getattr(library, f"lcdsim_{name}")(self._handle, *arguments)
        if not refused_before and library.lcdsim_status(self._handle) == _library.UNUSABLE:
            raise Error(last_error())
        return result

    def _send(self, name: str, *arguments: object) -> Any:
        __tracebackhide__ = True
        if library.lcdsim_status(self._handle) != _library.RUNNING:
            raise Error("the run has ended, and takes no more input")
        where = calling_line() if self._mark is None else self._mark
        if where != self._sent_mark:
            library.lcdsim_mark(self._handle, to_c(where))
            self._sent_mark = where
        result = getattr(library, f"lcdsim_{name}")(self._handle, *arguments)
        if library.lcdsim_status(self._handle) != _library.RUNNING:
            self.close()
        return result

    def _checked(self, word: int) -> int:
        if not 0 <= word < 256**self._word_size:
            raise ValueError(f"{word:#x} is no word of the {self.bus} bus")
        return word

    def _pack(self, words: int | Iterable[int]) -> bytes:
        if isinstance(words, (bytes, bytearray, memoryview)):
            return bytes(words)
        each = words if isinstance(words, Iterable) else [words]
        return b"".join(
            self._checked(operator.index(word)).to_bytes(self._word_size, "little") for word in each
        )

    def _write(self, a0: int, parts: Iterable[int | Iterable[int]]) -> None:
        packed = b"".join(map(self._pack, parts))
        self._send("write_bytes", a0, packed, len(packed))

    def _list(self, name: str) -> list[Finding]:
        pointers = (self._ask(name, index) for index in itertools.count())
        return [_to_finding(each.contents) for each in itertools.takewhile(bool, pointers)]

    def _image(self, name: str) -> Image:
        image = self._ask(name).contents
        pixels = ctypes.string_at(image.pixels, image.width * image.height * image.channels)
        return Image(image.width, image.height, image.channels, image.max_value, pixels)

    def _text(self, name: str) -> str:
        text = self._ask(name)
        if text is None:
            raise Error("there is no report until the run has been finished")
        return from_c(text)


def calling_line() -> str:
    """The innermost line outside this package, as file:line."""
    frame: FrameType = sys._getframe(1)
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}:{frame.f_lineno}"


def _flush_output() -> None:
    """The library's summary must follow what the program has printed."""
    if sys.stdout is not None and not sys.stdout.closed:
        sys.stdout.flush()


def _to_bytes(payload: Iterable[int]) -> bytes:
    # bytes(3) would be three zeros.
    return payload if isinstance(payload, bytes) else bytes(iter(payload))


def _unless_negative(value: int) -> int | None:
    return None if value < 0 else value


def _to_finding(raw: Any) -> Finding:
    return Finding(
        rule=from_c(raw.rule),
        severity=_library.SEVERITIES[raw.severity],
        message=from_c(raw.message),
        advice=from_c(raw.advice),
        count=raw.count,
        first=raw.first_ps / _PS_PER_SECOND,
        last=raw.last_ps / _PS_PER_SECOND,
        where=None if raw.where is None else from_c(raw.where),
    )
