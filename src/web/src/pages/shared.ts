import { api } from "../api";
import { button } from "../dom";
import { ask } from "../form";

/** Draws the current page again. */
export const refresh = (): boolean => dispatchEvent(new HashChangeEvent("hashchange"));

export async function change(method: string, path: string, body: object = {}): Promise<void> {
  await api(method, path, body);
  refresh();
}

export const deleteButton = (what: string, path: string): HTMLElement =>
  button("Delete", () => ask(`Delete ${what}?`, "Delete", [], () => change("DELETE", path)));
