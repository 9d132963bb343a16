import pytest

ALL = ["spiffs", "littlefs", "ffat", "sd", "sdcard"]


def call(ui, name, *arguments):
    return ui.symbol(name).call(*arguments)


@pytest.mark.parametrize("volume", ALL)
def test_a_sketchs_path_lies_below_that_of_its_volume(world, ui, volume):
    world.file(f"/{volume}/in.txt").write("in")
    assert call(ui, "load", volume, "/in.txt") == "in"
    assert call(ui, "save", volume, "/out.txt", "out", False)
    assert ui.file(f"/{volume}/out.txt").read() == b"out"
    assert not call(ui, "save", volume, "no_slash.txt", "", False)
    assert call(ui, "remove_any", volume, "/in.txt")
    assert not call(ui, "has", volume, "/in.txt")


def test_a_missing_file_on_spiffs_opens_as_a_folder(ui):
    assert (call(ui, "load", "spiffs", "/none"), call(ui, "load", "littlefs", "/none")) == ("", "no file")


@pytest.mark.parametrize("volume", ALL)
def test_only_littlefs_renames_onto_a_file(ui, volume):
    for name in "ab":
        ui.file(f"/{volume}/{name}").write(name)
    assert call(ui, "rename_file", volume, "/a", "/b") == (volume == "littlefs")


def test_folders_are_made_only_when_asked_for_and_are_listed(ui):
    assert not call(ui, "save", "littlefs", "/a/b/c", "c", False)
    assert call(ui, "save", "littlefs", "/a/b/c", "c", True)
    call(ui, "save", "littlefs", "/a/d", "ddd", False)
    assert call(ui, "list", "littlefs", "/a") == "/a/b=b/ /a/d=d:3 "
    assert not call(ui, "remove_any", "littlefs", "/a/b")


def test_a_file_is_a_stream_that_seeks(ui):
    ui.file("/littlefs/a").write("42 is it")
    assert call(ui, "read_around", "/a") == "442 6 2 it"


def test_only_what_was_flushed_counts_and_outlives_a_power_cut(ui):
    assert (call(ui, "write_journal", "kept", True), call(ui, "write_journal", " lost", False)) == (4, 4)
    ui.restart()
    assert call(ui, "load", "littlefs", "/journal") == "kept"


def test_formatting_leaves_the_card_alone(ui):
    for volume in ALL:
        ui.file(f"/{volume}/a").write("a")
    assert call(ui, "format_all")
    assert [call(ui, "has", volume, "/a") for volume in ALL] == [False, False, False, True, True]
    assert call(ui, "sizes") == "1441792 8192 4096"


def test_a_missing_card_takes_no_file_in_the_sandbox_either(world, ui):
    world.file("/sdcard/a").write("a")
    world.volume("/sdcard").remove()
    assert not ui.symbol("has_card").get()
    assert not call(ui, "save_by_stdio", "/sdcard/b")


def test_a_path_without_its_volume_fails_as_on_the_device(ui):
    assert (call(ui, "save_by_stdio", "/settings.json"), call(ui, "save_by_stdio", "/spiffs/settings.json")) == (0, 1)


def test_a_named_volume_is_out_of_reach_until_it_is_mounted(world, ui):
    world.file("/spiffs/early.txt").write("")
    world.volume("/spiffs").insert()
    assert not ui.symbol("has_early_settings").get()
