import { box, fill, h } from "../dom";
import { type Row, widgets } from "./widgets";

const maxRows = 1000;

// LVGL's symbols are private-use letters, which a browser's fonts lack.
const legible = (text: string): string =>
  text.replace(/[\ue000-\uf8ff]/g, (symbol) => `\\u${symbol.charCodeAt(0).toString(16)}`);

export function treePanel(): HTMLElement {
  const search = h("input", {
    type: "search",
    placeholder: "Search: btn_ok, slider, Settings",
    ariaLabel: "Search the widgets",
  });
  const list = h("div", { className: "tree", role: "tree", tabIndex: 0, ariaLabel: "Widgets" });
  let shown: Row[] = [];
  let drawn = "";

  const draw = (): void => {
    const wanted = search.value.toLowerCase();
    const matches = widgets.rows.filter(({ widget }) =>
      `${widget.type} ${widget.name} ${widget.variable ?? ""} ${widget.text}`.toLowerCase().includes(wanted),
    );
    const start = Math.max(0, matches.findIndex(({ widget }) => widget === widgets.picked) - maxRows / 2);
    shown = matches.slice(start, start + maxRows);
    // Rows that are replaced between a press and its release would lose the click.
    const look = JSON.stringify([
      widgets.picked?.id,
      shown.map(({ widget }) => [widget.id, widget.name, widget.variable, widget.text, widget.visible]),
    ]);
    if (look === drawn) return;
    drawn = look;
    fill(
      list,
      ...shown.map(({ widget, depth }, index) => {
        const row = h(
          "div",
          {
            role: "treeitem",
            id: `widget-${widget.id}`,
            className: widget.visible ? "" : "faint",
            ariaLevel: String(depth + 1),
            ariaSelected: String(widget === widgets.picked),
            onclick: () => widgets.set("picked", shown[index]?.widget),
            onpointerenter: () => widgets.set("hovered", shown[index]?.widget),
          },
          h("i", {}, widget.layer ? `${widget.layer} layer` : widget.type),
          " ",
          h("b", {}, widget.name || (widget.variable ?? "")),
          widget.text && !widget.children?.length ? ` ${legible(widget.text.slice(0, 80))}` : "",
        );
        row.style.paddingLeft = `${6 + (wanted ? 0 : Math.min(depth, 20) * 12)}px`;
        return row;
      }),
      matches.length > shown.length &&
        h("p", { className: "faint" }, `${matches.length - shown.length} more; search to narrow them.`),
    );
    list.setAttribute("aria-activedescendant", `widget-${widgets.picked?.id}`);
  };

  search.oninput = draw;
  list.onpointerleave = () => widgets.set("hovered", undefined);
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    widgets.set(
      "picked",
      shown[shown.findIndex(({ widget }) => widget === widgets.picked) + step]?.widget ?? widgets.picked,
    );
  };
  widgets.watch((what) => {
    if (what !== "hovered") draw();
    if (what === "picked") list.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" });
  });
  return box("panel left", search, list);
}
