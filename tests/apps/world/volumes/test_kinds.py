"""Each kind of volume has the rules and the errors of its driver in ESP-IDF."""
import random
from errno import EACCES, EBUSY, EEXIST, EINVAL, EIO, EISDIR, ENAMETOOLONG, ENFILE, ENOENT, ENOSPC, ENOSYS
from errno import ENOTEMPTY, ENOTSUP, EXDEV
from os import F_OK, O_APPEND, O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY, SEEK_END, SEEK_SET

import pytest

ALL = ["/spiffs", "/littlefs", "/fat", "/sdcard"]
NEW = O_WRONLY | O_CREAT | O_TRUNC


@pytest.mark.parametrize("volume", ALL)
def test_the_firmware_and_the_test_see_each_others_files(ui, c, volume):
    ui.file(f"{volume}/in.txt").write("from the test")
    assert c.text_of("load", f"{volume}/in.txt") == "from the test"
    assert c.save(f"{volume}/out.txt", "from the firmware") == 0
    assert ui.file(f"{volume}/out.txt").read() == b"from the firmware"
    ui.file(f"{volume}/in.txt").remove()
    assert c.load(f"{volume}/in.txt") == -ENOENT


@pytest.mark.parametrize("volume, error", [("/spiffs", EIO), ("/littlefs", 0), ("/sdcard", EEXIST)])
def test_only_littlefs_renames_onto_a_file(ui, c, volume, error):
    ui.file(f"{volume}/old").write("old")
    ui.file(f"{volume}/new").write("new")
    assert c.rename(f"{volume}/new", f"{volume}/old") == -error
    assert ui.file(f"{volume}/old").read() == (b"old" if error else b"new")


def test_nothing_is_renamed_to_another_volume(c):
    c.save("/spiffs/a", "a")
    assert (c.rename("/spiffs/a", "/sdcard/a"), c.rename("/spiffs/a", "a")) == (-EXDEV, -EXDEV)


def test_a_name_on_spiffs_has_31_characters_with_its_slash(c):
    assert c.save("/spiffs/" + "n" * 30, "") == 0
    assert c.save("/spiffs/" + "n" * 31, "") == -ENAMETOOLONG
    assert c.save("/spiffs/" + "n/" * 15 + "n", "") == -ENAMETOOLONG


def test_spiffs_has_no_folders_but_lists_names_by_their_start(c):
    assert c.mkdir("/spiffs/logs") == -ENOTSUP
    assert (c.save("/spiffs/logs/b", "b"), c.save("/spiffs/logs", "plain")) == (0, 0)
    assert c.text_of("list", "/spiffs") == "www/index.html logs/b logs "
    assert c.text_of("list", "/spiffs/logs") == "b "
    assert c.text_of("list", "/spiffs/none") == ""
    assert (c.size("/spiffs"), c.size("/spiffs/www"), c.size("/spiffs//logs")) == (-ENOENT,) * 3


def test_spiffs_makes_a_file_only_to_empty_it_or_to_append(c):
    assert c.open("/spiffs/a", O_RDWR | O_CREAT) == -ENOENT
    assert c.open("/spiffs/a", O_WRONLY | O_APPEND) >= 0


def test_spiffs_does_not_go_past_the_end(c):
    file = c.open("/spiffs/www/index.html", O_RDWR)
    assert (c.lseek(file, 7, SEEK_SET), c.ftruncate(file, 7), c.lseek(file, 0, SEEK_END)) == (-EIO, -EIO, 6)


@pytest.mark.parametrize("volume, error", [("/spiffs", ENOSYS), ("/littlefs", ENOSYS), ("/sdcard", 0)])
def test_only_fat_has_access(c, volume, error):
    c.save(f"{volume}/a", "")
    assert c.access(f"{volume}/a", F_OK) == -error


