"""Faults that the app cannot outlive, or that another check finds. Each of these tests fails."""
from lvv import Ui


def test_division(ui: Ui) -> None:
    ui.symbol("divide").call(7, 0)


def test_widget(ui: Ui) -> None:
    ui.symbol("use_deleted_widget").call()


def test_local_text(ui: Ui) -> None:
    ui.symbol("show_local_text").call()
