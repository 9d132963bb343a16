"""The lvvsim command of a wheel that holds the tool. It is apart from lvv so that it starts quickly."""
import os
import sys

PROGRAM = os.path.join(os.path.dirname(__file__), "tool", "lvvsim.exe" if sys.platform == "win32" else "lvvsim")


def main() -> None:
    # Tests then run in the Python that this is installed in, whether or not its environment is active.
    os.environ["LVVSIM_WHEEL_PYTHON"] = sys.executable
    command = [PROGRAM, *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(PROGRAM, command)

    import signal
    import subprocess

    # Ctrl-C reaches the tool too, which writes its reports before it ends.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command))
