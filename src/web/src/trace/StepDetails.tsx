import type { VNode } from "preact";
import type { FakeUse, StoredStep, TraceIndex } from "../schema";
import { Tabs } from "../shared/basics";

function Lines({ lines, empty }: { lines: string[]; empty: string }): VNode {
    return <pre class={lines.length ? "output" : "output faint"}>{lines.join("\n") || empty}</pre>;
}

function callsOf({ name, count, calls }: FakeUse): string[] {
    return count > calls.length
        ? [`${name}: ${count} calls, of which the last were`, ...calls.map((call) => `  ${call}`)]
        : calls;
}

/** What one step of a trace caused. */
export function StepDetails({ index, step }: { index: TraceIndex; step: StoredStep | undefined }): VNode {
    const allLogs = index.logs ?? [];
    const logs = step?.error && !step.logs.length ? allLogs.slice(-10) : (step?.logs ?? allLogs);
    const events = step?.events ?? [];
    const fakes = step?.fakes ?? [];
    const error = step?.error ?? (step === index.steps?.at(-1) ? index.error : null);
    const about = [
        step?.title,
        step && `at ${step.start} ms`,
        step?.line ? `${index.file}:${step.line}` : index.file,
        `on ${index.target}`,
    ];
    return (
        <Tabs
            counts={{
                Log: logs.length,
                Events: events.length,
                Fakes: fakes.reduce((sum, fake) => sum + fake.count, 0),
            }}
            panels={{
                Step: (
                    <pre class="output">
                        {error && <span class="failed">{`${error}\n\n`}</span>}
                        {about.filter(Boolean).join("\n")}
                    </pre>
                ),
                Log: <Lines lines={logs} empty="The app logged nothing in this step." />,
                Events: <Lines lines={events} empty="LVGL sent no events in this step." />,
                Fakes: <Lines lines={fakes.flatMap(callsOf)} empty="No fake was called in this step." />,
            }}
        />
    );
}
