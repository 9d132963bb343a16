import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { api, project } from "../api";
import { Button } from "../controls/Button";
import { ask } from "../controls/dialog";
import { attempt } from "../controls/toasts";
import { RunOutput, StopButton } from "../editing/run-log";
import { askForNewFile } from "../pages/FilePage";
import { Note, Search, Totals } from "../shared/basics";
import { Split } from "../shared/Split";
import { tests } from "./test-list";
import { TestDetails } from "./TestDetails";
import { TestTree } from "./TestTree";

function askForImport(): void {
    ask("Import", "Import", [{ label: "A file that Export wrote", type: "file" }], async ([text = ""]) => {
        await api("POST", `${project}/import`, JSON.parse(text) as object);
        await tests.load();
    });
}

function Sidebar(): VNode {
    const isRunning = tests.log.isRunning.value;
    const isFiltered = tests.search.value !== "" || tests.status.value !== "";
    return (
        <div class="column padded">
            <div class="bar">
                <Button needs="run" primary disabled={isRunning} onClick={() => tests.runShown()}>
                    {isFiltered ? "Run these" : "Run all"}
                </Button>
                <Button
                    needs="run"
                    disabled={isRunning || !tests.failed.value.length}
                    onClick={() => tests.run(tests.failed.value)}
                >
                    Run failed
                </Button>
                <Button
                    needs="run"
                    pressed={tests.isWatching.value}
                    onClick={() => tests.watch(!tests.isWatching.value)}
                >
                    Watch
                </Button>
                <StopButton log={tests.log} />
            </div>
            <Search
                label="Filter the tests"
                example="Filter: settings"
                value={tests.search.value}
                onChange={(text) => (tests.search.value = text)}
            />
            <Totals
                statuses={tests.found.value.map((test) => tests.resultOf(test).status)}
                chosen={tests.status.value}
                onChoose={(status) => (tests.status.value = status)}
            />
            <TestTree />
            <div class="bar">
                <Button needs="run" onClick={() => askForNewFile("tests")}>
                    New
                </Button>
                <Button needs="run" onClick={askForImport}>
                    Import
                </Button>
                <a href={`${project}/export`}>Export</a>
            </div>
        </div>
    );
}

export function TestsPage(): VNode {
    useEffect(() => void attempt(() => tests.load()), []);
    const chosen = tests.cases.value?.find(({ id }) => id === tests.chosenId.value);
    return (
        <Split name="the tests" side="left" initial={22}>
            <Split name="the tests' output" side="bottom" initial={22}>
                <Sidebar />
                <RunOutput log={tests.log} />
            </Split>
            {chosen ? (
                <TestDetails key={chosen.id} test={chosen} />
            ) : (
                <Note>Choose a test to see its last run, to step through it, or to record from its end.</Note>
            )}
        </Split>
    );
}
