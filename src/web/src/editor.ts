import { python } from "@codemirror/lang-python";
import { oneDark } from "@codemirror/theme-one-dark";
import { basicSetup, EditorView } from "codemirror";
import { stream } from "./api";
import { box, button, h, messageOf } from "./dom";
import type { RunEvent } from "./schema";

export class Editor {
  readonly element = box("editor");
  private readonly view: EditorView;

  constructor(code: string) {
    const theme = matchMedia("(prefers-color-scheme: dark)").matches ? [oneDark] : [];
    this.view = new EditorView({
      doc: code,
      parent: this.element,
      extensions: [basicSetup, python(), EditorView.contentAttributes.of({ "aria-label": "Test code" }), ...theme],
    });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  set code(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: insert.length },
      scrollIntoView: true,
    });
  }
}

/** Shows a run while it goes. */
export class RunOutput {
  private readonly lines = h("pre", { className: "output", role: "log", ariaLabel: "Run output" });
  private abort = new AbortController();
  private readonly stop = Object.assign(
    button("Stop", () => this.abort.abort()),
    { hidden: true },
  );
  readonly element = box("run", this.stop, this.lines);

  async run(path: string, body: object = {}): Promise<void> {
    this.lines.replaceChildren();
    this.abort = new AbortController();
    this.stop.hidden = false;
    try {
      await stream(path, body, (event) => this.show(event), this.abort.signal);
    } catch (error) {
      this.add(this.abort.signal.aborted ? "Stopped.\n" : `${messageOf(error)}\n`, "failed");
    } finally {
      this.stop.hidden = true;
    }
  }

  private show(event: RunEvent): void {
    if (event.type === "output") this.add(event.text, "");
    if (event.type === "step-result")
      this.add(`  ${event.stepResult.action}\n`, event.stepResult.status === "failed" ? "failed" : "faint");
    if (event.type === "test-complete") {
      const name = event.testName.replace(/^.*\/inline\/[0-9a-f]{32}\//, "");
      this.add(`${event.status.toUpperCase()} ${name} (${event.durationMs} ms)\n`, event.status);
    }
    if ("error" in event && event.error) this.add(`${event.error}\n`, "failed");
  }

  private add(text: string, className: string): void {
    this.lines.append(h("span", { className }, text));
    if (this.lines.childElementCount > 2000) this.lines.firstChild?.remove();
    this.lines.scrollTop = this.lines.scrollHeight;
  }
}