@pytest.mark.parametrize("volume, most, error", [("/spiffs", 3, EIO), ("/littlefs", 60, ENFILE), ("/fat", 2, ENFILE)])
def test_only_so_many_files_are_open_at_once(c, volume, most, error):
    files = [c.open(f"{volume}/{number}", NEW) for number in range(most)]
    assert min(files) >= 0
    assert c.open(f"{volume}/more", NEW) == -error
    c.close(files[0])
    assert c.open(f"{volume}/more", NEW) >= 0


def test_fat_takes_any_letter_case_and_keeps_the_first(c):
    assert c.text_of("load", "/sdcard/MUSIC/song.TXT") == "la la"
    assert c.save("/sdcard/music/SONG.txt", "new") == 0
    assert c.text_of("list", "/sdcard/music") == "Song.txt "
    assert c.load("/littlefs/BOOT.LOG") == -ENOENT


def test_fat_refuses_a_time_with_colons_as_a_name(c):
    assert c.save("/sdcard/12:00.log", "") == -EINVAL


@pytest.mark.parametrize("volume, error", [("/littlefs", ENOTEMPTY), ("/sdcard", EACCES)])
def test_a_folder_is_made_first_and_removed_last(c, volume, error):
    assert c.save(f"{volume}/logs/a", "") == -ENOENT
    assert (c.mkdir(f"{volume}/logs"), c.mkdir(f"{volume}/logs")) == (0, -EEXIST)
    c.save(f"{volume}/logs/a", "")
    assert c.rmdir(f"{volume}/logs") == -error
    assert (c.unlink(f"{volume}/logs/a"), c.rmdir(f"{volume}/logs")) == (0, 0)


def test_littlefs_neither_removes_nor_renames_an_open_file(c):
    assert (c.unlink("/littlefs/boot.log"), c.rename("/littlefs/boot.log", "/littlefs/a")) == (-EBUSY, -EBUSY)
    c.mkdir("/littlefs/logs")
    assert c.remove("/littlefs/logs") == -EISDIR


def test_littlefs_lists_by_name_and_fat_by_age(c):
    for path in ("/littlefs/z", "/littlefs/a", "/fat/z", "/fat/a"):
        c.save(path, "")
    assert (c.text_of("list", "/littlefs"), c.text_of("list", "/fat")) == ("a boot.log z ", "z a ")


def test_a_file_has_the_time_of_the_calendar(ui, c):
    ui.fast_forward(5000)
    c.save("/spiffs/a", "a")
    assert c.time("/spiffs/a") == 1767268805
    c.utime("/spiffs/a", 1000)
    assert c.time("/spiffs/a") == 1000


def test_a_stream_seeks_appends_and_is_opened_anew(ui, c):
    ui.file("/littlefs/a").write("0123456789")
    c.fopen("/littlefs/a", "r+")
    assert (c.fseek(4, SEEK_SET), c.text_of("fread", 2), c.fseek(-1, SEEK_END), c.fputs("XY")) == (4, "45", 9, 0)
    assert (c.freopen("/littlefs/a", "a"), c.fputs("Z"), c.freopen("/littlefs/a", "r")) == (0, 0, 0)
    assert c.text_of("fread", 20) == "012345678XYZ"
    assert c.fputs("no") < 0


# Sizes


def measured(ui, function, *arguments):
    assert ui.symbol(function).call(*arguments) == 0
    return ui.symbol("total").get(), ui.symbol("used").get()


def test_sizes_come_from_the_table_of_partitions(ui, c):
    assert measured(ui, "measure_spiffs", None) == (896321, 502)
    assert measured(ui, "measure_littlefs") == (65536, 8192)
    c.save("/fat/a", "a")
    assert measured(ui, "measure_fat", "/fat") == (995328, 4096)


def test_a_partition_that_the_table_lacks_has_arduinos_size(ui):
    assert ui.symbol("mount_spiffs").call("/more", "more") == 0
    assert measured(ui, "measure_spiffs", "more") == (1318001, 0)


