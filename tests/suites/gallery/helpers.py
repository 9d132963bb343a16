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
    expect(ui.subject("events")).to_have_value("".join(word + " " for word in words))


def subset(actual, **wanted):
    assert {key: actual.get(key) for key in wanted} == wanted, actual
