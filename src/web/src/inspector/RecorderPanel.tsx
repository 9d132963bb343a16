import type { VNode } from "preact";
import { Button } from "../controls/Button";
import { ask } from "../controls/dialog";
import { DraftEditor } from "../editing/DraftEditor";
import { Editor } from "../editing/Editor";
import { RunLog, RunOutput, StopButton } from "../editing/run-log";
import { Split } from "../shared/Split";
import { target } from "../target";
import { recorder } from "./recorder";

const log = new RunLog();

async function run(): Promise<void> {
    await recorder().stop();
    await log.run(target.path("test/run"), { code: recorder().code.value, reset: true });
}

async function save(): Promise<void> {
    await recorder().stop();
    const draft = recorder().file.value;
    if (draft) return recorder().save(draft);
    ask("Save the test", "Save", [{ label: "Name", example: "raise the target" }], ([name = ""]) =>
        recorder().saveAs(name),
    );
}

export function RecorderPanel(): VNode {
    const isRecording = target.state.value?.recording ?? false;
    const isTesting = target.state.value?.state === "testing";
    const draft = recorder().file.value;
    return (
        <>
            <div class="bar padded">
                <Button
                    needs="control"
                    primary
                    disabled={isTesting}
                    onClick={() => (isRecording ? recorder().stop() : recorder().start())}
                >
                    {isRecording ? "Stop recording" : "Record"}
                </Button>
                {isRecording && (
                    <Button needs="control" onClick={() => target.post("recorder/assert", { what: "screenshot" })}>
                        Assert screen
                    </Button>
                )}
                <Button needs="run" disabled={isTesting} onClick={run}>
                    Run
                </Button>
                <StopButton log={log} />
                <Button needs="run" onClick={save}>
                    Save
                </Button>
                {draft && <a href={`#tests/${draft.disk.value.id}`}>{draft.disk.value.path}</a>}
                {draft?.isEdited.value && <span class="warning">not saved</span>}
                {draft && (
                    <Button needs="view" disabled={isRecording} onClick={() => recorder().open("")}>
                        Close the file
                    </Button>
                )}
            </div>
            <Split name="the run's output" side="right" initial={35}>
                {draft ? <DraftEditor draft={draft} /> : <Editor code={recorder().code} />}
                <RunOutput log={log} />
            </Split>
        </>
    );
}
