import { signal } from "@preact/signals";
import { get } from "../api";
import { Selection, type Widget } from "../shared/widgets";
import { target } from "../target";

const pauseMs = 250;

/** The widgets of the chosen target. */
export const liveWidgets = new Selection("id");

/** The widgets of the locator that is being tried. */
export const matches = signal<Widget[]>([]);

let isLoading = false;
let isStale = false;

/** At most four times a second, and once more after the last change. */
async function load(): Promise<void> {
  isStale = true;
  if (isLoading) return;
  isLoading = true;
  while (isStale) {
    isStale = false;
    liveWidgets.root.value = await get<Widget>(target.path("tree")).catch(() => liveWidgets.root.value);
    await new Promise((resume) => setTimeout(resume, pauseMs));
  }
  isLoading = false;
}

target.on("frame", () => void load());
target.on("interaction", () => void load());
