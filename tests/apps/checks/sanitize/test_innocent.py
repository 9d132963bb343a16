"""What raises no finding, and what memory holds before it is initialised."""
from lvv import Ui, expect

FILL = 0xBAADF00D


def test_correct_code_raises_nothing(ui: Ui) -> None:
    ui.symbol("write_heap").call(9)
    ui.symbol("print_to_local").call(123)
    ui.symbol("print_with_lvgl").call(4)
    ui.symbol("draw_overstated_picture").call()
    assert ui.symbol("shift").call(1, 31) == -(2**31)
    assert ui.symbol("shift").call(-3, 2) == -12
    assert ui.symbol("use_old_idioms").call(2) == 1
    assert ui.symbol("churn_tasks").call() == 200
    assert ui.symbol("jump_and_go_on").call(40) == 7
    assert ui.symbol("throw_and_go_on").call() == 3


def test_what_the_test_reads_is_no_finding(ui: Ui) -> None:
    ui.symbol("leave_things_to_read").call()
    assert bytes(ui.symbol("freed_text").read(8))[:5] == b"stale"
    expect(ui.fake("send_frame")).to_have_been_called()


def test_new_memory_holds_a_pattern(ui: Ui) -> None:
    word_of_heap = ui.symbol("word_of_heap")
    assert [word_of_heap.call(64, offset) for offset in (0, 4, 60)] == [0, FILL, FILL]
    assert {word_of_heap.call(9 << 20, offset) for offset in (4, 4 << 20, (9 << 20) - 4)} == {FILL}
    assert [ui.symbol("word_of_pool").call(offset) for offset in (0, 4, 60)] == [0, FILL, FILL]
    assert ui.symbol("length_of_unanswered_name").call() == 0
    assert ui.symbol("length_of_unanswered_local").call() == 0
