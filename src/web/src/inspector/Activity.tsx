import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { get } from "../api";
import { Button } from "../controls/Button";
import { Loaded, reload } from "../controls/loading";
import type { FramesReply, LogsReply } from "../schema";
import { type Choice, Log, Search, Select } from "../shared/basics";
import { Picture } from "../shared/Screen";
import { target } from "../target";

interface Line {
    kind: "input" | "event" | "log";
    text: string;
    /** Of the target's clock. Unknown for what was logged before the page opened. */
    ms?: number;
}

const maxLines = 1000;
const kinds: Choice[] = [
    ["", "Everything"],
    ["log", "Logs"],
    ["event", "Events"],
    ["input", "Input"],
];
const lines = signal<Line[]>([]);
let shownFor = "";

function add(line: Line): void {
    lines.value = [...lines.value.slice(1 - maxLines), line];
}

target.on("interaction", ({ action, time_ms }) => add({ kind: "input", text: action, ms: time_ms }));
target.on("event", ({ text, time_ms }) => add({ kind: "event", text, ms: time_ms }));
target.on("log", ({ text, time_ms }) => add({ kind: "log", text, ms: time_ms }));
target.on("state", ({ id }) => {
    if (id === shownFor) return;
    shownFor = id;
    lines.value = [];
    void get<LogsReply>(target.path("logs?limit=200")).then(
        ({ logs }) => (lines.value = [...logs.map((text): Line => ({ kind: "log", text })), ...lines.value]),
        () => undefined,
    );
});

const toneOf = ({ kind, text }: Line): string => (/^\[(Error|Warn)/.test(text) ? "failed" : kind);

/** Input, the LVGL events that it caused and the log, as they happen. */
export function Activity(): VNode {
    const [search, setSearch] = useState("");
    const [kind, setKind] = useState("");
    const shown = lines.value.filter(
        (line) => line.kind.includes(kind) && line.text.toLowerCase().includes(search.toLowerCase()),
    );
    return (
        <>
            <div class="bar padded">
                <Search label="Filter the log" example="Filter: CLICKED, Warn" value={search} onChange={setSearch} />
                <Select label="Kind" options={kinds} value={kind} onChange={setKind} />
                <Button needs="view" onClick={() => (lines.value = [])}>
                    Clear
                </Button>
            </div>
            <Log label="Log and events">
                {shown.map((line) => (
                    <div class={`activity ${toneOf(line)}`}>
                        <time>{line.ms === undefined ? "earlier" : `${(line.ms / 1000).toFixed(3)} s`}</time>
                        {line.text}
                    </div>
                ))}
            </Log>
        </>
    );
}

interface Frame {
    source: string;
    ms: number;
}

/** Keeps the pictures themselves, because the server soon drops them. */
async function loadFrames(): Promise<Frame[]> {
    const { frames } = await get<FramesReply>(target.path("frames"));
    const load = async (id: number, ms: number): Promise<Frame[]> => {
        const response = await fetch(target.path(`frames/${id}`));
        if (!response.ok) return [];
        const bytes = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte));
        return [{ source: `data:image/png;base64,${btoa(bytes.join(""))}`, ms }];
    };
    return (await Promise.all(frames.map(({ id, time_ms }) => load(id, time_ms)))).flat();
}

/** The last frames, to step through an animation that went by too fast. */
export function Frames(): VNode {
    const [large, setLarge] = useState<Frame | null>(null);
    return (
        <div class="column padded">
            <div class="bar">
                <Button needs="view" onClick={reload}>
                    Refresh
                </Button>
            </div>
            <div class="strip large">
                <Loaded name={target.id.value} load={loadFrames}>
                    {(frames) =>
                        frames.map((frame) => (
                            <button onClick={() => setLarge(frame)}>
                                <img src={frame.source} alt={`Frame at ${frame.ms} ms`} />
                                <time>{frame.ms} ms</time>
                            </button>
                        ))
                    }
                </Loaded>
            </div>
            {large && (
                <dialog
                    class="large"
                    aria-label="Frame"
                    ref={(dialog) => void (dialog && !dialog.open && dialog.showModal())}
                    onClose={() => setLarge(null)}
                >
                    <Picture source={large.source} label="The frame" zoom={0} />
                    <div class="bar">
                        {large.ms} ms <button onClick={() => setLarge(null)}>Close</button>
                    </div>
                </dialog>
            )}
        </div>
    );
}
