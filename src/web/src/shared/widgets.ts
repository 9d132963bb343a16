import { computed, signal } from "@preact/signals";
import type { WidgetReply } from "../schema";
import { legible } from "./symbols";

export type Widget = WidgetReply;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

export interface Row {
  key: string;
  widget: Widget;
  parent: Row | null;
  depth: number;
}

const controls = /button|dropdown$|roller$|textarea|spinbox|menu_cont/;

export const nameOf = (widget: Widget): string => widget.name || (widget.variable ?? "");

export const textOf = (widget: Widget): string => legible(widget.text.slice(0, 80));

export function ancestry(row: Row | null | undefined): Row[] {
  const rows: Row[] = [];
  for (let above = row; above; above = above.parent) rows.push(above);
  return rows;
}

function holds(box: Box, { x, y }: Point): boolean {
  return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

/** A tree, and which of its widgets are picked and pointed at. A screen, a tree view and the properties share one. */
export class Selection {
  readonly root = signal<Widget | null>(null);
  readonly pickedKey = signal<string | null>(null);
  readonly hoveredKey = signal<string | null>(null);
  readonly rows = computed(() => this.flatten());
  readonly picked = computed(() => this.rows.value.find((row) => row.key === this.pickedKey.value));
  readonly hovered = computed(() => this.rows.value.find((row) => row.key === this.hoveredKey.value));

  /** A trace's trees come from several lives of the app, in which a widget has the same place but another id. */
  constructor(private readonly identity: "id" | "place") {}

  /** The last drawn of the visible widgets at a point. A label or a picture stands for its control, unless `deepest`. */
  at(point: Point, deepest: boolean): Row | undefined {
    const hit = this.rows.value.findLast(
      ({ widget }) => widget.visible && (!widget.layer || widget.clickable) && holds(widget, point),
    );
    const receiver = ancestry(hit).find((row) => row.widget.clickable);
    return !deepest && receiver && controls.test(receiver.widget.type) ? receiver : hit;
  }

  private flatten(): Row[] {
    const rows: Row[] = [];
    const add = (widget: Widget, parent: Row | null, index: number): void => {
      const key = this.identity === "id" ? String(widget.id) : `${parent?.key ?? ""}/${index}:${widget.name}`;
      const row = { key, widget, parent, depth: parent ? parent.depth + 1 : 0 };
      rows.push(row);
      widget.children?.forEach((child, place) => add(child, row, place));
    };
    if (this.root.value) add(this.root.value, null, 0);
    return rows;
  }
}
