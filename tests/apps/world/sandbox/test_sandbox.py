import os
import random
from errno import EIO, ENOENT, ENOSPC, EPERM
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parent


def test_the_firmware_reads_the_project_and_the_seeded_folder(ui, c):
    assert c.text_of("load", "assets/note.txt") == c.text_of("load", f"{PROJECT}/assets/note.txt") == "of the project"
    assert ui.file("started.txt").read() == b"seeded"
    assert not (PROJECT / "started.txt").exists()


@pytest.mark.parametrize("turn", [1, 2])
def test_each_test_gets_fresh_files(c, turn):
    assert c.text_of("load", "/etc/panel/panel.conf") == "seeded"
    assert c.save("/etc/panel/panel.conf", f"changed in {turn}") == 0


def test_writing_at_the_start_lets_the_app_boot_once(ui):
    assert ui.symbol("process").get() != ui.symbol("this_process").call()


def test_the_rest_of_the_computer_is_hidden(c, tmp_path):
    (tmp_path / "secret").write_text("secret")
    assert (c.load(str(tmp_path / "secret")), c.size("/etc/passwd"), c.size("../volumes")) == (-ENOENT,) * 3
    assert (c.size("/usr/share"), c.save("/dev/null", "nothing"), c.load("/dev/null")) == (0, 0, 0)


def test_nothing_that_is_done_to_a_file_reaches_the_computer(ui, c, tmp_path):
    """The firmware reaches a real file through /proc, which it may read."""
    real = tmp_path / "folder" / "real"
    real.parent.mkdir()
    real.write_text("real")
    before = real.stat()
    folder = f"/proc/self/root{real.parent}"
    assert c.text_of("load", f"{folder}/real") == "real"
    assert ui.symbol("change_by_mapping").call(f"{folder}/real", ord("d")) == ord("r")
    assert c.text_of("load", f"{folder}/real") == "deal"
    results = [c.chmod(f"{folder}/real", 0), c.utime(f"{folder}/real", 1), c.truncate(f"{folder}/real", 1),
               c.save(f"{folder}/new", "new"), c.mkdir(f"{folder}/sub"), c.symlink("new", f"{folder}/link"),
               c.rename(f"{folder}/real", f"{folder}/sub/moved"), c.unlink(f"{folder}/sub/moved")]
    assert results == [0] * len(results)
    assert c.link(f"{folder}/new", f"{folder}/hard") == -EPERM
    assert c.text_of("list", folder) == "./ ../ link new sub/ "
    assert (os.listdir(real.parent), real.read_text()) == (["real"], "real")
    assert (real.stat().st_mode, real.stat().st_ctime_ns) == (before.st_mode, before.st_ctime_ns)


def test_no_other_program_runs(ui, tmp_path):
    command = f"touch {tmp_path}/touched"
    assert (ui.symbol("run").call(command), ui.symbol("run_otherwise").call(command)) == (127, 4)
    assert not os.listdir(tmp_path)
    assert f"system({command}) was not run, since the firmware is in its sandbox" in ui.logs()


def test_no_other_process_is_reached(ui):
    reaches = ui.symbol("reaches_process").call
    assert (reaches(os.getpid()), reaches(ui.symbol("this_process").call())) == (False, True)


def test_a_test_answers_for_a_command(ui):
    ui.fake("system").returns(0)
    assert ui.symbol("run").call("true") == 0
    assert ui.fake("system").calls() == [("true",)]


def test_streams_and_filesystem_of_the_standard_library_work(ui):
    found = ui.symbol("use_the_standard_library").call()
    assert found == "/var/lib/panel copy/b copy/b/count=42! copy/note=of the project"


def test_folders_are_searched(ui):
    for name in ("b.txt", "a.txt", "sub/c"):
        ui.file(f"/data/{name}").write("")
    found = ui.symbol("search").call("/data")
    assert found == "2 . .. a.txt b.txt sub /data/a.txt /data/b.txt /data/sub/c /data/sub /data "


