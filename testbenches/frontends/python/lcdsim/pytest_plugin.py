"""The fixture `lcd`: a chip whose verdict is part of the test's.

@pytest.mark.lcdsim("--chip nt7538 --strict")
def test_start_up(lcd): ...
"""

from __future__ import annotations

from collections.abc import Iterator

import pytest

from ._chip import Chip

_CHIP = pytest.StashKey[Chip]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "lcdsim(options): the options of the fixture `lcd`")


@pytest.fixture
def lcd(request: pytest.FixtureRequest) -> Iterator[Chip]:
    """A chip with the options of the `lcdsim` marks, from the module's to the test's own."""
    marks = [
        mark
        for node in request.node.listchain()
        for mark in node.own_markers
        if mark.name == "lcdsim"
    ]
    chip = Chip(" ".join(options for mark in marks for options in mark.args))
    request.node.stash[_CHIP] = chip
    yield chip
    del request.node.stash[_CHIP]
    chip.interrupt()  # It acts only if the test did not reach its end.


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """Follows a test that returned. In the fixture's teardown, the test would still pass."""
    __tracebackhide__ = True
    if _CHIP in item.stash:
        item.stash[_CHIP].close()
