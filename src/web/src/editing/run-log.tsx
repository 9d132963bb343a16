import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { stream } from "../api";
import { Button } from "../controls/Button";
import type { RunEvent } from "../schema";
import { Log, messageOf } from "../shared/basics";

const maxLines = 2000;

interface Line {
    text: string;
    tone: string;
}

/** A run as it goes. Its last line always gives the verdict on all of it. */
export class RunLog {
    readonly lines = signal<Line[]>([]);
    readonly isRunning = signal(false);
    private abort = new AbortController();
    private counts: Record<string, number> = {};
    private hasBroken = false;

    async run(path: string, body: object = {}, onEvent?: (event: RunEvent) => void): Promise<void> {
        if (this.isRunning.value) throw new Error("A run is in progress.");
        this.lines.value = [];
        this.isRunning.value = true;
        this.abort = new AbortController();
        this.counts = {};
        this.hasBroken = false;
        let hasEnded = false;
        const take = (event: RunEvent): void => {
            hasEnded ||= event.type === "complete" || event.type === "suite-complete";
            this.show(event);
            onEvent?.(event);
        };
        try {
            await stream(path, body, take, this.abort.signal);
        } catch (error) {
            if (!this.abort.signal.aborted) this.add(messageOf(error), "failed");
        }
        this.conclude(hasEnded);
        this.isRunning.value = false;
    }

    stop(): void {
        this.abort.abort();
    }

    private show(event: RunEvent): void {
        if (event.type === "output") this.add(event.text.replace(/\n$/, ""), "");
        if (event.type === "step-result")
            this.add(`  ${event.stepResult.action}`, event.stepResult.status === "failed" ? "failed" : "faint");
        if (event.type === "test-complete") {
            const name = event.testName.replace(/^.*\/inline\/[0-9a-f]{32}\//, "");
            this.counts[event.status] = (this.counts[event.status] ?? 0) + 1;
            this.add(`${event.status.toUpperCase()} ${name} (${event.durationMs} ms)`, event.status);
        }
        if (event.type === "suite-complete")
            this.counts = { passed: event.passed, failed: event.failed, skipped: event.skipped };
        if ("error" in event && event.error) {
            this.hasBroken ||= event.type !== "test-complete";
            this.add(event.error, "status" in event && event.status === "skipped" ? "skipped" : "failed");
        }
    }

    private conclude(hasEnded: boolean): void {
        const { passed = 0, failed = 0, skipped = 0 } = this.counts;
        const tally = `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`;
        if (!hasEnded || this.hasBroken) this.add(`The run did not finish: ${tally}`, "failed status");
        else this.add(tally, `${failed ? "failed" : passed ? "passed" : "skipped"} status`);
    }

    private add(text: string, tone: string): void {
        this.lines.value = [...this.lines.value.slice(1 - maxLines), { text, tone }];
    }
}

export function StopButton({ log }: { log: RunLog }): VNode | null {
    return log.isRunning.value ? (
        <Button needs="run" onClick={() => log.stop()}>
            Stop
        </Button>
    ) : null;
}

export function RunOutput({ log }: { log: RunLog }): VNode {
    return (
        <Log label="Run output">
            {log.lines.value.map(({ text, tone }) => (
                <div class={tone}>{text}</div>
            ))}
        </Log>
    );
}
