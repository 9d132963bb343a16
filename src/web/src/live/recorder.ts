import { api } from "../api";
import { box, button, link, toast } from "../dom";
import { Editor, RunOutput } from "../editor";
import { ask } from "../form";
import { target } from "../target";
import type { CodeReply, SourceFile } from "../schema";

const starter = `from lvv import expect


def test_it(ui):
    # Write a test here, or press Record and use the screen.
    print(ui.info())
`;

export function recorderPanel(): HTMLElement {
  const [editor, output] = [new Editor(starter), new RunOutput()];
  let untouched = starter;
  const take = (code: string): void => void (editor.code = untouched = code);
  const begin = async (): Promise<void> => take((await target.post<CodeReply>("recorder/start")).code);
  const finish = async (): Promise<void> => {
    if (target.state?.recording) take((await target.post<CodeReply>("recorder/stop")).code);
  };

  const record = button(
    "Record",
    () => {
      if (target.state?.recording) return finish();
      return editor.code === untouched ? begin() : ask("Recording replaces what you have typed", "Record", [], begin);
    },
    "primary",
  );
  const screenshot = button("Assert screen", () => target.post("recorder/assert", { what: "screenshot" }));
  const run = button("Run", async () => {
    await finish();
    await output.run(target.path("test/run"), { code: editor.code, reset: true });
  });
  const saved = link("", "");
  const save = button("Save", async () => {
    await finish();
    ask("Save the test", "Save", [{ label: "Name", example: "raise the target" }], async ([name = ""]) => {
      const code = editor.code.replace(
        "def test_recorded(",
        `def test_${
          name
            .toLowerCase()
            .match(/[a-z0-9]+/g)
            ?.join("_") ?? "recorded"
        }(`,
      );
      const { id, path } = await api<SourceFile>("POST", "/api/tests", { name, code });
      Object.assign(saved, { href: `#tests/${id}`, textContent: path });
      toast(`Saved ${path}`);
    });
  });

  target.on("recording", ({ code }) => target.state?.recording && take(code));
  target.on("state", ({ recording, state }) => {
    record.textContent = recording ? "Stop recording" : "Record";
    screenshot.hidden = !recording;
    run.disabled = record.disabled = state === "testing";
  });
  return box("column", box("bar", record, screenshot, run, save, saved), box("split", editor.element, output.element));
}
