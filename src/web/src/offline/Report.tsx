import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { duration, Note, Search, Sign, Status, Totals, when } from "../shared/basics";
import { route } from "../shared/route";
import type { ReportedRun, ReportedTest } from "./report-data";
import { ScreenList, ScreenPage } from "./Screens";
import { TestPage } from "./TestPage";

const pageSize = 500;

interface Entry {
    test: ReportedTest;
    place: number;
}

function TestList({ entries }: { entries: Entry[] }): VNode {
    const [limit, setLimit] = useState(pageSize);
    return (
        <div class="results">
            {entries.slice(0, limit).map(({ test, place }) => (
                <a key={place} class="line" href={`#result-${place}`}>
                    <Sign of={test.status} />
                    <b>{test.id}</b>
                    <span class="faint">{test.reason}</span>
                    <time>{duration(test.durationMs)}</time>
                </a>
            ))}
            {entries.length > limit && (
                <button onClick={() => setLimit(limit + pageSize)}>
                    Show more of the other {entries.length - limit}
                </button>
            )}
            {!entries.length && <Note>No test matches.</Note>}
        </div>
    );
}

/** A run's summary and its list of tests, or the page of one test or one screen. */
export function Report({ run }: { run: ReportedRun }): VNode {
    const [search, setSearch] = useState("");
    const [status, setStatus] = useState("");
    const entries = run.tests
        .map((test, place) => ({ test, place }))
        .filter(
            ({ test }) =>
                (!status || test.status === status) &&
                `${test.id} ${test.reason ?? ""}`.toLowerCase().includes(search.toLowerCase()),
        );

    const screen = Number(/^screen-(\d+)$/.exec(route.value)?.[1] ?? -1);
    if (run.screens[screen]) return <ScreenPage screens={run.screens} place={screen} />;

    const place = Number(/^result-(\d+)$/.exec(route.value)?.[1] ?? -1);
    const test = run.tests[place];
    if (test) {
        const [previous, next] = [
            entries.findLast((entry) => entry.place < place),
            entries.find((entry) => entry.place > place),
        ];
        return (
            <>
                <header>
                    <a href="#">All tests</a>
                    <Status of={test.status} />
                    <h2>{test.id}</h2>
                    <time>{duration(test.durationMs)}</time>
                    {previous && <a href={`#result-${previous.place}`}>Previous</a>}
                    {next && <a href={`#result-${next.place}`}>Next</a>}
                </header>
                <main>
                    <TestPage key={place} place={place} />
                </main>
            </>
        );
    }
    return (
        <>
            <header>
                <h1>LvvSim report</h1>
                <h2 class={run.passed ? "passed" : "failed"}>{run.tally}</h2>
                <time>
                    {when(run.started)} · {duration(run.durationMs)}
                </time>
            </header>
            <main>
                <div class="page">
                    <Note>{run.target}</Note>
                    {run.problem && <pre class="banner">{run.problem}</pre>}
                    <div class="bar">
                        <Search
                            label="Search the tests"
                            example="Search names and failures"
                            value={search}
                            onChange={setSearch}
                        />
                        <Totals statuses={run.tests.map((each) => each.status)} chosen={status} onChoose={setStatus} />
                    </div>
                    <TestList entries={entries} />
                    {run.screens.length > 0 && <h3>Screens across profiles</h3>}
                    {run.screens.length > 0 && <ScreenList screens={run.screens} search={search} />}
                    {run.untouched && <h3>Widgets that no test touched</h3>}
                    {run.untouched && <pre class="output">{run.untouched.join("\n") || "none"}</pre>}
                </div>
            </main>
        </>
    );
}
