import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get } from "../api";
import { Button } from "../controls/Button";
import { ask, asNumber } from "../controls/dialog";
import { usePolled } from "../controls/loading";
import type { ClockReply, FakesReply } from "../schema";
import { Note, Search, Table } from "../shared/basics";
import { target } from "../target";
import { PauseButton } from "./Toolbar";

const jumps: [label: string, ms: number][] = [
    ["1 s", 1000],
    ["10 s", 10_000],
    ["1 min", 60_000],
];

/** What is no JSON is a text, such as the name of an enumerator. */
function valueOf(text: string): unknown {
    try {
        return JSON.parse(text);
    } catch {
        return text;
    }
}

function steer(name: string): void {
    const fields = [
        { label: "Value", example: '42, true, ESP_OK or {"x": 1}' },
        { label: "Write it through this pointer parameter, from 0, instead of returning it", optional: true },
    ];
    ask(`The fake ${name}`, "Set", fields, ([value = "", parameter]) =>
        target.post("fake", { name, value: valueOf(value), parameter: parameter ? asNumber(parameter) : null }),
    );
}

export function Fakes(): VNode {
    const [search, setSearch] = useState("");
    const reply = usePolled(() => get<FakesReply>(target.path("fakes")), 1000, target.id.value);
    if (typeof reply !== "object") return <Note>{reply}</Note>;
    const rows = reply.fakes
        .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
        .map(({ name, count, calls }) => [
            <code>{name}</code>,
            count,
            <code>{calls.at(-1)}</code>,
            <Button needs="control" label={`Set ${name}`} onClick={() => steer(name)}>
                Set
            </Button>,
        ]);
    return (
        <div class="column padded">
            <Search label="Filter the fakes" example="Filter: i2c, battery" value={search} onChange={setSearch} />
            <div class="scroll dense">
                <Table
                    heads={["Fake", "Calls", "Last call", ""]}
                    rows={rows}
                    empty="No fakes. A function is one if the app calls it and the build lacks it."
                />
            </div>
        </div>
    );
}

function fastForward(): void {
    ask("Jump ahead, and run the timers once", "Jump", [{ label: "Milliseconds", example: "3600000" }], ([ms]) =>
        target.post("fast-forward", { ms: asNumber(ms) }),
    );
}

function setCalendar(value: string): void {
    ask(
        "Set the app's calendar",
        "Set",
        [{ label: "Date and time, in UTC unless it has an offset", value }],
        ([time]) => target.post("clock", { time }),
    );
}

export function Clock(): VNode {
    const reply = usePolled(() => get<ClockReply>(target.path("clock")), 250, target.id.value);
    if (typeof reply !== "object") return <Note>{reply}</Note>;
    const calendar = reply.calendar?.replace(/\.\d+Z$/, "Z");
    return (
        <div class="column padded">
            <dl>
                <dt>Since the start</dt>
                <dd>{(reply.elapsed_ms / 1000).toFixed(3)} s</dd>
                <dt>Calendar</dt>
                <dd>{calendar ?? "none"}</dd>
            </dl>
            <div class="bar">
                <PauseButton />
                {jumps.map(([label, ms]) => (
                    <Button key={ms} needs="control" onClick={() => target.post("step", { ms })}>
                        Wait {label}
                    </Button>
                ))}
                <Button needs="control" onClick={fastForward}>
                    Fast-forward
                </Button>
                <Button needs="control" disabled={!calendar} onClick={() => setCalendar(calendar!)}>
                    Set the calendar
                </Button>
            </div>
        </div>
    );
}
