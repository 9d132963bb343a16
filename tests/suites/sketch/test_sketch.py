from lvv import expect


def test_serial_goes_to_the_log_with_a_boards_formats(ui):
    assert ui.logs()[:3] == ["boot -1 of sketch", "2.5,  ONE,2.5|-12|25", "FF"]


def test_a_sketch_runs_on_the_cores_task(ui):
    assert ui.logs()[3:] == ["loopTask at priority 1"]


def test_the_chip_and_its_peripherals_are_fakes(ui):
    expect(ui.fake("ledcAttach")).to_have_been_called_with(5, 1000, 8)
    expect(ui.fake("EspClass::getChipCores")).to_have_been_called(times=1)


def test_preferences_outlive_a_restart(ui):
    ui.restart()
    expect(ui).to_have_logged("boot -2 of")


def test_millis_follows_the_clock_once(ui):
    ui.wait(5000)
    expect(ui.get("label")).to_have_text("5 s, pin 0, ", timeout_ms=0)


def test_methods_of_a_missing_class_are_fakes(ui):
    expect(ui.fake("Radio::Radio")).to_have_been_called_with(4)
    expect(ui.fake("send")).to_have_been_called_with("hi 2")
    expect(ui.fake("send")).to_have_been_called_with(9)
    ui.fake("digitalRead").returns(1)
    ui.fake("name").returns("tower ")
    ui.fake("address").returns("longer than a short string")
    expect(ui.get("label")).to_have_text("0 s, pin 1, tower longer than a short string")
