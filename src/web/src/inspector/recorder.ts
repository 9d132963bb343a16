import { type Signal, signal } from "@preact/signals";
import { api, get } from "../api";
import { attempt, toast } from "../controls/toasts";
import { Draft } from "../editing/draft";
import { defines, merge, parse } from "../editing/merge";
import type { CaseReply, CodeReply, RecorderReply, RecordingNews, SourceFile } from "../schema";
import { session } from "../session";
import { stored } from "../shared/stored";
import { target } from "../target";

const starter = `from lvv import expect


def test_it(ui):
    # Write a test here, or press Record and use the screen.
    print(ui.info())
`;

/** How far a recording has been written into the text. */
interface Progress {
  /** Empty until the server has told it. */
  id: string;
  /** A reply and the news may overtake each other. */
  revision?: number;
  function: string;
  applied: string[];
}

/** The text that recordings are written into: a scratch text, or a test file's draft. All of it outlives the page. */
class Recorder {
  readonly file = signal<Draft | null>(null);
  private readonly scratch = stored(`${session.project}:scratch`, starter);
  private readonly fileId = stored(`${session.project}:recorder-file`, "");
  private readonly progress = stored<Progress | null>(`${session.project}:recording`, null);
  private readonly opened = attempt(() => this.open(this.fileId.value));

  constructor() {
    target.on("recording", (news) => void this.opened.then(() => this.take(news)));
    target.on("state", () => void this.catchUp());
    void this.catchUp();
  }

  get code(): Signal<string> {
    return this.file.value?.code ?? this.scratch;
  }

  /** Each recording is a new function, below what is there. */
  async start(): Promise<void> {
    const name = this.freeName("test_recorded");
    this.progress.value = { id: "", function: name, applied: [] };
    await target.post("recorder/start", { name: name.slice("test_".length) });
  }

  async continueAfter(test: CaseReply): Promise<void> {
    await this.stop();
    const draft = await Draft.open("tests", test.fileId);
    if (draft.isEdited.value)
      throw new Error(`Save ${test.file} first, because the test that runs is the one on disk.`);
    await this.open(test.fileId);
    this.progress.value = { id: "", function: test.function!.split("[")[0]!.split("::").at(-1)!, applied: [] };
    await target.post("recorder/continue", { test: test.id });
  }

  async stop(): Promise<void> {
    if (!target.state.value?.recording) return;
    await target.post("recorder/stop");
    await this.catchUp();
  }

  async saveAs(name: string): Promise<void> {
    const words =
      name
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join("_")
        .replace(/^test_/, "") ?? "recorded";
    this.scratch.value = this.scratch.value.replace(/def test_recorded(?=(_\d+)?\()/g, `def test_${words}`);
    await this.namePictures();
    const { id, path } = await api<SourceFile>("POST", "/api/tests", { name, code: this.scratch.value });
    await this.open(id);
    this.scratch.value = starter;
    toast(`Saved ${path}`);
  }

  async save(draft: Draft): Promise<void> {
    await this.namePictures();
    await draft.save();
    toast(`Saved ${draft.disk.value.path}`);
  }

  /** An empty id goes back to the scratch text. A file's unsaved edits stay in its draft. */
  async open(id: string): Promise<void> {
    this.fileId.value = "";
    this.file.value = id ? await Draft.open("tests", id) : null;
    this.fileId.value = id;
  }

  private async namePictures(): Promise<void> {
    const code = this.code.value;
    const named = (await target.post<CodeReply>("recorder/pictures", { code })).code;
    if (named !== code) this.code.value = named;
  }

  /** News may have been missed while the page was closed or cut off. */
  private async catchUp(): Promise<void> {
    await this.opened;
    const reply = await get<RecorderReply>(target.path("recorder")).catch(() => null);
    if (reply?.latest && (reply.recording || reply.latest.id === this.progress.value?.id)) this.take(reply.latest);
  }

  private take({ id, name, code, revision }: RecordingNews): void {
    let progress = this.progress.value;
    if (progress?.id === id && revision <= (progress.revision ?? -1)) return;
    if (progress?.id !== id && progress?.id !== "")
      progress = { id, function: this.freeName(`test_${name}`), applied: [] };
    const recorded = parse(code);
    const text = this.code.value === starter ? "" : this.code.value;
    this.code.value = merge(text, progress.function, progress.applied, recorded);
    this.progress.value = { id, revision, function: progress.function, applied: recorded.statements };
  }

  private freeName(wanted: string): string {
    let name = wanted;
    for (let copy = 2; defines(this.code.value, name); copy++) name = `${wanted}_${copy}`;
    return name;
  }
}

let instance: Recorder | undefined;

/** Made at first use, when the project is known. */
export const recorder = (): Recorder => (instance ??= new Recorder());
