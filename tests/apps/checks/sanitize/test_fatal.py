"""Faults that the app cannot outlive. Each of these tests fails."""
from lvv import Ui


def test_division(ui: Ui) -> None:
    ui.symbol("divide").call(7, 0)


def test_widget(ui: Ui) -> None:
    ui.symbol("use_deleted_widget").call()
