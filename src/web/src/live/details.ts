import { get } from "../api";
import { box, button, type Child, copy, fill, h, select } from "../dom";
import { ask } from "../form";
import { target } from "../target";
import { widgets } from "./widgets";
import type { Editable, SelectorsReply } from "../schema";

const editable: Editable[] = [
  "text",
  "value",
  "hidden",
  "checked",
  "disabled",
  "x",
  "y",
  "width",
  "height",
  "opa",
  "radius",
  "bg_color",
  "text_color",
];

const facts = (values: [string, unknown][]): HTMLElement =>
  h(
    "dl",
    {},
    ...values.flatMap(([key, value]) => [h("dt", {}, key), h("dd", {}, JSON.stringify(value).slice(0, 2000))]),
  );

function assertions({ widget }: SelectorsReply): Child {
  const offered = ["visible", "text", "value", "checked", "disabled", "screenshot"].filter(
    (what) => what === "screenshot" || (what in widget && widget[what] !== ""),
  );
  return (
    target.state?.recording &&
    box(
      "bar",
      h("h3", {}, "Assert"),
      ...offered.map((what) => button(what, () => target.post("recorder/assert", { id: widget.id, what }))),
    )
  );
}

function edit(id: number): void {
  ask(
    "Set a property",
    "Set",
    [
      { label: "Property", choices: editable.map((name) => [name, name]) },
      { label: "Value", example: "42, true, #ff8800 or a text", optional: true },
    ],
    ([property, value]) => target.post("set-property", { id, property, value }),
  );
}

export function detailsPanel(): HTMLElement {
  const body = box("scroll");
  let drawn = "";
  const language = select(
    "Selector language",
    [
      ["python", "Python"],
      ["csharp", "C#"],
      ["raw", "Raw"],
    ],
    () => draw(),
  );

  const draw = async (): Promise<void> => {
    const id = widgets.picked?.id;
    const found = id ? await get<SelectorsReply>(target.path(`selectors?id=${id}`)).catch(() => null) : null;
    const look = JSON.stringify([found, language.value, target.state?.recording]);
    if (id !== widgets.picked?.id || look === drawn) return;
    drawn = look;
    if (!found) return fill(body, h("p", { className: "faint" }, "Pick a widget on the screen or in the tree."));
    const { styles, ...properties } = found.widget;
    const ways = found.selectors.flatMap((way) => {
      const code = way[language.value as "python" | "csharp" | "raw"];
      return code
        ? [
            Object.assign(
              button(code, () => copy(code), "selector"),
              { title: `Copy. By ${way.basis}; stability ${way.stability} of 100.` },
            ),
          ]
        : [];
    });
    fill(
      body,
      box(
        "bar",
        h("h2", {}, `${properties.type} ${properties.name || (properties.variable ?? "")}`),
        target.can("debug") && button("Edit", () => edit(properties.id)),
      ),
      assertions(found),
      box("bar", h("h3", {}, "Selectors"), language),
      ...ways,
      h("h3", {}, "Properties"),
      facts(Object.entries(properties).filter(([key]) => key !== "id")),
      styles ? h("h3", {}, "Styles") : null,
      styles ? facts(Object.entries(styles)) : null,
    );
  };

  widgets.watch((what) => what !== "hovered" && void draw());
  target.on("state", () => void draw());
  return box("panel right", body);
}
