/** The pages that edit lvvsim.project.json. */
import { get, project } from "../api";
import { box, button, h, heading, link, table, when } from "../dom";
import { RunOutput } from "../editor";
import { ask } from "../form";
import { target } from "../target";
import { change, deleteButton } from "./shared";
import type { ProjectReply, ScheduleReply, SourceFile, SuiteReply, TargetsReply } from "../schema";

const put = (kind: string, id: string | undefined, body: object): Promise<void> =>
  change(id ? "PUT" : "POST", `/api/${kind}${id ? `/${id}` : ""}`, body);

export async function suitesPage(): Promise<HTMLElement> {
  const [suites, tests, output] = [
    await get<SuiteReply[]>(`${project}/suites`),
    await get<SourceFile[]>(`${project}/tests`),
    new RunOutput(),
  ];
  const edit = (suite?: SuiteReply): void =>
    ask(
      "Suite",
      "Save",
      [
        { label: "Name", example: "smoke", value: suite?.name },
        { label: "Tests", choices: tests.map(({ id, path }) => [id, path]), many: suite?.testIds ?? [] },
      ],
      ([name, ids]) => put("suites", suite?.id, { name, testIds: ids?.split(" ") }),
    );
  const rows = suites.map((suite) => [
    suite.name,
    String(suite.testIds.length),
    box(
      "bar",
      button("Run", () => output.run(target.path(`suites/${suite.id}/run`))),
      button("Edit", () => edit(suite)),
      deleteButton(suite.name, `/api/suites/${suite.id}`),
      link("Export", `/api/suites/${suite.id}/export`),
    ),
  ]);
  return box(
    "page",
    heading(
      "Suites",
      button("New", () => edit(), "primary"),
    ),
    table(["Name", "Files", ""], rows, "No suites yet. One runs here, or with lvvsim run --suite NAME."),
    output.element,
  );
}

export async function schedulesPage(): Promise<HTMLElement> {
  const [schedules, suites] = [
    await get<ScheduleReply[]>(`${project}/schedules`),
    await get<SuiteReply[]>(`${project}/suites`),
  ];
  const { targets } = await get<TargetsReply>("/api/targets");
  const edit = (old?: ScheduleReply): void =>
    ask(
      "Schedule",
      "Save",
      [
        { label: "Name", example: "nightly", value: old?.name },
        { label: "When (cron, in the server's time)", example: "0 2 * * *", value: old?.cronExpression },
        {
          label: "Suite",
          choices: [["", "Every test"], ...suites.map(({ id, name }): [string, string] => [id, name])],
          value: old?.suiteId ?? "",
        },
        { label: "Target", choices: targets.map(({ id }) => [id, id]), value: old?.targetId ?? target.id },
      ],
      ([name, cronExpression, suiteId, targetId]) =>
        put("schedules", old?.id, { name, cronExpression, suiteId, targetId }),
    );
  const rows = schedules.map((item) => [
    item.name,
    h("code", {}, item.cronExpression),
    item.enabled ? when(item.nextRunAt) : "off",
    item.lastOutcome,
    box(
      "bar",
      button(item.enabled ? "Turn off" : "Turn on", () => put("schedules", item.id, { enabled: !item.enabled })),
      button("Edit", () => edit(item)),
      deleteButton(item.name, `/api/schedules/${item.id}`),
    ),
  ]);
  return box(
    "page",
    heading(
      "Schedules",
      button("New", () => edit(), "primary"),
    ),
    table(["Name", "Cron", "Next", "Last", ""], rows, "No schedules yet. They run while this server is up."),
  );
}

export async function variablesPage(): Promise<HTMLElement> {
  const { variables } = await get<ProjectReply>(project);
  if (!variables) throw new Error("Variables need a token with the scope run.");
  const without = (name?: string): object =>
    Object.fromEntries(Object.entries(variables).filter(([other]) => other !== name));
  const edit = (old?: string): void =>
    ask(
      "Variable",
      "Save",
      [
        { label: "Name", example: "PIN", value: old },
        { label: "Value", example: "1234", value: old && variables[old], optional: true },
      ],
      ([name = "", value]) => change("PUT", project, { variables: { ...without(old), [name]: value } }),
    );
  const rows = Object.entries(variables).map(([name, value]) => [
    name,
    value,
    box(
      "bar",
      button("Edit", () => edit(name)),
      button("Delete", () =>
        ask(`Delete ${name}?`, "Delete", [], () => change("PUT", project, { variables: without(name) })),
      ),
    ),
  ]);
  return box(
    "page",
    heading(
      "Variables",
      button("New", () => edit(), "primary"),
    ),
    table(["Name", "Value", ""], rows, "No variables yet."),
    h(
      "p",
      { className: "faint" },
      'A test reads one with ui.variable("NAME"). They are kept in version control, so give secrets as environment variables instead.',
    ),
  );
}
