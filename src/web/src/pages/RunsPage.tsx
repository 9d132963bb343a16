import type { VNode } from "preact";
import { get, project } from "../api";
import { Button, change } from "../controls/Button";
import { ask, asNumber } from "../controls/dialog";
import { Loaded } from "../controls/loading";
import type { PageOfSuiteRunReply, RunReply, SuiteRunReply } from "../schema";
import { duration, Heading, Status, Table, when } from "../shared/basics";
import { RunView } from "./RunView";

const statusOf = (run: RunReply): VNode => <Status of={run.flaky ? "flaky" : run.status} />;

export function RunsTable({ runs }: { runs: RunReply[] }): VNode {
    const rows = runs.map((run) => [
        <a href={`#runs/test-${run.id}`}>{run.name}</a>,
        statusOf(run),
        duration(run.durationMs),
        when(run.createdAt),
    ]);
    return <Table heads={["Test", "Result", "Time", "When"]} rows={rows} empty="No runs yet." />;
}

function askForCleanUp(): void {
    ask("Delete old runs", "Delete", [{ label: "Older than this many days", value: "30" }], ([days]) =>
        change("POST", "/api/admin/cleanup", { days: asNumber(days) }),
    );
}

function AllRuns({ page: { data, total, limit, offset } }: { page: PageOfSuiteRunReply }): VNode {
    const rows = data.map((run) => [
        <a href={`#runs/suite-${run.id}`}>{when(run.createdAt)}</a>,
        <Status of={run.status} />,
        run.passed,
        run.failed,
        run.label,
        run.target,
    ]);
    return (
        <div class="page">
            <Heading title="Runs">
                <Button needs="run" onClick={askForCleanUp}>
                    Clean up
                </Button>
            </Heading>
            <Table heads={["When", "Result", "Passed", "Failed", "Name", "Target"]} rows={rows} empty="No runs yet." />
            <div class="bar">
                {offset > 0 && <a href={`#runs/from-${Math.max(0, offset - limit)}`}>Newer</a>}
                {offset + limit < total && <a href={`#runs/from-${offset + limit}`}>Older</a>}
            </div>
        </div>
    );
}

function WholeRun({ run }: { run: SuiteRunReply }): VNode {
    const failedFirst = (run.runs ?? []).toSorted(
        (one, other) => Number(other.status === "failed") - Number(one.status === "failed"),
    );
    return (
        <div class="page">
            <Heading title={`${run.label ?? "Run"} of ${when(run.createdAt)}`}>
                <Status of={run.status} />
            </Heading>
            {run.error && <pre class="banner">{run.error}</pre>}
            <RunsTable runs={failedFirst} />
        </div>
    );
}

function OneTest({ run }: { run: RunReply }): VNode {
    return (
        <>
            <div class="bar padded ruled">
                {statusOf(run)}
                <h2>{run.name}</h2>
                <time>{when(run.createdAt)}</time>
            </div>
            <RunView id={run.id} />
        </>
    );
}

/** The argument is test-ID, suite-ID or from-OFFSET. */
export function RunsPage({ argument = "" }: { argument?: string }): VNode {
    const [kind, text] = argument.split("-");
    const number = Number(text ?? 0);
    if (kind === "test")
        return (
            <Loaded name={argument} load={() => get<RunReply>(`/api/runs/${number}`)}>
                {(run) => <OneTest run={run} />}
            </Loaded>
        );
    if (kind === "suite")
        return (
            <Loaded name={argument} load={() => get<SuiteRunReply>(`/api/suite-runs/${number}`)}>
                {(run) => <WholeRun run={run} />}
            </Loaded>
        );
    return (
        <Loaded name={argument} load={() => get<PageOfSuiteRunReply>(`${project}/suite-runs?offset=${number}`)}>
            {(page) => <AllRuns page={page} />}
        </Loaded>
    );
}
