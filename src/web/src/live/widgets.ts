import { get } from "../api";
import { target } from "../target";
import type { WidgetReply } from "../schema";

export interface Row {
  widget: WidgetReply;
  depth: number;
}

const flatten = (widget: WidgetReply, depth = 0): Row[] => [
  { widget, depth },
  ...(widget.children ?? []).flatMap((child) => flatten(child, depth + 1)),
];

/** The current tree, and which widget is picked or pointed at. The screen, the tree and the details all follow it. */
class Widgets {
  rows: Row[] = [];
  picked: WidgetReply | undefined;
  hovered: WidgetReply | undefined;
  private readonly listeners: ((what: "tree" | "picked" | "hovered") => void)[] = [];
  private loading = false;
  private stale = false;

  constructor() {
    target.on("frame", () => void this.load());
    target.on("interaction", () => void this.load());
  }

  watch(listener: (what: "tree" | "picked" | "hovered") => void): void {
    this.listeners.push(listener);
  }

  set(what: "picked" | "hovered", widget: WidgetReply | undefined): void {
    if (this[what] === widget) return;
    this[what] = widget;
    for (const listener of this.listeners) listener(what);
  }

  /** The last drawn of the visible widgets at a point. */
  at(x: number, y: number): WidgetReply | undefined {
    return this.rows
      .map(({ widget }) => widget)
      .findLast(
        (widget) =>
          widget.visible &&
          (!widget.layer || widget.clickable) &&
          x >= widget.x &&
          y >= widget.y &&
          x < widget.x + widget.width &&
          y < widget.y + widget.height,
      );
  }

  /** At most four times a second, and once more after the last change. */
  private async load(): Promise<void> {
    this.stale = true;
    if (this.loading) return;
    for (this.loading = true; this.stale; await new Promise((resume) => setTimeout(resume, 250))) {
      this.stale = false;
      const root = await get<WidgetReply>(target.path("tree")).catch(() => null);
      if (!root) continue;
      this.rows = flatten(root);
      const again = (old: WidgetReply | undefined): WidgetReply | undefined =>
        this.rows.find(({ widget }) => widget.id === old?.id)?.widget;
      [this.picked, this.hovered] = [again(this.picked), again(this.hovered)];
      for (const listener of this.listeners) listener("tree");
    }
    this.loading = false;
  }
}

export const widgets = new Widgets();
