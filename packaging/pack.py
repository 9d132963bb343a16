"""Builds LvvSim's packages into artifacts/packages. It needs the .NET SDK, Node.js, and pip, setuptools and wheel.

usage: pack.py [RUNTIME...]
With runtimes such as win-x64 it makes only their wheels and archives, on any system. Without, it makes those of this
system, the NuGet packages, and the wheel that holds only the lvv package.
"""
from __future__ import annotations

import platform
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "artifacts" / "pack"
PACKAGES = ROOT / "artifacts" / "packages"
DOTNET_FLAGS = ["-p:RunAnalyzers=false", "--nologo", "--verbosity", "quiet"]

#: The folders in which ./lvvsim compiles, so that what it has compiled is not compiled again.
FOR_RUNTIME = f"-p:ArtifactsPath={ROOT / 'artifacts' / 'launcher'}"
AHEAD_OF_TIME = f"-p:ArtifactsPath={ROOT / 'artifacts' / 'native'}"

#: The platform tag of each runtime's wheel.
TAGS = {
    "linux-x64": "manylinux_2_{glibc}_x86_64",
    "linux-arm64": "manylinux_2_{glibc}_aarch64",
    "win-x64": "win_amd64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
}


def run(*command: object, folder: Path = ROOT) -> None:
    program = shutil.which(str(command[0]))
    if not program:
        sys.exit(f"Packing needs {command[0]}, which is not on the PATH.")
    status = subprocess.call([program, *map(str, command[1:])], cwd=folder)
    if status:
        sys.exit(f"{' '.join(map(str, command))} failed with status {status}.")


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def own_runtime() -> str:
    system = {"linux": "linux", "win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


def build_pages() -> None:
    web = ROOT / "src" / "web"
    built = ROOT / "artifacts" / "web" / "index.html"
    sources = [*web.glob("*.*"), *(web / "src").rglob("*.*")]
    if not built.exists() or any(source.stat().st_mtime > built.stat().st_mtime for source in sources):
        run("npm", "ci", "--silent", "--no-audit", "--no-fund", folder=web)
        run("npm", "run", "--silent", "build", folder=web)


def pack_nuget() -> None:
    for project in ("LvvSim", "LvvSim.Worker", "LvvSim.Xunit", "LvvSim.Bindgen"):
        run("dotnet", "pack", f"src/{project}", "--output", PACKAGES, FOR_RUNTIME, *DOTNET_FLAGS)
    # For this system alone, because ReadyToRun halves the start-up time.
    run("dotnet", "pack", "src/LvvSim.Cli", "--output", PACKAGES, FOR_RUNTIME, *DOTNET_FLAGS,
        "-p:UseCurrentRuntimeIdentifier=true", "-p:SelfContained=false", "-p:PublishReadyToRun=true")


def build_plain_wheel() -> Path:
    # From a copy, because setuptools builds inside the source folder.
    source = emptied(WORK / "plain")
    shutil.copytree(ROOT / "src" / "python", source / "src" / "python")
    for name in ("pyproject.toml", "LICENSE"):
        shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-index", "--no-build-isolation",
        "--wheel-dir", source / "dist", source)
    return next((source / "dist").glob("*.whl"))


def publish_native(project: str, runtime: str, suffix: str) -> Path:
    native = WORK / runtime / "native"
    run("dotnet", "publish", f"src/{project}", "--output", native / project, "--use-current-runtime",
        "-p:PublishAot=true", "-p:UseAppHost=true", AHEAD_OF_TIME, *DOTNET_FLAGS)
    return native / project / f"{project}{suffix}"


def publish_tool(runtime: str) -> Path:
    """The lvvsim command with a .NET runtime of its own, and all that it hands to users."""
    tool = emptied(WORK / runtime / "lvvsim")
    run("dotnet", "publish", "src/LvvSim.Cli", "--output", tool, "--runtime", runtime, "--self-contained",
        "-p:PublishReadyToRun=true", FOR_RUNTIME, *DOTNET_FLAGS)
    for symbols in tool.glob("*.pdb"):
        symbols.unlink()
    shutil.copy(ROOT / "LICENSE", tool)
    is_windows = runtime.startswith("win")
    suffix = ".exe" if is_windows else ""
    # Only a system itself can compile ahead of time. Elsewhere both programs start on the runtime.
    is_own = runtime == own_runtime()
    if is_own:
        shutil.copy(publish_native("LvvSim.Worker", runtime, suffix), tool / f"lvvsim-worker{suffix}")
    # On Windows a process cannot become another, as the native command does for the servers.
    if is_own and not is_windows:
        shutil.copy(publish_native("LvvSim.Cli", runtime, suffix), tool / "lvvsim")
    else:
        (tool / f"LvvSim.Cli{suffix}").rename(tool / f"lvvsim{suffix}")
    return tool


def newest_glibc(tool: Path) -> int:
    """The minor version of the newest glibc that any of the tool's native files asks for."""
    native = [file for file in tool.iterdir() if file.is_file() and file.suffix != ".dll"]
    return max((int(minor) for file in native for minor in re.findall(rb"GLIBC_2\.(\d+)", file.read_bytes())),
               default=0)


def pack_wheel(plain: Path, tool: Path, runtime: str) -> None:
    """The plain wheel, with the tool and its command added."""
    folder = emptied(WORK / runtime / "wheel")
    shutil.unpack_archive(plain, folder, "zip")
    package = emptied(folder / "lvvsim_tool")
    shutil.copy(ROOT / "src" / "python" / "lvvsim_tool" / "__init__.py", package)
    shutil.copytree(tool, package / "tool")
    about = next(folder.glob("*.dist-info"))
    with open(about / "entry_points.txt", "a", encoding="utf-8") as entries:
        entries.write("\n[console_scripts]\nlvvsim = lvvsim_tool:main\n")
    tag = TAGS[runtime].format(glibc=newest_glibc(tool))
    facts = (about / "WHEEL").read_text(encoding="utf-8")
    facts = facts.replace("py3-none-any", f"py3-none-{tag}").replace("Purelib: true", "Purelib: false")
    (about / "WHEEL").write_text(facts, encoding="utf-8")
    run(sys.executable, "-m", "wheel", "pack", "--dest-dir", PACKAGES, folder)


def pack_archive(tool: Path, name: str, runtime: str) -> None:
    if runtime.startswith("win"):
        shutil.make_archive(str(PACKAGES / name), "zip", tool.parent, tool.name)
        return
    # Python's own default of 9 takes much longer than gzip's, for little gain.
    with tarfile.open(PACKAGES / f"{name}.tar.gz", "w:gz", compresslevel=6) as archive:
        archive.add(tool, tool.name)


def main(runtimes: list[str]) -> None:
    for runtime in runtimes or [own_runtime()]:
        if runtime not in TAGS:
            sys.exit(f"There is no package for {runtime}; the runtimes are {', '.join(TAGS)}.")
    build_pages()
    plain = build_plain_wheel()
    version = plain.name.split("-")[1]
    if runtimes:
        PACKAGES.mkdir(exist_ok=True)
    else:
        emptied(PACKAGES)
        # Apart, so that `pip install artifacts/packages/*.whl` names one wheel.
        shutil.copy(plain, emptied(PACKAGES / "lvv-only"))
        pack_nuget()
    for runtime in runtimes or [own_runtime()]:
        tool = publish_tool(runtime)
        pack_wheel(plain, tool, runtime)
        pack_archive(tool, f"lvvsim-{version}-{runtime}", runtime)
    print(*sorted(file.name for file in PACKAGES.glob("*.*")), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