def test_temporary_files_have_the_same_names_in_every_run(ui, c):
    assert ui.symbol("use_temporary_files").call() == "/tmp/part000001 gone"
    assert ui.file("/tmp/part000001").read() == b"7"


def test_the_program_lies_in_the_projects_folder(ui):
    assert ui.symbol("real_path").call("/proc/self/exe") == f"{PROJECT}/app"


def test_the_standard_output_and_the_systems_log_go_to_the_test(ui):
    assert ui.symbol("log_to").call("/var/log/out.log")
    assert ui.logs()[-2:] == ["logging to /var/log/out.log", "still in the log"]


def test_a_power_cut_keeps_what_was_written_but_not_what_a_stream_holds(ui, c):
    c.unlink("assets/note.txt")
    c.symlink("/etc/panel", "/tmp/link")
    c.fopen("/tmp/link/state", "w")
    c.fputs("kept")
    c.fflush()
    c.fputs(" lost")
    ui.restart()
    assert (c.text_of("load", "/tmp/link/state"), c.load("assets/note.txt")) == ("kept", -ENOENT)
    assert c.text_of("list", "/etc/panel") == "./ ../ panel.conf state "


def test_any_folder_can_be_a_volume_that_is_pulled_or_full(ui, c):
    ui.file("/mnt/usb/update.bin").write("new")
    file = c.open("/mnt/usb/update.bin", os.O_RDONLY)
    ui.volume("/mnt/usb").remove()
    assert c.load("/mnt/usb/update.bin") == c.load("/mnt/./usb/update.bin") == -ENOENT
    ui.volume("/mnt/usb").insert()
    ui.volume("/mnt/usb").fill(free=1024)
    assert (ui.symbol("free_bytes").call("/mnt/usb"), c.flood("/mnt/usb/big", 1000, 5)) == (1024, 1024)
    assert (c.save("/mnt/usb/more", "m"), c.save("/mnt/usb/../more", "m")) == (-ENOSPC, 0)
    ui.volume("/mnt/usb").remove()
    assert c.read(file, 1) == -EIO


def real_result(call, *arguments):
    try:
        result = call(*arguments)
    except OSError as error:
        return -error.errno
    return result or 0


def save(path, content):
    Path(path).write_text(content)


def load(path):
    with open(path) as file:
        return len(file.read())


def size(path):
    return 0 if os.path.isdir(path) else os.stat(path).st_size


@pytest.mark.parametrize("seed", range(3))
def test_random_calls_give_what_linux_gives(ui, c, tmp_path, seed):
    chance = random.Random(seed)
    real_calls = {"save": save, "load": load, "size": size, "mkdir": os.mkdir, "rmdir": os.rmdir, "unlink": os.unlink,
                  "truncate": os.truncate, "rename": os.rename, "symlink": os.symlink}
    c.mkdir("/tmp/root")

    def any_path():
        return "/".join(chance.choice("abc") for _ in range(chance.choice([1, 1, 2, 2, 3])))

    for step in range(250):
        name, path, other = chance.choice(list(real_calls)), any_path(), any_path()
        content = "x" * chance.randrange(9)

        def arguments(root):
            special = {"save": [f"{root}/{path}", content], "truncate": [f"{root}/{path}", len(content)],
                       "rename": [f"{root}/{path}", f"{root}/{other}"], "symlink": [other, f"{root}/{path}"]}
            return special.get(name, [f"{root}/{path}"])

        expected = real_result(real_calls[name], *arguments(tmp_path))
        assert getattr(c, name)(*arguments("/tmp/root")) == expected, f"step {step}: {name}{arguments('')}"


def test_saved_storage_has_what_was_written_and_not_the_project(ui, c, tmp_path):
    ui.save_storage(tmp_path)
    assert not list(tmp_path.rglob("note.txt"))
    c.unlink("started.txt")
    ui.load_storage(tmp_path)
    assert c.text_of("load", "started.txt") == "seeded"
