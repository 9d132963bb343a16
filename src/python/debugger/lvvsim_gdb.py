"""Sets gdb up for `lvvsim run --in-debugger`, and adds the command `tasks`. Only gdb can run this."""
import os
import re
from types import SimpleNamespace
from typing import Any, Iterator

import gdb  # type: ignore
import gdb.unwinder  # type: ignore

# As OwnFiles.cs tells them.
OWN_FILE = re.compile(
    r"(^|/)native/(base|kernel|world|sdk|agent|ports|app)/.*lvs_\w+\.\w+$|/lvs_(entry|generated_fakes)\.c")
LVGL_FILE = re.compile(r"(^|/)src/(\w+/)+lv_\w+\.[ch]$")


def is_firmwares(place: Any) -> bool:
    """Whether a place has a source, which is not LvvSim's or the system's."""
    if not place.symtab or OWN_FILE.search(place.symtab.filename):
        return False
    app = gdb.lookup_global_symbol("lvs_host_guard")
    return bool(app) and place.symtab.objfile == app.symtab.objfile


def stopped_stack() -> Iterator[int]:
    frame, last = gdb.newest_frame(), None
    while frame and frame.pc():
        # A caller's address is that behind its call. Inlined frames share one.
        if frame.pc() != last:
            yield frame.pc() - (last is not None)
        frame, last = frame.older(), frame.pc()


def waiting_stack(task: Any) -> Iterator[int]:
    for index in range(int(task["frame_count"])):
        yield max(int(task["frames"][index]) - 1, 0)


def function_at(address: int) -> str:
    block = gdb.block_for_pc(address)
    while block and not block.function:
        block = block.superblock
    return str(block.function.print_name) if block else "??"


def state_of(task: Any) -> str:
    if task["suspended"]:
        return "is suspended"
    if not task["waiting"]:
        return "is ready" if task["started"] else "has not started"
    if task["wanted"] and task["wanted"]["owner"]:
        return f"waits for a lock that \"{task['wanted']['owner']['name'].string(errors='replace')}\" holds"
    return f"waits for {task['awaited_name'].string()}" if task["awaited_name"] else "sleeps"


class Tasks(gdb.Command):  # type: ignore
    """List the firmware's tasks, each with its state and its stack."""

    def invoke(self, argument: str, from_tty: bool) -> None:
        host = gdb.lookup_global_symbol("lvs_the_host")
        if not host or not gdb.selected_thread():
            raise gdb.GdbError("No app with LvvSim's platform is running.")
        current = gdb.parse_and_eval("'lvs_tasks.c'::current")
        task = host.value()["next"]
        if not task:
            print("The app has no tasks; `backtrace` shows its only stack.")
        while task:
            is_running = task == current
            state = "runs" if is_running else state_of(task)
            print(f"\"{task['name'].string(errors='replace')}\" (priority {int(task['priority'])}) {state}")
            for address in stopped_stack() if is_running else waiting_stack(task):
                place = gdb.find_pc_line(address)
                if is_firmwares(place):
                    print(f"    at {function_at(address)} ({os.path.normpath(place.symtab.filename)}:{place.line})")
            task = task["next"]


class SystemCall(gdb.unwinder.Unwinder):  # type: ignore
    """Finds the caller of a 32-bit system call. After lvvsim has become a worker, gdb no longer knows that code."""

    # pop %ebp; pop %edx; pop %ecx; ret
    WAY_BACK = bytes.fromhex("5d5a59c3")

    def __call__(self, frame: Any) -> Any:
        if frame.architecture().name() != "i386":
            return None
        code, stack = frame.read_register("pc"), frame.read_register("sp")
        try:
            if bytes(gdb.selected_inferior().read_memory(code, len(self.WAY_BACK))) != self.WAY_BACK:
                return None
        except gdb.MemoryError:
            return None
        words = stack.cast(stack.type.pointer())
        caller = frame.create_unwind_info(SimpleNamespace(sp=stack, pc=code))
        for place, name in enumerate(("ebp", "edx", "ecx", "eip")):
            caller.add_saved_register(name, words[place])
        caller.add_saved_register("esp", words + 4)
        for name in ("ebx", "esi", "edi"):
            caller.add_saved_register(name, frame.read_register(name))
        return caller


def is_failure(event: Any) -> bool:
    if isinstance(event, gdb.SignalEvent):
        return event.stop_signal in ("SIGABRT", "SIGSEGV", "SIGFPE", "SIGILL", "SIGBUS")
    # gdb tells of LvvSim's SIGTRAP as it does of a step, so it is known by the frames of `raise` and its caller.
    frame = gdb.newest_frame()
    for _ in range(6):
        if not frame or frame.name() == "stop_in_debugger":
            return bool(frame)
        frame = frame.older()
    return False


def show_users_frame(event: Any) -> None:
    """A failure stops in LvvSim's code, far below the line that caused it."""
    if not is_failure(event):
        return
    frame = gdb.newest_frame()
    while frame and (not is_firmwares(frame.find_sal()) or LVGL_FILE.search(frame.find_sal().symtab.filename)):
        frame = frame.older()
    if frame:
        frame.select()
        gdb.execute("frame")
    print("The test has failed, and the app is as it left it. `tasks` shows each task's stack.")


# The app is loaded later, and .NET signals its own threads.
gdb.execute("set breakpoint pending on")
gdb.execute("handle SIG34 SIG35 SIGPIPE nostop noprint pass", to_string=True)
gdb.execute("set print thread-events off")
gdb.execute("set print inferior-events off")
gdb.execute("set pagination off")
if gdb.current_progspace().filename:
    # Once lvvsim has become an app's own worker, `run` starts that, and it must find its way back.
    gdb.execute(f"set environment LVVSIM_DEBUGGED_PROGRAM {gdb.current_progspace().filename}")
Tasks("tasks", gdb.COMMAND_STACK)
gdb.unwinder.register_unwinder(None, SystemCall("lvvsim"), replace=True)
gdb.events.stop.connect(show_users_frame)
