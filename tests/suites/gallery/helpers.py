import re
from contextlib import contextmanager

from lvv import expect


@contextmanager
def fails(pattern, kind=AssertionError):
    try:
        yield
    except kind as error:
        assert re.search(pattern, str(error), re.S), f"{str(error)!r} does not match {pattern!r}"
    else:
        raise AssertionError(f"nothing was raised; expected {pattern!r}")


def expect_events(ui, *words):
    expect(ui.get("events")).to_have_text("".join(word + " " for word in words))


def subset(actual, **wanted):
    assert {key: actual.get(key) for key in wanted} == wanted, actual


def lvgl(ui):
    """Its major and minor version."""
    return tuple(int(part) for part in ui.info()["toolkit_version"].split(".")[:2])
