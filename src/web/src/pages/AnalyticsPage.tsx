import type { VNode } from "preact";
import { get, project } from "../api";
import { Loaded } from "../controls/loading";
import type { DayTotals, FlakyTest, SlowTest, Summary } from "../schema";
import { duration, Heading, Table } from "../shared/basics";

function Trend({ days }: { days: DayTotals[] }): VNode {
    const most = Math.max(1, ...days.map((day) => day.passed + day.failed));
    const part = (count: number, status: string): VNode => (
        <span class={status} style={{ width: `${(100 * count) / most}%` }} />
    );
    const rows = days.map(({ date, passed, failed }) => [
        date,
        passed,
        failed,
        <div class="meter">
            {part(passed, "passed")}
            {part(failed, "failed")}
        </div>,
    ]);
    return <Table heads={["Day", "Passed", "Failed", ""]} rows={rows} empty="No runs in the last 30 days." />;
}

function Figure({ value, label }: { value: string | number; label: string }): VNode {
    return (
        <div class="figure">
            <b>{value}</b>
            {label}
        </div>
    );
}

const load = () =>
    Promise.all([
        get<Summary>(`${project}/analytics/summary`),
        get<DayTotals[]>(`${project}/analytics/trends`),
        get<SlowTest[]>(`${project}/analytics/slowest?limit=10`),
        get<FlakyTest[]>(`${project}/analytics/flaky`),
    ]);

export function AnalyticsPage(): VNode {
    return (
        <Loaded name="analytics" load={load}>
            {([summary, days, slowest, flaky]) => (
                <div class="page">
                    <Heading title="Analytics" />
                    <div class="bar">
                        <Figure value={`${summary.passRate}%`} label="pass rate" />
                        <Figure value={summary.totalTests} label="tests" />
                        <Figure value={summary.totalRuns} label="runs" />
                        <Figure value={duration(summary.avgDurationMs)} label="on average" />
                    </div>
                    <h3>Last 30 days</h3>
                    <Trend days={days} />
                    <h3>Flaky over their last ten runs</h3>
                    <Table
                        heads={["Test", "Runs", "Failures", "Passed on a retry"]}
                        rows={flaky.map((test) => [test.name, test.runs, test.failures, test.passedOnRetry])}
                        empty="None."
                    />
                    <h3>Slowest</h3>
                    <Table
                        heads={["Test", "Average", "Longest"]}
                        rows={slowest.map((test) => [
                            test.name,
                            duration(test.avgDurationMs),
                            duration(test.maxDurationMs),
                        ])}
                        empty="No runs yet."
                    />
                </div>
            )}
        </Loaded>
    );
}
