/** Building blocks for pages. Strings only ever become text nodes. */
export type Child = Node | string | null | undefined | false;

export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export const box = (className: string, ...children: Child[]): HTMLDivElement => h("div", { className }, ...children);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const toasts = h("div", { className: "toasts", role: "alert" });

export function toast(message: string): void {
  const note = h("p", {}, message);
  toasts.replaceChildren(note);
  setTimeout(() => note.remove(), 6000);
}

/** Runs what a user asked for, and shows why if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(messageOf(error));
  }
}

export const button = (label: string, action: () => unknown, className = ""): HTMLButtonElement =>
  h("button", { type: "button", className, onclick: () => void attempt(action) }, label);

export const link = (label: string, href: string): HTMLAnchorElement => h("a", { href }, label);

export const status = (text: string | null): HTMLElement =>
  h("span", { className: `status ${text ?? ""}` }, text ?? "not run");

export const when = (timestamp: string | null): string => (timestamp ? new Date(timestamp).toLocaleString() : "");

export async function copy(text: string): Promise<void> {
  // Browsers offer the clipboard only to localhost and HTTPS.
  if (!navigator.clipboard) return void prompt("Copy this:", text);
  await navigator.clipboard.writeText(text);
  toast("Copied");
}

export function select(
  label: string,
  options: [value: string, text: string][],
  onchange?: (value: string) => unknown,
): HTMLSelectElement {
  const element = h("select", { ariaLabel: label }, ...options.map(([value, text]) => h("option", { value }, text)));
  element.onchange = () => void attempt(() => onchange?.(element.value));
  return element;
}

export function table(heads: string[], rows: Child[][], empty: string): HTMLElement {
  if (!rows.length) return h("p", { className: "faint" }, empty);
  return h(
    "table",
    {},
    h("tr", {}, ...heads.map((head) => h("th", {}, head))),
    ...rows.map((cells) => h("tr", {}, ...cells.map((cell) => h("td", {}, cell)))),
  );
}

export const heading = (title: string, ...actions: Child[]): HTMLElement => box("bar", h("h2", {}, title), ...actions);

export function tabs(panels: Record<string, HTMLElement>): HTMLElement {
  const entries = Object.entries(panels);
  const show = (chosen: number): void =>
    entries.forEach(([, panel], index) => {
      panel.hidden = index !== chosen;
      heads[index]?.setAttribute("aria-selected", String(index === chosen));
    });
  const heads = entries.map(([name], index) =>
    Object.assign(
      button(name, () => show(index)),
      { role: "tab" },
    ),
  );
  show(0);
  return box("tabs", h("div", { role: "tablist" }, ...heads), ...entries.map(([, panel]) => panel));
}
