import { api, get, project } from "../api";
import { box, button, h, heading, link, status, table, toast, when } from "../dom";
import { Editor, RunOutput } from "../editor";
import { ask } from "../form";
import { target } from "../target";
import { runsTable } from "./runs";
import { change, deleteButton, refresh } from "./shared";
import type { BaselineReply, PageOfRunReply, SourceCode, SourceFile, TestFile } from "../schema";

type Kind = "tests" | "flows";

const starters: Record<Kind, string> = {
  tests: 'from lvv import expect\n\n\ndef test_it(ui):\n    expect(ui.get("title")).to_be_visible()\n',
  flows:
    '"""Use it in a test with: from flows.NAME import run"""\n\n\ndef run(ui):\n    ui.get("btn_settings").click()\n',
};

function importBundle(): void {
  ask("Import", "Import", [{ label: "A file that Export wrote", type: "file" }], async (_, form) =>
    change(
      "POST",
      `${project}/import`,
      JSON.parse((await form.querySelector("input")?.files?.[0]?.text()) ?? "") as object,
    ),
  );
}

async function listPage(kind: Kind): Promise<HTMLElement> {
  const [files, output, isTests] = [await get<TestFile[]>(`${project}/${kind}`), new RunOutput(), kind === "tests"];
  const create = (): void =>
    ask(
      `New ${kind.slice(0, -1)}`,
      "Create",
      [{ label: "Name", example: isTests ? "settings" : "sign_in" }],
      async ([name]) => {
        location.hash = `${kind}/${(await api<SourceFile>("POST", `/api/${kind}`, { name, code: starters[kind] })).id}`;
      },
    );
  const rows = files.map((file) => [
    link(file.path, `#${kind}/${file.id}`),
    isTests && status(file.lastRunStatus),
    isTests && when(file.lastRunAt),
    box(
      "bar",
      isTests && button("Run", () => output.run(target.path(`tests/${file.id}/run`))),
      isTests && button("Clone", () => change("POST", `/api/tests/${file.id}/clone`)),
      deleteButton(file.path, `/api/${kind}/${file.id}`),
    ),
  ]);
  const actions = isTests
    ? [
        button("Run all", () => output.run(target.path("projects/default/run-all"))),
        button("Import", importBundle),
        link("Export", `${project}/export`),
      ]
    : [];
  return box(
    "page",
    heading(isTests ? "Tests" : "Flows: helper modules that tests share", button("New", create, "primary"), ...actions),
    table(["File", isTests ? "Last run" : "", "", ""], rows, `No ${kind} yet.`),
    output.element,
  );
}

async function baselines(id: string): Promise<HTMLElement> {
  const all = await get<BaselineReply[]>(`/api/tests/${id}/baselines`);
  return box(
    "gallery",
    ...all.map(({ id: baseline, screenshotPath }) =>
      h(
        "figure",
        {},
        screenshotPath.endsWith(".png") && h("img", { src: `/api/baselines/${baseline}`, alt: "" }),
        box("bar", screenshotPath, deleteButton(screenshotPath, `/api/baselines/${baseline}`)),
      ),
    ),
  );
}

async function editPage(kind: Kind, id: string): Promise<HTMLElement> {
  let file = await get<SourceCode>(`/api/${kind}/${id}`);
  const [editor, output, isTests] = [new Editor(drafts.get(id) ?? file.code), new RunOutput(), kind === "tests"];
  editor.element.addEventListener("focusout", () =>
    editor.code === file.code ? drafts.delete(id) : drafts.set(id, editor.code),
  );
  const save = async (name?: string): Promise<void> => {
    file = await api("PUT", `/api/${kind}/${id}`, { name, code: editor.code, revision: file.revision });
    drafts.delete(id);
    location.hash = `${kind}/${file.id}`;
    toast(`Saved ${file.path}`);
  };
  return box(
    "page",
    heading(
      file.path,
      button("Save", () => save(), "primary"),
      isTests && button("Save and run", () => save().then(() => output.run(target.path(`tests/${id}/run`)))),
      button("Rename", () => ask("Rename", "Rename", [{ label: "Name", value: file.name }], ([name]) => save(name))),
      button("Discard changes", () => (drafts.delete(id), refresh())),
      isTests && link("Export", `/api/tests/${id}/export`),
    ),
    box("split tall", editor.element, output.element),
    ...(isTests
      ? [
          h("h3", {}, "References"),
          await baselines(id),
          h("h3", {}, "Runs"),
          runsTable((await get<PageOfRunReply>(`/api/tests/${id}/runs`)).data),
        ]
      : []),
  );
}

// Unsaved edits outlive a visit to another page.
const drafts = new Map<string, string>();
addEventListener("beforeunload", (event) => drafts.size && event.preventDefault());

export const filesPage = (kind: Kind, id: string | undefined): Promise<HTMLElement> =>
  id ? editPage(kind, id) : listPage(kind);
