import pytest


class Calls:
    """The functions of calls.c."""

    def __init__(self, ui):
        self._ui = ui

    def __getattr__(self, name):
        return self._ui.symbol("do_" + name).call

    def text_of(self, name, *arguments):
        """What the call has read, or else its error."""
        result = getattr(self, name)(*arguments)
        return result if result < 0 else self._ui.symbol("text").get()


@pytest.fixture
def c(ui):
    return Calls(ui)
