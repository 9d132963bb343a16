"""usage: tidy.py FOLDER CLANG-TIDY

Runs that once on each C and C++ source, with the flags of the test apps' build in the folder.

A source that has passed is skipped until it, a header of it, its flags or the checks change.
"""
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

root = Path(__file__).resolve().parent.parent
GCC_ONLY = ("-W", "-ftrivial-auto-var-init", "-femit-class-debug", "-fno-ipa-", "-fsanitize", "--param")
FOR_WINDOWS = "--target=x86_64-w64-mingw32"
SANITIZER_HEADERS = subprocess.check_output(["cc", "-print-file-name=include"], text=True).strip()
flags = {}
for entry in json.loads(Path(sys.argv[1], "compile_commands.json").read_text()):
    words = shlex.split(entry["command"])[1:]
    if "-DLVS_PATCHABLE" in words:
        del words[words.index("-fpatchable-function-entry=5"):words.index("-DLVS_PATCHABLE")]
    # These are empty in 64 bits.
    if "lvs_narrow_" in entry["file"] and "-m32" in words:
        flags.pop(entry["file"], None)
    # And these without sanitizers.
    if "/sanitize/" in entry["file"] and "-DLVS_SANITIZE" in words:
        flags.pop(entry["file"], None)
        words.insert(0, f"-idirafter{SANITIZER_HEADERS}")
    if not entry["file"].startswith(str(root / "artifacts")):
        flags.setdefault(entry["file"], [word for word in words[:words.index("-o")] if not word.startswith(GCC_ONLY)])

# The analyzer follows only the functions of the file that it is given.
for whole in [source for source in flags if source.endswith(("lvs_lvgl_port.c", "lvs_lvgl_host.c"))]:
    options = flags.pop(whole)
    for part in re.findall(r'#include "(.+\.c)"', Path(whole).read_text()):
        flags[str((Path(whole).parent / part).resolve())] = options

# These are not part of that build, but need only its include paths.
shared = flags.get(str(root / "samples/thermostat/src/home.c"))
for source in [*root.glob("samples/firmware/*.c"), *root.glob("samples/bindings/*.c"), *root.glob("benchmarks/*/*.c")]:
    # The benchmark's baseline compiles only on an LVGL with screenshot comparison.
    if source.name != "plain.c" and (shared or (source.parent.name == "firmware" and "lvgl" not in source.name)):
        flags[str(source)] = shared or ["-DLVVSIM_ENABLED=1", f"-I{root}/native/include"]
if shared:
    flags[str(root / "benchmarks/native/streams.c")] = flags[str(root / "samples/greenhouse/main/main.c")]
    for name in ("firmware.c", "crowd.c"):
        flags[str(root / "benchmarks/native" / name)] = [*shared, f"-I{root}/native/sdk/freertos/include/freertos"]

# The sources for Windows, against MinGW's headers.
if shutil.which("x86_64-w64-mingw32-gcc"):
    for source in root.glob("native/*/*_windows.c"):
        flags[str(source)] = [FOR_WINDOWS, "-DLVVSIM_ENABLED=1", "-DLVS_IN_PROCESS"]

passed = Path(sys.argv[1], "passed")
passed.mkdir(exist_ok=True)
linter = subprocess.check_output([sys.argv[2], "--version"]) + b"".join(
    path.read_bytes() for path in (Path(__file__), root / ".clang-tidy", *sorted(root.glob("native/**/.clang-tidy"))))


def mark_of(source):
    compiler = "x86_64-w64-mingw32-gcc" if FOR_WINDOWS in flags[source] else "cc"
    options = [flag for flag in flags[source] if flag != FOR_WINDOWS]
    # Comments may switch a check off, and macros are checked too.
    text = subprocess.run([compiler, *options, "-E", "-C", "-dD", source], capture_output=True).stdout
    facts = [linter, str(flags[source]).encode(), Path(source).read_bytes(), text]
    return passed / hashlib.sha256(b"".join(facts)).hexdigest()


def check(source):
    mark = mark_of(source)
    if mark.exists():
        return 0
    # On Windows abort() calls its handler directly, so that interrupts nothing.
    checks = ["--checks=-bugprone-signal-handler,-cert-sig30-c"] if FOR_WINDOWS in flags[source] else []
    command = [sys.argv[2], "--quiet", *checks, source, "--", *flags[source]]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode:
        print(result.stdout or result.stderr, flush=True)
    else:
        mark.touch()
    return result.returncode


with ThreadPoolExecutor(os.cpu_count()) as pool:
    sys.exit(any(list(pool.map(check, flags))))
