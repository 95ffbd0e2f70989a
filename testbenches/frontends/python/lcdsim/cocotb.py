"""A chip on a design's signals, for the length of one test. It needs cocotb 2.

with Monitor(dut, "--chip nt7538 --bus spi4"):
    await draw(dut)
"""

from __future__ import annotations

from types import TracebackType
from typing import Any

import cocotb
import cocotb.simtime
from cocotb.task import Task
from cocotb.triggers import Timer
from cocotb.types import LogicArray

from . import _library
from ._chip import Chip, calling_line
from ._values import Error, Pin

__all__ = ["Monitor"]

# The ports are those of the HDL modules. Each has the number of its first pin.
_D0 = 0
_PARALLEL = {"rst_n": Pin.RST, "cs_n": Pin.CS, "a0": Pin.A0, "d": _D0}
_SERIAL = {"rst_n": Pin.RST, "scl": Pin.SCL, "sda": Pin.SDA}
_PORTS: dict[str, dict[str, int]] = {
    "8080": {**_PARALLEL, "wr_n": Pin.WR, "rd_n": Pin.RD},
    "6800": {**_PARALLEL, "e": Pin.E, "rw": Pin.RW},
    "spi4": {**_SERIAL, "cs_n": Pin.CS, "a0": Pin.A0},
    "spi3": {**_SERIAL, "cs_n": Pin.CS},
    "i2c": {**_SERIAL},
}
_LEVELS_IF_ABSENT = {"rst_n": 1, "rd_n": 1, "rw": 0}

# A level's bit in each mask of lcdsim_set_pins().
_HIGH = str.maketrans("01LHZXUW-", "010101111")
_UNKNOWN = str.maketrans("01LHZXUW-", "000011111")


class Monitor:
    """Gives a chip every change of the signals while its `with` block lasts.

    Leaving the block raises lcdsim.Failed if the run fails. A port is the signal of `scope` that
    is named `prefix` and the port, unless a keyword gives another signal or a fixed level. The
    master drives `d` only while `d_enable` is high, if that is given. `answer` is an input of the
    design, which gets the level of `d` or `sda` with the chip's reads and acknowledges on it.
    """

    def __init__(
        self,
        scope: Any,
        options: str,
        *,
        prefix: str = "",
        d_enable: Any = None,
        answer: Any = None,
        **ports: Any,
    ) -> None:
        self._chip = Chip(options)
        self._width = 16 if self._chip.bus.endswith("-16") else 8
        self._enable = d_enable
        self._answer = answer
        self._tasks: list[Task[None]] = []
        self._timer: Task[None] | None = None
        self._signals: dict[int, Any] = {}
        self._tied_high = 0
        self._connect(scope, prefix, ports)

    @property
    def chip(self) -> Chip:
        """The chip, brought up to the simulator's time."""
        if self._tasks:
            self._sample()
        return self._chip

    def __enter__(self) -> Monitor:
        self._chip.mark(calling_line())
        self._sample()
        watched = [*self._signals.values(), *([] if self._enable is None else [self._enable])]
        self._tasks = [cocotb.start_soon(self._follow(signal)) for signal in watched]
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        exception: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        try:
            if exception is None:
                self._sample()
        finally:
            for task in filter(None, [*self._tasks, self._timer]):
                task.cancel()
            self._tasks = []
        self._chip.__exit__(kind, exception, traceback)

    def _connect(self, scope: Any, prefix: str, given: dict[str, Any]) -> None:
        bus = self._chip.bus
        ports = _PORTS[bus.removesuffix("-16")]
        for name in given.keys() - ports.keys():
            raise Error(f"the {bus} bus has no port {name}; it has {', '.join(ports)}")
        if self._answer is not None and bus.startswith("spi"):
            raise Error(f"the chip sends nothing on {bus}; leave `answer` out")
        if self._enable is not None and "d" not in ports:
            raise Error(f"the {bus} bus has no port d; leave `d_enable` out")
        for name, pin in ports.items():
            signal = given.get(name, getattr(scope, prefix + name, _LEVELS_IF_ABSENT.get(name)))
            width = self._width if pin == _D0 else 1
            if signal is None:
                raise Error(f"the design has no {prefix}{name}; give {name}=SIGNAL, or a level")
            if isinstance(signal, int):
                if not 0 <= signal < 2**width:
                    raise Error(f"{name} cannot be tied to {signal}")
                self._tied_high |= signal << pin
            elif len(signal) == width:
                self._signals[pin] = signal
            else:
                raise Error(f"{name} has {len(signal)} bits, but on the {bus} bus it has {width}")

    async def _follow(self, signal: Any) -> None:
        while True:
            self._sample()
            await signal.value_change

    async def _wake(self, picoseconds: int) -> None:
        await Timer(picoseconds, "ps", round_mode="ceil")
        self._timer = None
        self._sample()

    def _sample(self) -> None:
        high, unknown = self._tied_high, 0
        for pin, signal in self._signals.items():
            levels = str(signal.value).upper()
            if pin == _D0 and self._enable is not None:
                enable = str(self._enable.value)
                levels = levels if enable == "1" else ("Z" if enable == "0" else "X") * self._width
            high |= int(levels.translate(_HIGH), 2) << pin
            unknown |= int(levels.translate(_UNKNOWN), 2) << pin

        now = _now_ps()
        ahead = self._chip._ask("now_ps") - now
        if ahead > 0:
            raise Error("the chip has run ahead of the simulator; only the design may drive it")
        if ahead < 0:
            self._chip._send("wait_ps", -ahead)
        self._chip._send("set_pins", high, unknown)
        if self._answer is not None:
            self._give_answer(now)

    def _give_answer(self, now: int) -> None:
        if self._chip.bus == "i2c":
            level, width = self._chip.get_pin(Pin.SDA), 1
        else:
            level, width = self._chip.get_data(), self._width
        self._answer.value = LogicArray("X" * width) if level is None else level

        if self._timer is not None:
            self._timer.cancel()
        due = self._chip._ask("next_event_ps")
        if due != _library.NEVER:
            self._timer = cocotb.start_soon(self._wake(max(due - now, 1)))


def _now_ps() -> int:
    steps = int(cocotb.simtime.get_sim_time("step"))
    femtoseconds: int = steps * 10 ** (cocotb.simtime.time_precision + 15)
    return femtoseconds // 1000
