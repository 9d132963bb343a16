import json

import pytest

import lvv


def test_a_number_takes_the_type_by_which_the_firmware_reads_it(world, ui):
    world.nvs("settings").set("brightness", 200)
    world.nvs("settings").set("offset", -300)
    world.nvs("factory").set("serial", 2**64 - 1)
    assert [ui.symbol(name).get() for name in ("brightness", "offset", "serial_number")] == [200, -300, 2**64 - 1]
    assert ui.nvs("settings").get("brightness", type="u8") == 200


def test_texts_and_fractions_are_stored_as_preferences_stores_them(world, ui):
    world.nvs("settings").set("model", "gämma")
    world.nvs("settings").set("gain", 2.5)
    assert (ui.symbol("model").get(), ui.symbol("gain").get()) == ("gämma", 2.5)


def test_a_value_of_another_type_is_not_found_as_on_the_device(world, ui):
    world.nvs("settings").set("brightness", 200, type="u32")
    assert ui.symbol("brightness").get() == 50


def test_what_the_firmware_wrote_is_read(ui):
    ui.symbol("save_gain").call(0.5)
    ui.symbol("save_count").call(65535)
    settings = ui.nvs("settings")
    assert settings.get("count") == 65535
    assert (settings.get("gain"), settings.get("gain", type="f32")) == (b"\0\0\0\x3f", 0.5)
    assert settings.get("missing") is None


def test_what_the_world_wrote_is_not_written_again_at_a_restart(world, ui):
    world.nvs("settings").set("gain", 2.5)
    world.nvs("settings").set("brightness", 9)
    ui.symbol("save_gain").call(4)
    ui.nvs("settings").set("brightness", None)
    ui.restart()
    assert (ui.symbol("gain").get(), ui.symbol("brightness").get()) == (4, 50)


def test_a_number_stays_loose_across_a_restart(ui):
    ui.nvs("settings").set("offset", 7)
    ui.restart()
    assert ui.symbol("offset").get() == 7


@pytest.mark.parametrize("key, value, type, problem", [
    ("a_key_that_is_too_long", 1, None, "from 1 to 15 bytes"),
    ("key", 256, "u8", "of the type u8"),
    ("key", -1, "u64", "of the type u64"),
    ("key", 2**64, None, "64 bits"),
    ("key", "text", "i32", "of the type i32"),
    ("key", "x" * 4000, None, "fewer than 4000"),
    ("key", 1, "int", "one of u8"),
], ids=lambda value: str(value)[:10])
def test_what_nvs_cannot_hold_is_refused(ui, key, value, type, problem):
    with pytest.raises(ValueError, match=problem):
        ui.nvs("settings").set(key, value, type=type)


def test_storage_is_saved_and_loaded(ui, tmp_path):
    ui.symbol("save_gain").call(0.5)
    ui.nvs("settings").set("model", "beta")
    ui.file("/data/log.bin").write(b"\0\xff")
    ui.file("notes.txt").write("here")
    ui.save_storage(tmp_path / "old")
    assert (tmp_path / "old/root/data/log.bin").read_bytes() == b"\0\xff"
    assert (tmp_path / "old/project/notes.txt").read_text() == "here"

    ui.nvs("settings").set("gain", None)
    ui.nvs("settings").set("model", None)
    ui.file("/data/log.bin").remove()
    ui.load_storage(tmp_path / "old")
    ui.restart()
    assert (ui.symbol("gain").get(), ui.symbol("model").get()) == (0.5, "beta")
    assert ui.file("/data/log.bin").read() == b"\0\xff"


def test_a_folder_of_other_files_is_not_replaced(ui, tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    with pytest.raises(ValueError, match="something else"):
        ui.save_storage(tmp_path)
    assert (tmp_path / "thesis.txt").read_text() == "mine"


@pytest.mark.parametrize("index, problem", [
    ({"version": 2}, "version 2"),
    ({"version": 1, "nvs": [{"namespace": "settings", "value": 1}]}, "the key of a value in settings"),
])
def test_a_storage_that_cannot_be_read_whole_is_refused(ui, tmp_path, index, problem):
    (tmp_path / "storage.json").write_text(json.dumps(index))
    with pytest.raises(ValueError, match=problem):
        ui.load_storage(tmp_path)


def test_a_missing_file_is_named(ui):
    with pytest.raises(lvv.NotFoundError, match="no file /none.txt"):
        ui.file("/none.txt").read()
