"""Prints what the agent costs on a microcontroller, and fails if it is over its budget.

usage: agent_budget.py TOOL_PREFIX OBJECT...    objects compiled by GCC with -fcallgraph-info=su

The stack is the deepest chain of the agent's own frames; LVGL's and the user's callbacks come on top.
"""
import linecache
import re
import subprocess
import sys
from functools import lru_cache
from pathlib import Path

BUDGET = {"flash": 28 * 1024, "static RAM": 4 * 1024, "stack": 1536}
HEAP = re.compile(r"\b(?:lv_)?(?:malloc|calloc|realloc|strdup)\w*")

# What the agent's calls through pointers can reach, by the text of the call.
INDIRECT = {
    "commands[i](": r"cmd_|lvs_start_sync",
    "job.step(": r"^step_",
    ".describe(": r"^describe_",
    "strip_receiver(": r"^(hash|encode|copy)_strip",
}
# Calls out of the agent that call back into it.
CALLBACKS = {
    "lv_display_refr_timer": r"^on_flush_start",
    "_lv_display_refr_timer": r"^on_flush_start",
    "_lv_disp_refr_timer": r"^on_flush_start",
    "lvs_port_capture": r"^(hash|encode|copy)_strip",
}


def deepest_stack(objects: list[str]) -> int:
    text = "".join(Path(name).with_suffix(".ci").read_text() for name in objects)
    frames = {name: int(size) for name, size in re.findall(r'node: { title: "([^"]+)" label: "[^"]*?(\d+) bytes', text)}
    calls: dict[str, set[str]] = {}
    for caller, callee, place in re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"(?: label: "([^"]+)")?', text):
        reached = None if callee in frames else CALLBACKS.get(callee)
        if callee == "__indirect_call":
            file, line, _ = place.rsplit(":", 2)
            source = linecache.getline(file, int(line))
            reached = next((names for call, names in INDIRECT.items() if call in source), None)
        callees = [name for name in frames if re.search(reached, name.split(":")[-1])] if reached else [callee]
        calls.setdefault(caller, set()).update(callees)

    # The agent has no recursion; if it gains some, this overflows rather than reports a low figure.
    @lru_cache(maxsize=None)
    def depth(function: str) -> int:
        return frames.get(function, 0) + max(map(depth, calls.get(function, ())), default=0)

    return depth("lvvsim_poll")


def main(prefix: str, objects: list[str]) -> int:
    def run(tool: str, *arguments: str) -> str:
        return subprocess.run([prefix + tool, *arguments], check=True, capture_output=True, text=True).stdout

    # Linked alone with every public call kept, so that equal strings count once, as they do in firmware.
    linked = str(Path(objects[0]).with_suffix(".alone"))
    public = re.findall(r" T (lvvsim_\w+)", run("nm", *objects))
    run("ld", "--gc-sections", "--unresolved-symbols=ignore-all", "--entry=lvvsim_poll", "-o", linked,
        *(f"--undefined={name}" for name in public), *objects)
    code, data, zeroed = map(int, run("size", linked).splitlines()[-1].split()[:3])
    used = {"flash": code + data, "static RAM": data + zeroed, "stack": deepest_stack(objects)}
    heap = sorted(set(HEAP.findall(run("nm", "--undefined-only", *objects))))
    print("LvvSim agent: " + ", ".join(f"{name} {used[name]} of {limit} bytes" for name, limit in BUDGET.items())
          + ", heap " + (", ".join(heap) or "none"))
    return int(bool(heap) or any(used[name] > limit for name, limit in BUDGET.items()))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
