import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { get } from "../api";
import { Button } from "../controls/Button";
import { Loaded } from "../controls/loading";
import { LiveScreen } from "../inspector/LiveScreen";
import { recorder } from "../inspector/recorder";
import { RunView, StepList } from "../pages/RunView";
import type { CaseReply, SourceCode } from "../schema";
import { Note, Status } from "../shared/basics";
import { Properties } from "../shared/Properties";
import { Source } from "../shared/Source";
import { Split } from "../shared/Split";
import { Tree } from "../shared/Tree";
import { Selection } from "../shared/widgets";
import { tests } from "./test-list";

function SourceOf({ test, line }: { test: CaseReply; line: number | null }): VNode {
    return (
        <Loaded name={test.fileId} load={() => get<SourceCode>(`/api/tests/${test.fileId}`)}>
            {({ code }) => <Source code={code} line={line} />}
        </Loaded>
    );
}

/** A test in progress. While it is held before a step, its widgets can be looked into. */
function Progress({ test }: { test: CaseReply }): VNode {
    const held = tests.held.value;
    const selection = useMemo(() => new Selection("id"), []);
    const picked = selection.picked.value?.widget;
    useLayoutEffect(() => void (held?.tree && (selection.root.value = held.tree)), [held]);
    return (
        <Split name="the running test" side="left" initial={33}>
            <Split name="its steps" side="bottom" initial={40}>
                <SourceOf test={test} line={held?.line ?? tests.steps.value.at(-1)?.line ?? test.line} />
                <StepList steps={tests.steps.value} />
            </Split>
            <Split name="its widgets" side="right" initial={28}>
                <div class="column">
                    {tests.isStepping.value && (
                        <div class="line padded">
                            <Button needs="run" primary disabled={!held} onClick={() => tests.step(false)}>
                                Next step
                            </Button>
                            <Button needs="run" disabled={!held} onClick={() => tests.step(true)}>
                                Continue
                            </Button>
                            <code role="status">{held && `Paused before ${held.action}`}</code>
                        </div>
                    )}
                    <LiveScreen selection={selection} zoom={0} />
                </div>
                <Split name="its properties" side="bottom" initial={45}>
                    <Tree selection={selection} />
                    <div class="scroll padded">{picked && <Properties widget={picked} />}</div>
                </Split>
            </Split>
        </Split>
    );
}

async function recordFromEnd(test: CaseReply): Promise<void> {
    await recorder().continueAfter(test);
    location.hash = "inspector";
}

function Body({ test }: { test: CaseReply }): VNode {
    const { status, runId } = tests.resultOf(test);
    if (status === "running") return <Progress test={test} />;
    if (runId) return <RunView id={runId} source={<SourceOf test={test} line={test.line} />} />;
    return (
        <>
            {test.problem ? (
                <pre class="banner">{test.problem}</pre>
            ) : (
                status === "failed" && <Note>The run's output says why it failed.</Note>
            )}
            <SourceOf test={test} line={test.line} />
        </>
    );
}

export function TestDetails({ test }: { test: CaseReply }): VNode {
    const isRunning = tests.log.isRunning.value;
    return (
        <>
            <div class="bar padded ruled">
                <Status of={tests.resultOf(test).status} />
                <h2>{test.id}</h2>
                <Button needs="run" disabled={isRunning} onClick={() => tests.run([test])}>
                    Run
                </Button>
                <Button needs="run" disabled={isRunning} onClick={() => tests.run([test], true)}>
                    Step through
                </Button>
                <Button needs="run" disabled={isRunning || !test.function} onClick={() => recordFromEnd(test)}>
                    Record from its end
                </Button>
                <a href={`#tests/${test.fileId}`}>Edit</a>
            </div>
            <Body test={test} />
        </>
    );
}
