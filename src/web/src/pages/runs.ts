import { get, project } from "../api";
import { box, button, h, heading, link, status, table, when } from "../dom";
import { ask } from "../form";
import { diffReview } from "./review";
import { change } from "./shared";
import type { DiffReply, PageOfSuiteRunReply, RunReply, SuiteRunReply } from "../schema";

export const runsTable = (runs: RunReply[]): HTMLElement =>
  table(
    ["Test", "Result", "Time", "When"],
    runs.map((run) => [
      link(run.name, `#runs/test-${run.id}`),
      status(run.flaky ? "flaky" : run.status),
      `${run.durationMs} ms`,
      when(run.createdAt),
    ]),
    "No runs yet.",
  );

async function listPage(offset: number): Promise<HTMLElement> {
  const { data, total, limit } = await get<PageOfSuiteRunReply>(`${project}/suite-runs?offset=${offset}`);
  const clean = (): void =>
    ask("Delete old runs", "Delete", [{ label: "Older than this many days", value: "30" }], ([days]) =>
      change("POST", "/api/admin/cleanup", { days: Number.isNaN(Number(days)) ? days : Number(days) }),
    );
  return box(
    "page",
    heading("Runs", button("Clean up", clean)),
    table(
      ["When", "Result", "Passed", "Failed", "Name", "Target"],
      data.map((run) => [
        link(when(run.createdAt), `#runs/suite-${run.id}`),
        status(run.status),
        String(run.passed),
        String(run.failed),
        run.label,
        run.target,
      ]),
      "No runs yet.",
    ),
    box(
      "bar",
      offset > 0 && link("Newer", `#runs/from-${Math.max(0, offset - limit)}`),
      offset + limit < total && link("Older", `#runs/from-${offset + limit}`),
    ),
  );
}

async function suitePage(id: number): Promise<HTMLElement> {
  const run = await get<SuiteRunReply>(`/api/suite-runs/${id}`);
  return box(
    "page",
    heading(`${run.label ?? "Run"} of ${when(run.createdAt)}`, status(run.status)),
    run.error && h("pre", { className: "banner" }, run.error),
    runsTable(
      (run.runs ?? []).toSorted((one, other) => Number(other.status === "failed") - Number(one.status === "failed")),
    ),
  );
}

async function testPage(id: number): Promise<HTMLElement> {
  const [run, diffs] = [await get<RunReply>(`/api/runs/${id}`), await get<DiffReply[]>(`/api/runs/${id}/diffs`)];
  const steps = (run.stepResults ?? []).map((step) => [
    String(step.line ?? ""),
    h("code", {}, step.action),
    status(step.status),
    `${step.durationMs ?? "?"} ms`,
  ]);
  return box(
    "page",
    heading(
      run.name,
      status(run.flaky ? "flaky" : run.status),
      run.hasTrace && link("Bug report", `/api/runs/${id}/bug-report`),
    ),
    run.hasTrace
      ? h("iframe", { src: `/api/runs/${id}/trace`, title: "Trace" })
      : run.error && h("pre", { className: "output" }, run.error),
    diffs.length > 0 && diffReview(diffs),
    table(["Line", "Step", "Result", "Target time"], steps, "It took no steps."),
  );
}

export function runsPage(argument = ""): Promise<HTMLElement> {
  const [kind, number] = argument.split("-");
  return (kind === "suite" ? suitePage : kind === "test" ? testPage : listPage)(Number(number ?? 0));
}
