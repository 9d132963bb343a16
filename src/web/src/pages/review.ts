import { api, get } from "../api";
import { attempt, box, button, fill, h, heading, status, table } from "../dom";
import type { DecisionReply, DiffReply, DiffsReply } from "../schema";

const views = ["Side by side", "Slider", "Diff"];

function pictures(diff: DiffReply, view: number): HTMLElement {
  const picture = (kind: string): HTMLImageElement => h("img", { src: `/api/diffs/${diff.id}/${kind}`, alt: kind });
  const figure = (kind: string, caption: string): HTMLElement =>
    h("figure", {}, h("figcaption", {}, caption), picture(kind));
  if (diff.isNew) return box("gallery", figure("actual", "New; there is no reference yet"));
  if (view === 2 && diff.diffPath) return figure("diff", "Changed pixels in red");
  if (view !== 1) return box("gallery", figure("expected", "Reference"), figure("actual", "Now"));
  const [over, slider] = [
    picture("actual"),
    h("input", { type: "range", ariaLabel: "How much of the reference shows" }),
  ];
  const slide = (slider.oninput = (): void => void (over.style.clipPath = `inset(0 0 0 ${slider.value}%)`));
  slide();
  return box(
    "wipe",
    h("figcaption", {}, "Reference on the left, now on the right"),
    box("layers", picture("expected"), over),
    slider,
  );
}

/** Steps through changed screens by mouse or by key. */
export function diffReview(diffs: DiffReply[]): HTMLElement {
  const element = box("review");
  let [place, view] = [
    Math.max(
      0,
      diffs.findIndex((diff) => diff.status === "pending"),
    ),
    0,
  ];
  const go = (to: number, as = view): void => {
    [place, view] = [(to + diffs.length) % diffs.length, as];
    const diff = diffs[place];
    if (!diff) return;
    fill(
      element,
      box(
        "list",
        ...diffs.map((other, index) =>
          h(
            "button",
            { ariaCurrent: String(index === place), onclick: () => go(index) },
            status(other.status),
            " ",
            other.baselinePath,
          ),
        ),
      ),
      box(
        "column",
        h("h3", {}, `${diff.baselinePath}: ${diff.mismatchPercentage.toFixed(3)}% differs, in ${diff.testName}`),
        box(
          "bar",
          button("Approve (A)", () => decide("approve"), "primary"),
          button("Reject (R)", () => decide("reject")),
          ...views.map((name, index) =>
            Object.assign(
              button(`${name} (${index + 1})`, () => go(place, index)),
              { ariaPressed: String(index === view) },
            ),
          ),
          h("span", { className: "faint" }, "J and K: next and previous"),
        ),
        pictures(diff, view),
      ),
    );
  };
  const decide = async (verdict: string): Promise<void> => {
    const diff = diffs[place];
    if (!diff) return;
    diff.status = (await api<DecisionReply>("POST", `/api/diffs/${diff.id}/${verdict}`)).status;
    const next = diffs.findIndex((other, index) => index > place && other.status === "pending");
    go(next < 0 ? place : next);
  };

  const shortcuts: Record<string, () => unknown> = {
    a: () => decide("approve"),
    r: () => decide("reject"),
    j: () => go(place + 1),
    k: () => go(place - 1),
    1: () => go(place, 0),
    2: () => go(place, 1),
    3: () => go(place, 2),
  };
  // One listener for whichever review is on show. A held key must not approve screens unseen.
  document.onkeydown = (event) => {
    const shortcut = shortcuts[event.key.toLowerCase()];
    if (shortcut && element.isConnected && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey)
      void attempt(shortcut);
  };
  go(place);
  return element;
}

export async function reviewPage(): Promise<HTMLElement> {
  const { diffs, unused } = await get<DiffsReply>("/api/diffs");
  return box(
    "page",
    heading("Changed screens"),
    diffs.length ? diffReview(diffs) : h("p", { className: "faint" }, "No screen has changed."),
    h("h3", {}, "Unused references"),
    table(
      ["File"],
      (unused ?? []).map((file) => [file]),
      unused ? "None." : "These are known after a run of the whole suite in which every test passes.",
    ),
  );
}
