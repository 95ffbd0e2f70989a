"""lcdsim.Chip. The figures are the NT7538's at 3.3 V."""

import json
import sys
from pathlib import Path

import pytest

import lcdsim
from lcdsim import Pin

SMALL_GLASS = "--chip nt7538 --set glass-seg=0-1 --set glass-com=0-1"


def draw_dot(lcd: lcdsim.Chip) -> None:
    lcd.reset()
    lcd.command(0x2F, [0xAF], b"\xb0\x10\x00")
    lcd.data(bytearray([1, 0]))


def test_words_are_drawn_and_read_back() -> None:
    with lcdsim.open(f"{SMALL_GLASS} --strict") as lcd:
        draw_dot(lcd)
        assert lcd.now == pytest.approx(10e-6 + 1e-6 + 7 * 240e-9)
        lcd.command(0x00)
        assert lcd.read(3)[1:] == b"\x01\x00"
        assert lcd.status() & 0x20 == 0  # The display is on.
        lcd.settle()
        assert [lcd.dots[0, 0], lcd.dots[1, 0], lcd.dots[0, 1]] == [1, 0, 0]
        assert lcd.picture[0, 0] < lcd.picture[1, 0]
        assert (lcd.display.duty, lcd.display.blank_because) == (65, ())
    assert (lcd.report["passed"], lcd.report["words"]) == (True, 12)


def test_a_finding_fails_the_block_and_names_its_line() -> None:
    with pytest.raises(lcdsim.Failed, match="unknown-command"):  # noqa: SIM117
        with lcdsim.open("--chip nt7538 --strict") as lcd:
            lcd.reset()
            line = sys._getframe().f_lineno + 1
            lcd.command(0x99)
            lcd.mark("the menu")
            lcd.command(0x98)
    assert [each.where for each in lcd.findings] == [f"{__file__}:{line}", "the menu"]
    assert lcd.count("unknown-command") == lcd.count() == 2


def test_pins_are_timed_and_the_first_error_can_stop_the_run() -> None:
    lcd = lcdsim.open("--chip nt7538 --stop-on-error")
    lcd.reset()
    lcd.set_pin(Pin.CS, 0)
    lcd.set_pin(Pin.RD, 0)
    lcd.wait(139e-9)
    assert lcd.get_data() is None
    lcd.wait(161e-9)
    assert lcd.get_data() is not None
    lcd.set_pin(Pin.RD, 1)
    lcd.wait(1e-6)
    lcd.set_data(0xE3)
    lcd.set_pin(Pin.WR, 0)
    lcd.wait(50e-9)
    lcd.set_pin(Pin.WR, 1)
    with pytest.raises(lcdsim.Failed, match="write-active"):
        lcd.wait(1e-6)


def test_serial_bytes_and_wide_words(tmp_path: Path) -> None:
    with lcdsim.open("--chip st7528 --bus i2c") as lcd:
        lcd.reset()
        lcd.inject("nack")
        for acknowledged in (0, 3):
            lcd.i2c_start()
            assert lcd.i2c_write([0x78, 0x00, 0xE3]) == acknowledged
            lcd.i2c_stop()
    with lcdsim.open("--chip nt7538 --bus spi4 --clock 20MHz --must-find clock-period=2") as lcd:
        lcd.waive("clock-high", "it follows from the period")
        lcd.waive("clock-low", "it follows from the period")
        lcd.reset()
        lcd.spi_write(b"\xe3\xe3")
        lcd.spi_deselect()
    with lcdsim.open(f"--chip st7530 --bus 8080-16 --record {tmp_path}/words.lcd") as lcd:
        lcd.reset()
        lcd.command(0x5C)
        lcd.data(0x1234, b"\x78\x56")
    assert "data 1234 5678" in (tmp_path / "words.lcd").read_text()


def test_screens_power_and_saved_states(tmp_path: Path) -> None:
    (tmp_path / "dot.pbm").write_text("P1 2 2 1 0 0 0\n")
    lcd = lcdsim.open(SMALL_GLASS)
    draw_dot(lcd)
    lcd.save_picture(tmp_path / "dot.png")
    state = lcd.save()
    lcd.set_power(False)
    assert lcd.display.blank_because == ("power-off",)
    lcd.restore(state)
    assert lcd.expect(tmp_path / "dot.pbm")
    lcd.command(0xA7)
    assert not lcd.expect(tmp_path / "dot.png")
    assert not lcd.finish()


def test_a_run_with_no_traffic_gets_a_note() -> None:
    with lcdsim.open("--chip nt7538") as lcd:
        lcd.reset()
    assert [(each.rule, each.severity) for each in lcd.notes] == [("no-traffic", "note")]


def test_an_exception_is_not_hidden_and_leaves_a_report_that_fails(tmp_path: Path) -> None:
    with pytest.raises(KeyError), lcdsim.open(f"{SMALL_GLASS} --report {tmp_path}/r.json") as lcd:
        draw_dot(lcd)
        raise KeyError
    assert json.loads((tmp_path / "r.json").read_text())["passed"] is False


def test_what_makes_no_sense_is_refused() -> None:
    with pytest.raises(lcdsim.Error, match="spi4"):
        lcdsim.open("--chip nt7538 --bus i2c")
    lcd = lcdsim.open("--chip nt7538 --bus spi4 --quiet")
    with pytest.raises(ValueError, match="0x100 is no word"):
        lcd.command(0x100)
    with pytest.raises(TypeError):
        lcd.data("text")
    with pytest.raises(TypeError):
        lcd.spi_write(3)
    with pytest.raises(ValueError, match="cannot wait"):
        lcd.wait(-1)
    with pytest.raises(lcdsim.Error, match="until the run has been finished"):
        _ = lcd.report
    with pytest.raises(lcdsim.Error, match="30 days"):
        lcd.wait(1e30)
    with pytest.raises(lcdsim.Error):
        lcd.close()