def test_a_line_of_that_table_is_read_however_it_is_spaced_or_cut(ui):
    chance = random.Random(1)
    for _ in range(100):
        size = chance.randrange(1, 16) << 20
        written = chance.choice([str(size), hex(size), f"{size >> 10}K", f"{size >> 20}m"])
        columns = ["web", "data", "spiffs", chance.choice(["", "0x9000"]), written]
        line = ",".join(chance.choice(["", " ", "\t "]) + column + chance.choice(["", "  "]) for column in columns)
        whole = line + chance.choice(["", "\r\n", ",", ", encrypted", "# a, b"])
        cut = line[:chance.randrange(line.rindex(",") + 1)]
        asked = [(whole, "web"), (whole, ""), (whole, "we"), ("#" + whole, ""), (cut, "web")]
        assert [ui.symbol("size_in_line").call(*each) for each in asked] == [size, size, 0, 0, 0], whole


def test_a_partition_fills_up_by_itself(c):
    assert c.flood("/littlefs/big", 4096, 100) == 65536 - 8192
    assert c.save("/littlefs/more", "m" * 1000) == -ENOSPC
    c.unlink("/littlefs/big")
    assert c.save("/littlefs/more", "m" * 1000) == 0


@pytest.mark.parametrize("volume", ALL)
def test_a_full_volume_takes_nothing_more(ui, c, volume):
    ui.volume(volume).fill()
    assert c.save(f"{volume}/a", "a") == -ENOSPC


def test_fat_writes_the_part_that_fits(ui, c):
    ui.volume("/fat").fill(free=4096)
    assert c.flood("/fat/a", 3000, 5) == 4096


def test_a_volume_stays_as_full_as_it_was_across_a_restart(world, ui, c):
    world.volume("/fat").fill(free=8192)
    c.save("/fat/a", "a")
    ui.restart()
    total, used = measured(ui, "measure_fat", "/fat")
    assert total - used == 4096


# Power cuts


@pytest.mark.parametrize("volume", ALL)
def test_a_power_cut_loses_what_a_stream_still_holds_and_what_it_replaced(ui, c, volume):
    ui.file(f"{volume}/a").write("old")
    c.fopen(f"{volume}/a", "w")
    c.fputs("new")
    ui.restart()
    assert c.text_of("load", f"{volume}/a") == ""


@pytest.mark.parametrize("volume", ALL)
def test_a_power_cut_keeps_a_file_as_it_was_last_synced(ui, c, volume):
    c.fopen(f"{volume}/a", "w")
    for step in (lambda: c.fputs("kept"), c.fflush, lambda: c.fsync(c.fileno()), lambda: c.fputs(" lost"), c.fflush):
        assert step() == 0
    assert c.size(f"{volume}/a") == 4
    ui.restart()
    assert c.text_of("load", f"{volume}/a") == "kept"


def test_spiffs_holds_back_at_most_a_page(ui, c):
    file = c.open("/spiffs/a", NEW)
    for letter in "abc":
        c.write(file, letter * 100)
    ui.restart()
    assert c.text_of("load", "/spiffs/a") == "a" * 100 + "b" * 100


def test_littlefs_changes_a_file_all_at_once(ui, c):
    ui.file("/littlefs/a").write("0123")
    writer, reader = c.open("/littlefs/a", O_RDWR), c.open("/littlefs/a", O_RDONLY)
    c.write(writer, "ab")
    assert (c.text_of("read", writer, 9), c.text_of("read", reader, 9)) == ("23", "0123")
    ui.restart()
    assert c.text_of("load", "/littlefs/a") == "0123"


def test_what_the_firmware_removed_stays_away_after_a_restart(world, ui, c):
    world.file("/spiffs/set_up").write("1")
    assert (c.unlink("/spiffs/set_up"), c.unlink("/sdcard/Music/Song.txt"), c.mkdir("/sdcard/new")) == (0, 0, 0)
    ui.restart()
    assert (c.size("/spiffs/set_up"), c.size("/sdcard/Music/Song.txt")) == (-ENOENT, -ENOENT)
    assert (c.text_of("list", "/sdcard"), c.text_of("load", "/spiffs/www/index.html")) == ("Music/ new/ ", "<html>")
