import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { get } from "../api";
import { Button } from "../controls/Button";
import { ask } from "../controls/dialog";
import { choices } from "../shared/basics";
import { Zoom } from "../shared/Screen";
import { target } from "../target";

let isDark = false;

function switchTheme(): Promise<unknown> {
    isDark = !isDark;
    return target.post("theme", { theme: isDark ? "dark" : "light" });
}

function callAction(): void {
    const fields = [
        { label: "Action", choices: choices(target.state.value?.info?.actions ?? []) },
        { label: "Argument", example: "18.5", optional: true },
    ];
    ask("Run an action", "Run", fields, ([name, argument]) => target.post("action", { name, argument }));
}

async function setSubject(): Promise<void> {
    const subjects = Object.entries(await get<Record<string, unknown>>(target.path("subjects")));
    if (!subjects.length) throw new Error("The app has registered no subjects.");
    ask(
        "Set a subject",
        "Set",
        [
            {
                label: "Subject",
                choices: subjects.map(([name, value]) => [name, `${name} = ${JSON.stringify(value)}`]),
            },
            { label: "Value", example: "24", optional: true },
        ],
        ([name, value]) => target.post("subject", { name, value }),
    );
}

function notice(): string | null {
    const state = target.state.value;
    if (target.isOffline.value) return "The server cannot be reached. Trying again.";
    if (state?.state === "unresponsive") return "The app does not answer, and may have hung. Restart ends it.";
    if (state?.error) return state.error;
    if (state?.outdated)
        return "This app is out of date: its code has changed since it started. Restart runs the new code.";
    return state?.info?.toolkit === "stand-in"
        ? "This is the stand-in, not LVGL. Install LVGL, or set LVGL_ROOT to its prefix."
        : null;
}

export function PauseButton(): VNode {
    const isPaused = target.state.value?.state === "paused";
    return (
        <Button
            needs="control"
            disabled={!target.can("virtual_time")}
            onClick={() => target.post(isPaused ? "resume" : "pause")}
        >
            {isPaused ? "Resume" : "Pause"}
        </Button>
    );
}

/** The controls above the screen, and the banner that says why an app is down. */
export function Toolbar({ picking, zoom }: { picking: Signal<boolean>; zoom: Signal<number> }): VNode {
    const info = target.state.value?.info;
    const problem = notice();
    return (
        <>
            <div class="bar padded">
                <Button needs="view" pressed={picking.value} onClick={() => (picking.value = !picking.value)}>
                    Pick
                </Button>
                <Zoom value={zoom.value} onChange={(value) => (zoom.value = value)} />
                <PauseButton />
                <Button needs="control" disabled={!target.can("virtual_time")} onClick={() => target.post("step")}>
                    Step
                </Button>
                <Button needs="control" disabled={!target.can("debug")} onClick={() => target.post("rotate")}>
                    Rotate
                </Button>
                <Button needs="control" disabled={!target.can("debug")} onClick={switchTheme}>
                    Theme
                </Button>
                <Button needs="control" disabled={!info?.actions.length} onClick={callAction}>
                    Action
                </Button>
                <Button needs="control" disabled={!info} onClick={setSubject}>
                    Subject
                </Button>
                <Button needs="control" onClick={() => target.post("restart")}>
                    Restart
                </Button>
                <Button needs="control" onClick={() => target.post(info ? "shutdown" : "boot")}>
                    {info ? "Shut down" : "Boot"}
                </Button>
                <a href={target.path("bug-report")}>Bug report</a>
            </div>
            {problem && (
                <pre class="banner" role="status">
                    {problem}
                </pre>
            )}
        </>
    );
}
