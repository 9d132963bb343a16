"""Each of these fails, unless its finding is known. A line of faults.txt has its name, arguments and words."""
import json
from pathlib import Path

import pytest
from lvv import Ui

FAULTS = [line.split(" | ") for line in Path(__file__).with_name("faults.txt").read_text().splitlines()]


@pytest.mark.parametrize("line", range(len(FAULTS)))
def test_fault(ui: Ui, line: int) -> None:
    name, arguments, _ = FAULTS[line]
    ui.fake("read_name").writes(0, "Alice")
    ui.symbol(name.split(":")[1]).call(*json.loads(arguments))
    ui.wait(100)
    assert not [each for each in ui.logs() if "Sanitizer" in each or "====" in each]
