"""This runs before the tests whose differing worlds end the copying."""


def test_a_file_that_is_open_from_the_start_lets_the_app_boot_once(ui):
    assert ui.symbol("boot_log").get()
    assert ui.symbol("process").get() != ui.symbol("this_process").call()
