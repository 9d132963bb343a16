import tempfile
from errno import EACCES, EIO, ENOENT
from os import O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY
from pathlib import Path

import pytest

INVALID_ARG, INVALID_STATE, NOT_FOUND, TIMEOUT = 0x102, 0x103, 0x105, 0x107


def test_every_volume_is_there_unless_a_test_removes_it(ui):
    assert [ui.symbol(f"{name}_result").get() for name in ("spiffs", "littlefs", "fat", "card")] == [0] * 4
    assert ui.symbol("card->csd.capacity").get() * ui.symbol("card->csd.sector_size").get() == 4 << 30


def test_files_that_are_written_before_the_boot_wait_for_their_volume(world, ui, c):
    world.file("/spiffs/a/b.json").write("{}")
    world.file("/later/c").write("c")
    assert (c.text_of("load", "/spiffs/a/b.json"), c.load("/later/c")) == ("{}", -ENOENT)
    ui.symbol("mount_spiffs").call("/later", "later")
    assert c.text_of("load", "/later/c") == "c"


def test_a_missing_partition_or_card_does_not_mount(world, ui, c):
    for path in ("/spiffs", "/littlefs", "/fat", "/sdcard"):
        world.volume(path).remove()
    results = [ui.symbol(f"{name}_result").get() for name in ("spiffs", "littlefs", "fat", "card")]
    assert results == [NOT_FOUND, NOT_FOUND, NOT_FOUND, TIMEOUT]
    assert (c.load("/sdcard/Music/Song.txt"), c.save("/spiffs/a", "")) == (-ENOENT, -ENOENT)
    ui.volume("/sdcard").insert()
    assert ui.symbol("mount_card").call() == 0
    assert c.text_of("load", "/sdcard/Music/Song.txt") == "la la"


def test_a_card_that_was_pulled_fails_until_it_is_mounted_again(ui, c):
    file = c.open("/sdcard/log", O_WRONLY | O_CREAT | O_TRUNC)
    c.write(file, "lost")
    ui.volume("/sdcard").remove()
    ui.volume("/sdcard").insert()
    assert (c.write(file, "more"), c.close(file), c.open("/sdcard/log", O_RDONLY)) == (-EIO,) * 3
    assert ui.symbol("ask_card").call() == TIMEOUT
    assert (ui.symbol("unmount_card").call(), ui.symbol("mount_card").call()) == (0, 0)
    assert c.text_of("load", "/sdcard/log") == ""


def test_a_steered_mount_mounts_nothing(world, ui, c):
    world.fake("esp_vfs_spiffs_register").returns(0)
    assert c.load("/spiffs/www/index.html") == -ENOENT
    assert ui.symbol("measure_spiffs").call(None) == 0


def test_a_partition_is_mounted_once_and_at_a_proper_path(ui):
    mount = ui.symbol("mount_spiffs").call
    assert mount("/again", None) == INVALID_STATE
    assert [mount(path, "more") for path in ("/", "data", "/data/", "/sixteen_letters")] == [INVALID_ARG] * 4
    assert ui.symbol("measure_spiffs").call("more") == INVALID_STATE


def test_an_unmounted_volume_keeps_its_files_out_of_reach(ui, c):
    assert ui.symbol("unmount_spiffs").call(None) == 0
    assert c.load("/spiffs/www/index.html") == -ENOENT
    ui.symbol("mount_spiffs").call("/spiffs", None)
    assert c.text_of("load", "/spiffs/www/index.html") == "<html>"


def test_formatting_empties_a_partition_whether_or_not_it_is_mounted(world, ui, c):
    world.file("/later/a").write("a")
    assert [ui.symbol("format_spiffs").call(label) for label in (None, "later")] == [0, 0]
    ui.restart()
    ui.symbol("mount_spiffs").call("/later", "later")
    assert (c.text_of("list", "/spiffs"), c.text_of("list", "/later")) == ("", "")


def test_a_partition_that_is_mounted_for_reading_is_not_changed(ui, c):
    c.save("/fat/a", "a")
    assert ui.symbol("mount_fat_to_read").call() == 0
    assert (c.text_of("load", "/fat/a"), c.save("/fat/a", ""), c.unlink("/fat/a")) == ("a", -EACCES, -EACCES)


def test_other_paths_are_the_computers_without_the_sandbox(ui, c, tmp_path):
    assert c.save(str(tmp_path / "real"), "real") == 0
    assert (tmp_path / "real").read_text() == "real"
    for path in (str(tmp_path / "real"), "relative.txt"):
        with pytest.raises(RuntimeError, match="sandbox = true"):
            ui.file(path).write("")


def test_a_name_that_the_volume_does_not_allow_is_refused(ui):
    with pytest.raises(RuntimeError, match="does not allow"):
        ui.file("/spiffs/" + "n" * 31).write("")


def test_a_missing_file_is_named_with_the_line_that_would_make_it(ui, c):
    c.load("/spiffs/config.json")
    assert 'ui.file("/spiffs/config.json").write(...)' in ui.devices()["unanswered"][0]


def test_written_files_are_saved_and_loaded(ui, c, tmp_path):
    c.save("/spiffs/a/b", "saved")
    ui.save_storage(tmp_path)
    c.unlink("/spiffs/a/b")
    ui.load_storage(tmp_path)
    assert c.text_of("load", "/spiffs/a/b") == "saved"


def test_a_real_folder_at_a_volumes_path_gives_its_files_and_stays_as_it_is(ui, c):
    # A volume's path has at most 15 characters.
    with tempfile.TemporaryDirectory(prefix="", dir="/tmp") as folder:
        Path(folder, "real").write_text("real")
        assert ui.symbol("mount_spiffs").call(folder, "more") == 0
        assert (c.text_of("load", f"{folder}/real"), c.save(f"{folder}/real", "changed")) == ("real", 0)
        assert Path(folder, "real").read_text() == "real"


def test_a_volume_with_the_empty_path_takes_all_that_no_other_does(ui, c):
    assert ui.symbol("mount_spiffs").call("", "more") == 0
    assert (c.save("/settings.json", "{}"), c.load("/etc/passwd")) == (0, -ENOENT)
    ui.restart()
    ui.symbol("mount_spiffs").call("", "more")
    assert (c.text_of("load", "/settings.json"), c.text_of("load", "/spiffs/www/index.html")) == ("{}", "<html>")
