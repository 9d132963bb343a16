from lvv import expect


def test_a_button_interrupts(ui):
    ui.pin(2).pulse(20)
    assert ui.symbol("presses").get() == 1


def test_analog_values_have_the_references_ranges(ui):
    ui.pin(14).set_voltage(1100)
    expect(ui.symbol("reading")).to_have_value(341)
    assert ui.pin(9).duty() == 0.2


def test_a_full_buffer_drops_what_follows(ui):
    ui.serial(1).send(b"x" * 100)
    ui.wait(50)
    assert ui.symbol("waiting").get() == 64
