import { Fragment, type VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../controls/Button";
import type { CaseReply } from "../schema";
import { duration, Note, Sign, useReveal } from "../shared/basics";
import { tests } from "./test-list";

const maxRows = 2000;

// A file shows the first of these that any of its tests has.
const precedence = ["running", "failed", "queued", "not run", "flaky", "passed", "skipped"];

function RunButton({ name, cases }: { name: string; cases: CaseReply[] }): VNode {
    return (
        <Button needs="run" label={`Run ${name}`} disabled={tests.log.isRunning.value} onClick={() => tests.run(cases)}>
            ▶
        </Button>
    );
}

function TestRow({ test }: { test: CaseReply }): VNode {
    const { status, durationMs, isOutdated } = tests.resultOf(test);
    const isChosen = test.id === tests.chosenId.value;
    const element = useReveal<HTMLDivElement>(isChosen);
    const name = test.function ?? (test.problem ? "(cannot be loaded)" : "(the script)");
    return (
        <div
            role="treeitem"
            class="line test"
            ref={isChosen ? element : undefined}
            aria-level={2}
            aria-selected={isChosen}
            title={test.id}
            onClick={() => (tests.chosenId.value = test.id)}
        >
            <Sign of={status} />
            <span>{name}</span>
            <time>{isOutdated ? "edited since" : durationMs !== undefined && duration(durationMs)}</time>
            <RunButton name={test.function ?? test.file} cases={[test]} />
        </div>
    );
}

/** The files, with their test functions below them. */
export function TestTree(): VNode {
    const [folded, setFolded] = useState<string[]>([]);
    const shown = tests.shown.value;
    const files = new Map<string, CaseReply[]>();
    for (const test of shown) {
        if (!files.has(test.file)) files.set(test.file, []);
        files.get(test.file)!.push(test);
    }
    // In a large suite the files start folded.
    const isOpen = (file: string): boolean => folded.includes(file) === shown.length > maxRows;
    const toggle = (file: string): void =>
        setFolded(folded.includes(file) ? folded.filter((other) => other !== file) : [...folded, file]);
    const takeKey = (event: KeyboardEvent): void => {
        const rows = shown.filter(({ file }) => isOpen(file));
        const next =
            rows[
                rows.findIndex(({ id }) => id === tests.chosenId.value) +
                    ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? NaN)
            ];
        if (!next) return;
        event.preventDefault();
        tests.chosenId.value = next.id;
    };
    return (
        <div class="rows" role="tree" tabIndex={0} aria-label="Tests" onKeyDown={takeKey}>
            {[...files].map(([file, cases]) => (
                <Fragment key={file}>
                    <div
                        role="treeitem"
                        class="line"
                        aria-level={1}
                        aria-expanded={isOpen(file)}
                        title={file}
                        onClick={() => toggle(file)}
                    >
                        <span class="twisty" />
                        <Sign
                            of={
                                precedence.find((status) =>
                                    cases.some((test) => tests.resultOf(test).status === status),
                                ) ?? "not run"
                            }
                        />
                        <b>{file}</b>
                        <time>{cases.length}</time>
                        <RunButton name={`all of ${file}`} cases={cases} />
                    </div>
                    {isOpen(file) && cases.map((test) => <TestRow key={test.id} test={test} />)}
                </Fragment>
            ))}
            {tests.cases.value && !shown.length && (
                <Note>
                    {tests.cases.value.length
                        ? "No test matches."
                        : "No tests yet. Record one in the inspector, or press New."}
                </Note>
            )}
        </div>
    );
}
