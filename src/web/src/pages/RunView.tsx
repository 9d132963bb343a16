import type { VNode } from "preact";
import { get } from "../api";
import { Loaded } from "../controls/loading";
import type { DiffReply, RunReply, StepSummary, Trace } from "../schema";
import { duration, Note, Sign, Tabs } from "../shared/basics";
import { Split } from "../shared/Split";
import { TraceView } from "../trace/TraceView";
import { Review } from "./ReviewPage";

export function StepList({ steps }: { steps: StepSummary[] }): VNode {
    return (
        <div class="scroll padded" role="list" aria-label="Steps">
            {steps.map(({ action, status, durationMs }) => (
                <div role="listitem" class="line" title={action}>
                    <Sign of={status} />
                    <code>{action}</code>
                    <time>{durationMs !== null && duration(durationMs)}</time>
                </div>
            ))}
            {!steps.length && <Note>No steps.</Note>}
        </div>
    );
}

async function load(id: string): Promise<{ run: RunReply; diffs: DiffReply[]; trace: Trace | null }> {
    const [run, diffs] = await Promise.all([
        get<RunReply>(`/api/runs/${id}`),
        get<DiffReply[]>(`/api/runs/${id}/diffs`),
    ]);
    return { run, diffs, trace: run.hasTrace ? await get<Trace>(`/api/runs/${id}/trace/data`) : null };
}

/** One run of one test: its trace and its changed screens if it failed, and its steps. */
export function RunView({ id, source }: { id: string; source?: VNode }): VNode {
    return (
        <Loaded name={id} load={() => load(id)}>
            {({ run, diffs, trace }) => {
                const steps = <StepList steps={run.stepResults ?? []} />;
                const report = (
                    <p class="note">
                        <a href={`/api/runs/${id}/bug-report`}>Download a bug report</a>
                    </p>
                );
                return (
                    <Tabs
                        key={id}
                        counts={{ Changes: diffs.length }}
                        panels={{
                            Trace: trace ? <TraceView trace={trace} /> : false,
                            [run.status === "skipped" ? "Reason" : "Failure"]: Boolean(run.error) && (
                                <>
                                    <pre class="output">{run.error}</pre>
                                    {trace && report}
                                </>
                            ),
                            Changes: diffs.length > 0 && <Review diffs={diffs} />,
                            Steps: source ? (
                                <Split name="the steps" side="left" initial={45}>
                                    {steps}
                                    {source}
                                </Split>
                            ) : (
                                steps
                            ),
                        }}
                    />
                );
            }}
        </Loaded>
    );
}
