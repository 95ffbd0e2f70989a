"""The cocotb tests that test_cocotb.py runs, in one simulation. Some are meant to fail."""

from typing import Any

import cocotb
from cocotb.triggers import Timer

from lcdsim.cocotb import Monitor

SPI = "--chip nt7538 --bus spi4 --strict"


async def put(nanoseconds: int, *changes: tuple[Any, int | str]) -> None:
    for signal, level in changes:
        signal.value = level
    await Timer(nanoseconds, "ns")


async def idle(dut: Any, scl: int = 0) -> None:
    high = (dut.lcd_cs_n, dut.lcd_wr_n, dut.lcd_rd_n, dut.lcd_sda)
    low = (dut.lcd_rst_n, dut.lcd_a0, dut.lcd_d, dut.d_enable)
    await put(1, (dut.lcd_scl, scl), *((pin, 1) for pin in high), *((pin, 0) for pin in low))


async def reset(dut: Any) -> None:
    await put(20_000, (dut.lcd_rst_n, 0))
    await put(5_000, (dut.lcd_rst_n, 1))


async def send_spi(dut: Any, bits: str, high: int = 60) -> None:
    await reset(dut)
    dut.lcd_cs_n.value = 0
    for bit in bits:
        await put(100, (dut.lcd_sda, bit), (dut.lcd_scl, 0))
        await put(high, (dut.lcd_scl, 1))
    await put(100, (dut.lcd_scl, 0))


@cocotb.test()
async def too_fast(dut: Any) -> None:
    await idle(dut)
    with Monitor(dut, SPI, prefix="lcd_"):
        await send_spi(dut, "10101111", high=59)


@cocotb.test()
async def at_the_limit(dut: Any) -> None:
    await idle(dut)
    with Monitor(dut, SPI, prefix="lcd_", a0=0) as lcd:
        await send_spi(dut, "10101111")
        assert "display-off" not in lcd.chip.display.blank_because
        lcd.chip.save_picture("screen.png")


@cocotb.test()
async def negative(dut: Any) -> None:
    await idle(dut)
    with Monitor(dut, f"{SPI} --must-find clock-high=8", prefix="lcd_"):
        await send_spi(dut, "10101111", high=59)


@cocotb.test()
async def unknown_bit(dut: Any) -> None:
    await idle(dut)
    with Monitor(dut, f"{SPI} --stop-on-error", prefix="lcd_"):
        await send_spi(dut, "101X1111")
        await Timer(1, "sec")
        raise RuntimeError("the test went on")


@cocotb.test()
async def read_is_answered(dut: Any) -> None:
    await idle(dut)
    with Monitor(dut, "--chip nt7538", prefix="lcd_", d_enable=dut.d_enable, answer=dut.d_in):
        await reset(dut)
        await put(139, (dut.lcd_cs_n, 0), (dut.lcd_rd_n, 0))
        assert not dut.d_in.value.is_resolvable
        await put(2)
        assert dut.d_in.value.to_unsigned() & 0xB0 == 0x20  # Not busy, off, and out of reset.
        await put(100)
        await put(100, (dut.lcd_rd_n, 1))


@cocotb.test()
async def address_is_acknowledged(dut: Any) -> None:
    await idle(dut, scl=1)
    with Monitor(dut, "--chip st7528 --bus i2c --strict", prefix="lcd_", answer=dut.sda_in):
        await reset(dut)
        await put(2000, (dut.lcd_sda, 0))
        seen = ""
        for bit in f"{0x78:08b}1{0x00:08b}1{0xE3:08b}10":
            await put(500, (dut.lcd_scl, 0))
            await put(1500, (dut.lcd_sda, bit))
            await put(2000, (dut.lcd_scl, 1))
            seen += str(dut.sda_in.value)
        await put(2000, (dut.lcd_sda, 1))
    assert seen == f"{0x78:08b}0{0x00:08b}0{0xE3:08b}00"
