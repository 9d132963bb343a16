import { batch, computed, signal } from "@preact/signals";
import { get, project } from "../api";
import { attempt } from "../controls/toasts";
import { RunLog } from "../editing/run-log";
import type { CaseReply, RevisionReply, RunEvent, RunEventStepHeld, StepSummary, TestFile } from "../schema";
import { target } from "../target";

export interface Result {
  status: string;
  runId?: string | null;
  durationMs?: number;
  /** Its file has been saved since it ran. */
  isOutdated?: boolean;
}

const watchMs = 700;

/** The project's tests, and the run of them that this page has started. It goes on while another page is shown. */
class TestList {
  readonly cases = signal<CaseReply[] | null>(null);
  readonly search = signal("");
  readonly status = signal("");
  readonly chosenId = signal("");
  readonly isWatching = signal(false);
  readonly log = new RunLog();
  /** The steps so far of the test that is running, and the one that it waits before. */
  readonly steps = signal<StepSummary[]>([]);
  readonly held = signal<RunEventStepHeld | null>(null);
  readonly isStepping = signal(false);

  readonly found = computed(() =>
    (this.cases.value ?? []).filter(({ id }) => id.toLowerCase().includes(this.search.value.toLowerCase())),
  );
  readonly shown = computed(() => this.found.value.filter((test) => this.isShown(this.resultOf(test).status)));
  readonly failed = computed(() => this.found.value.filter((test) => this.resultOf(test).status === "failed"));

  private readonly results = signal<Record<string, Result>>({});
  private savedAt = new Map<string, string>();
  private watchTimer = 0;

  resultOf(test: CaseReply): Result {
    const live = this.results.value[test.id];
    if (live) return live;
    if (test.problem) return { status: "failed" };
    if (!test.lastRun) return { status: "not run" };
    const { id, flaky, status, durationMs, createdAt } = test.lastRun;
    return {
      status: flaky ? "flaky" : status,
      runId: id,
      durationMs,
      isOutdated: createdAt < (this.savedAt.get(test.fileId) ?? ""),
    };
  }

  /** From the files and the history, which also knows the runs of the command line. */
  async load(): Promise<void> {
    const [cases, files] = await Promise.all([
      get<CaseReply[]>(`${project}/cases`),
      get<TestFile[]>(`${project}/tests`),
    ]);
    this.savedAt = new Map(files.map(({ id, updatedAt }) => [id, updatedAt]));
    batch(() => {
      this.cases.value = cases;
      if (!this.log.isRunning.value) this.results.value = {};
    });
  }

  async runShown(): Promise<void> {
    await this.load();
    await this.run(this.shown.value);
  }

  async run(tests: CaseReply[], step = false): Promise<void> {
    if (this.log.isRunning.value || !tests.length) return;
    this.isStepping.value = step;
    this.note(tests, { status: "queued" });
    await this.log.run(target.path("cases/run"), { tests: this.pathsOf(tests), step }, (event) => this.take(event));
    // An earlier pass must not stand for a test that this run never finished.
    this.note(
      tests.filter((test) => ["queued", "running"].includes(this.resultOf(test).status)),
      { status: "not run" },
    );
    this.held.value = null;
  }

  async step(toEnd: boolean): Promise<void> {
    this.held.value = null;
    await target.post("cases/step", { toEnd });
  }

  /** Runs the tests on show whenever a test, a helper or the app changes. */
  async watch(isOn: boolean): Promise<void> {
    const revision = async (): Promise<string> => (await get<RevisionReply>(`${project}/revision`)).revision;
    clearInterval(this.watchTimer);
    let known = isOn ? await revision() : "";
    let isBusy = false;
    const check = async (): Promise<void> => {
      const now = await revision();
      if (now === known) return;
      known = now;
      await this.runShown();
    };
    this.isWatching.value = isOn;
    if (!isOn) return;
    this.watchTimer = setInterval(() => {
      if (isBusy || this.log.isRunning.value || target.state.value?.recording) return;
      isBusy = true;
      void attempt(check).then(() => (isBusy = false));
    }, watchMs);
  }

  private isShown(status: string): boolean {
    return ["", status].includes(this.status.value) || status === "queued" || status === "running";
  }

  /** A file stands for all of its tests, which keeps the list short. */
  private pathsOf(tests: CaseReply[]): string[] {
    const wanted = new Set(tests.map(({ id }) => id));
    const partial = new Set(this.cases.value?.filter(({ id }) => !wanted.has(id)).map(({ file }) => file));
    return [...new Set(tests.map(({ id, file }) => (partial.has(file) ? id : file)))];
  }

  private note(tests: { id: string }[], result: Result): void {
    this.results.value = { ...this.results.value, ...Object.fromEntries(tests.map(({ id }) => [id, result])) };
  }

  private take(event: RunEvent): void {
    if (event.type === "test-start") {
      this.steps.value = [];
      this.note([{ id: event.testName }], { status: "running" });
    }
    if (event.type === "step-result") this.steps.value = [...this.steps.value, event.stepResult];
    if (event.type === "step-held") this.held.value = event;
    if (event.type === "test-complete") {
      const { testName, testId, status, runId, durationMs } = event;
      // A file that has broken since it was listed fails as a whole.
      const inFile = this.cases.value?.filter(({ fileId }) => fileId === testId && !testName.includes("::")) ?? [];
      this.note([{ id: testName }, ...inFile], { status, runId, durationMs });
    }
  }
}

export const tests = new TestList();
