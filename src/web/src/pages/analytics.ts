import { get, project } from "../api";
import { box, h, heading, table } from "../dom";
import type { DayTotals, FlakyTest, SlowTest, Summary } from "../schema";

function trend(days: DayTotals[]): HTMLElement {
  const most = Math.max(1, ...days.map((day) => day.passed + day.failed));
  const part = (count: number, className: string): HTMLElement => {
    const element = h("span", { className });
    element.style.width = `${(100 * count) / most}%`;
    return element;
  };
  return table(
    ["Day", "Passed", "Failed", ""],
    days.map((day) => [
      day.date,
      String(day.passed),
      String(day.failed),
      box("meter", part(day.passed, "passed"), part(day.failed, "failed")),
    ]),
    "No runs in the last 30 days.",
  );
}

export async function analyticsPage(): Promise<HTMLElement> {
  const [summary, days, slowest, flaky] = await Promise.all([
    get<Summary>(`${project}/analytics/summary`),
    get<DayTotals[]>(`${project}/analytics/trends`),
    get<SlowTest[]>(`${project}/analytics/slowest?limit=10`),
    get<FlakyTest[]>(`${project}/analytics/flaky`),
  ]);
  const figure = (value: string, label: string): HTMLElement => box("figure", h("b", {}, value), label);
  return box(
    "page",
    heading("Analytics"),
    box(
      "bar",
      figure(`${summary.passRate}%`, "pass rate"),
      figure(String(summary.totalTests), "tests"),
      figure(String(summary.totalRuns), "runs"),
      figure(`${summary.avgDurationMs} ms`, "on average"),
    ),
    h("h3", {}, "Last 30 days"),
    trend(days),
    h("h3", {}, "Flaky over their last ten runs"),
    table(
      ["Test", "Runs", "Failures", "Passed on a retry"],
      flaky.map((test) => [test.name, String(test.runs), String(test.failures), String(test.passedOnRetry)]),
      "None.",
    ),
    h("h3", {}, "Slowest"),
    table(
      ["Test", "Average", "Longest"],
      slowest.map((test) => [test.name, `${test.avgDurationMs} ms`, `${test.maxDurationMs} ms`]),
      "No runs yet.",
    ),
  );
}
