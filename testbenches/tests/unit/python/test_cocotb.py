"""lcdsim.cocotb.Monitor, under Icarus Verilog."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

runner = pytest.importorskip("cocotb_tools.runner", reason="cocotb 2 is not installed")


def test_each_test_gets_its_own_verdict(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delenv("PYTEST_CURRENT_TEST")  # The runner would exit for the failures.
    icarus = runner.get_runner("icarus")
    source = Path(__file__).with_name("design.v")
    icarus.build(sources=[source], hdl_toplevel="design_pins", build_dir=tmp_path)
    log = tmp_path / "log"
    results = icarus.test(test_module="cocotb_bench", hdl_toplevel="design_pins", log_file=log)

    cases = list(ElementTree.parse(results).iter("testcase"))
    failed = [case.get("name") for case in cases if case.find("failure") is not None]
    text = log.read_text()
    assert (len(cases), failed) == (6, ["too_fast", "unknown_bit"]), text
    assert "clock-high" in text
    assert "unknown-level" in text
    assert "RuntimeError" not in text
