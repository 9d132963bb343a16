import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { api, get, project } from "../api";
import { Button, change, DeleteButton } from "../controls/Button";
import { ask } from "../controls/dialog";
import { Loaded, reload } from "../controls/loading";
import { toast } from "../controls/toasts";
import { Draft, type Kind } from "../editing/draft";
import { DraftEditor } from "../editing/DraftEditor";
import { RunLog, RunOutput, StopButton } from "../editing/run-log";
import type { BaselineReply, PageOfRunReply, SourceFile } from "../schema";
import { Heading, Note, Table, Tabs, when } from "../shared/basics";
import { Split } from "../shared/Split";
import { target } from "../target";
import { RunsTable } from "./RunsPage";

const starters: Record<Kind, string> = {
    tests: 'from lvv import expect\n\n\ndef test_it(ui):\n    expect(ui.get("title")).to_be_visible()\n',
    flows: '"""Use it in a test with: from flows.NAME import run"""\n\n\ndef run(ui):\n    ui.get("btn_settings").click()\n',
};

function show(kind: Kind, id?: string): void {
    location.hash = id ? `${kind}/${id}` : kind;
}

export function askForNewFile(kind: Kind): void {
    const field = { label: "Name", example: kind === "tests" ? "settings" : "sign_in" };
    ask(`New ${kind.slice(0, -1)}`, "Create", [field], async ([name]) =>
        show(kind, (await api<SourceFile>("POST", `/api/${kind}`, { name, code: starters[kind] })).id),
    );
}

export function FlowsPage(): VNode {
    const row = ({ id, path, updatedAt }: SourceFile) => [<a href={`#flows/${id}`}>{path}</a>, when(updatedAt)];
    return (
        <div class="page">
            <Heading title="Flows: helper modules that tests share">
                <Button needs="run" primary onClick={() => askForNewFile("flows")}>
                    New
                </Button>
            </Heading>
            <Loaded name="flows" load={() => get<SourceFile[]>(`${project}/flows`)}>
                {(flows) => <Table heads={["File", "Saved"]} rows={flows.map(row)} empty="No flows yet." />}
            </Loaded>
        </div>
    );
}

function References({ id }: { id: string }): VNode {
    const figure = ({ id: baseline, screenshotPath }: BaselineReply): VNode => (
        <figure key={baseline}>
            {screenshotPath.endsWith(".png") && <img src={`/api/baselines/${baseline}`} alt="" />}
            <div class="bar">
                {screenshotPath}
                <DeleteButton what={screenshotPath} onDelete={() => change("DELETE", `/api/baselines/${baseline}`)} />
            </div>
        </figure>
    );
    return (
        <Loaded name={id} load={() => get<BaselineReply[]>(`/api/tests/${id}/baselines`)}>
            {(all) =>
                all.length ? (
                    <div class="scroll padded references">{all.map(figure)}</div>
                ) : (
                    <Note>It names no reference that exists.</Note>
                )
            }
        </Loaded>
    );
}

function PastRuns({ id }: { id: string }): VNode {
    return (
        <div class="scroll">
            <Loaded name={id} load={() => get<PageOfRunReply>(`/api/tests/${id}/runs`)}>
                {({ data }) => <RunsTable runs={data} />}
            </Loaded>
        </div>
    );
}

function Edited({ kind, draft }: { kind: Kind; draft: Draft }): VNode {
    const log = useMemo(() => new RunLog(), []);
    const { id, name, path } = draft.disk.value;
    const save = async (newName?: string): Promise<void> => {
        show(kind, await draft.save(newName));
        toast(`Saved ${draft.disk.value.path}`);
    };
    const saveAndRun = async (): Promise<void> => {
        await save();
        await log.run(target.path(`tests/${id}/run`));
        reload();
    };
    const remove = async (): Promise<void> => {
        await api("DELETE", `/api/${kind}/${id}`);
        show(kind);
    };
    const editor = <DraftEditor draft={draft} />;
    return (
        <>
            <div class="bar padded ruled">
                <h2>
                    {path} {draft.isEdited.value && <span class="warning">not saved</span>}
                </h2>
                <Button needs="run" primary onClick={() => save()}>
                    Save
                </Button>
                {kind === "tests" && (
                    <Button needs="run" onClick={saveAndRun}>
                        Save and run
                    </Button>
                )}
                <StopButton log={log} />
                <Button needs="view" disabled={!draft.isEdited.value} onClick={() => draft.discard()}>
                    Discard changes
                </Button>
                <Button
                    needs="run"
                    onClick={() =>
                        ask("Rename", "Rename", [{ label: "Name", value: name }], ([newName]) => save(newName))
                    }
                >
                    Rename
                </Button>
                {kind === "tests" && (
                    <Button
                        needs="run"
                        onClick={async () => show(kind, (await api<SourceFile>("POST", `/api/tests/${id}/clone`)).id)}
                    >
                        Clone
                    </Button>
                )}
                <DeleteButton what={path} onDelete={remove} />
                {kind === "tests" && <a href={`/api/tests/${id}/export`}>Export</a>}
            </div>
            {kind === "flows" ? (
                editor
            ) : (
                <Split name="the file's results" side="right" initial={40}>
                    {editor}
                    <Tabs
                        panels={{
                            Output: <RunOutput log={log} />,
                            References: <References id={id} />,
                            Runs: <PastRuns id={id} />,
                        }}
                    />
                </Split>
            )}
        </>
    );
}

export function FilePage({ kind, id }: { kind: Kind; id: string }): VNode {
    return (
        <Loaded name={id} load={() => Draft.open(kind, id)}>
            {(draft) => <Edited key={id} kind={kind} draft={draft} />}
        </Loaded>
    );
}
