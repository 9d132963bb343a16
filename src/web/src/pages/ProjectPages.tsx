/** The pages that edit lvvsim.project.json. */
import type { VNode } from "preact";
import { get, project } from "../api";
import { Button, change, DeleteButton } from "../controls/Button";
import { ask } from "../controls/dialog";
import { Loaded } from "../controls/loading";
import { RunLog, RunOutput, StopButton } from "../editing/run-log";
import type { ProjectReply, ScheduleReply, SourceFile, SuiteReply, TargetsReply } from "../schema";
import { type Choice, choices, Heading, Note, Table, when } from "../shared/basics";
import { target } from "../target";

const suiteLog = new RunLog();

const put = (kind: string, id: string | undefined, body: object): Promise<void> =>
    id ? change("PUT", `/api/${kind}/${id}`, body) : change("POST", `/api/${kind}`, body);

async function editSuite(suite?: SuiteReply): Promise<void> {
    const tests = await get<SourceFile[]>(`${project}/tests`);
    const fields = [
        { label: "Name", example: "smoke", value: suite?.name },
        { label: "Tests", choices: tests.map(({ id, path }): Choice => [id, path]), many: suite?.testIds ?? [] },
    ];
    ask("Suite", "Save", fields, ([name, ids]) => put("suites", suite?.id, { name, testIds: ids?.split(" ") }));
}

export function SuitesPage(): VNode {
    const row = (suite: SuiteReply) => [
        suite.name,
        suite.testIds.length,
        <div class="bar">
            <Button needs="run" onClick={() => suiteLog.run(target.path(`suites/${suite.id}/run`))}>
                Run
            </Button>
            <Button needs="run" onClick={() => editSuite(suite)}>
                Edit
            </Button>
            <DeleteButton what={suite.name} onDelete={() => change("DELETE", `/api/suites/${suite.id}`)} />
            <a href={`/api/suites/${suite.id}/export`}>Export</a>
        </div>,
    ];
    return (
        <div class="page column">
            <Heading title="Suites">
                <StopButton log={suiteLog} />
                <Button needs="run" primary onClick={() => editSuite()}>
                    New
                </Button>
            </Heading>
            <Loaded name="suites" load={() => get<SuiteReply[]>(`${project}/suites`)}>
                {(suites) => (
                    <Table
                        heads={["Name", "Files", ""]}
                        rows={suites.map(row)}
                        empty="No suites yet. One runs here, or with lvvsim run --suite NAME."
                    />
                )}
            </Loaded>
            <RunOutput log={suiteLog} />
        </div>
    );
}

async function editSchedule(old?: ScheduleReply): Promise<void> {
    const [suites, { targets }] = await Promise.all([
        get<SuiteReply[]>(`${project}/suites`),
        get<TargetsReply>("/api/targets"),
    ]);
    const suiteChoices: Choice[] = [["", "Every test"], ...suites.map(({ id, name }): Choice => [id, name])];
    const fields = [
        { label: "Name", example: "nightly", value: old?.name },
        { label: "When (cron, in the server's time)", example: "0 2 * * *", value: old?.cronExpression },
        { label: "Suite", choices: suiteChoices, value: old?.suiteId ?? "" },
        { label: "Target", choices: choices(targets.map(({ id }) => id)), value: old?.targetId ?? target.id.value },
    ];
    ask("Schedule", "Save", fields, ([name, cronExpression, suiteId, targetId]) =>
        put("schedules", old?.id, { name, cronExpression, suiteId, targetId }),
    );
}

export function SchedulesPage(): VNode {
    const row = (item: ScheduleReply) => [
        item.name,
        <code>{item.cronExpression}</code>,
        item.enabled ? when(item.nextRunAt) : "off",
        item.lastOutcome,
        <div class="bar">
            <Button needs="run" onClick={() => put("schedules", item.id, { enabled: !item.enabled })}>
                {item.enabled ? "Turn off" : "Turn on"}
            </Button>
            <Button needs="run" onClick={() => editSchedule(item)}>
                Edit
            </Button>
            <DeleteButton what={item.name} onDelete={() => change("DELETE", `/api/schedules/${item.id}`)} />
        </div>,
    ];
    return (
        <div class="page">
            <Heading title="Schedules">
                <Button needs="run" primary onClick={() => editSchedule()}>
                    New
                </Button>
            </Heading>
            <Loaded name="schedules" load={() => get<ScheduleReply[]>(`${project}/schedules`)}>
                {(all) => (
                    <Table
                        heads={["Name", "Cron", "Next", "Last", ""]}
                        rows={all.map(row)}
                        empty="No schedules yet. They run while this server is up."
                    />
                )}
            </Loaded>
        </div>
    );
}

/** Reads the variables again first, so that a change made elsewhere is kept. */
async function replaceVariable(old: string | undefined, added: Record<string, string>): Promise<void> {
    const others = Object.entries((await get<ProjectReply>(project)).variables ?? {}).filter(([name]) => name !== old);
    await change("PUT", project, { variables: { ...Object.fromEntries(others), ...added } });
}

function editVariable(old?: string, oldValue?: string): void {
    const fields = [
        { label: "Name", example: "PIN", value: old },
        { label: "Value", example: "1234", value: oldValue, optional: true },
    ];
    ask("Variable", "Save", fields, ([name = "", value = ""]) => replaceVariable(old, { [name]: value }));
}

export function VariablesPage(): VNode {
    const row = ([name, value]: [string, string]) => [
        name,
        value,
        <div class="bar">
            <Button needs="run" onClick={() => editVariable(name, value)}>
                Edit
            </Button>
            <DeleteButton what={name} onDelete={() => replaceVariable(name, {})} />
        </div>,
    ];
    return (
        <div class="page">
            <Heading title="Variables">
                <Button needs="run" primary onClick={() => editVariable()}>
                    New
                </Button>
            </Heading>
            <Loaded name="variables" load={() => get<ProjectReply>(project)}>
                {({ variables }) =>
                    variables ? (
                        <Table
                            heads={["Name", "Value", ""]}
                            rows={Object.entries(variables).map(row)}
                            empty="No variables yet."
                        />
                    ) : (
                        <Note>Variables are shown only to a token with the scope run.</Note>
                    )
                }
            </Loaded>
            <Note>
                A test reads one with ui.variable("NAME"). They are kept in version control, so give secrets as
                environment variables instead.
            </Note>
        </div>
    );
}
