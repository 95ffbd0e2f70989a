"""The fixture `lcd`, in a pytest run of its own."""

import pytest

pytest_plugins = ["pytester"]


def test_the_verdict_of_the_chip_is_that_of_the_test(pytester: pytest.Pytester) -> None:
    pytester.makepyfile(
        """
        import pytest
        pytestmark = pytest.mark.lcdsim("--chip nt7538 --strict")

        @pytest.mark.parametrize("code", [0xAF, 0x99], ids=["good", "stray"])
        def test_command(lcd, code):
            lcd.reset()
            lcd.command(code)

        @pytest.mark.lcdsim("--must-find unknown-command")
        def test_negative(lcd):
            lcd.reset()
            lcd.command(0x99)

        @pytest.mark.lcdsim("--report own.json")
        def test_own_failure(lcd):
            lcd.reset()
            assert False
        """
    )
    result = pytester.runpytest_subprocess("--strict-markers")
    result.assert_outcomes(passed=2, failed=2)
    result.stdout.fnmatch_lines(["E *Failed*", "*unknown-command*", "FAILED *stray*"])
    assert '"passed": false' in (pytester.path / "own.json").read_text()
