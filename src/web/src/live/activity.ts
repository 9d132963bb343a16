import { get } from "../api";
import { box, button, fill, h, select } from "../dom";
import { target } from "../target";
import type { FramesReply, LogsReply } from "../schema";

/** Input, the LVGL events that it caused and the log, as they happen. */
export function activityPanel(): HTMLElement {
  const lines = h("div", { className: "output", role: "log", ariaLabel: "Log and events" });
  const search = h("input", { type: "search", placeholder: "Filter: CLICKED, Warn", ariaLabel: "Filter the log" });
  const kind = select(
    "Kind",
    [
      ["", "Everything"],
      ["log", "Logs"],
      ["event", "Events"],
      ["input", "Input"],
    ],
    () => refilter(),
  );
  const filter = (line: HTMLElement): HTMLElement =>
    Object.assign(line, {
      hidden:
        !line.className.includes(kind.value) || !line.textContent.toLowerCase().includes(search.value.toLowerCase()),
    });
  const refilter = (search.oninput = (): void => lines.querySelectorAll("div").forEach(filter));

  const add = (className: string, text: string): void => {
    const following = lines.scrollTop + lines.clientHeight >= lines.scrollHeight - 30;
    lines.append(filter(h("div", { className: className + (/^\[(Error|Warn)/.test(text) ? " failed" : "") }, text)));
    if (lines.childElementCount > 1000) lines.firstChild?.remove();
    if (following) lines.scrollTop = lines.scrollHeight;
  };
  target.on("interaction", ({ action }) => add("input", action));
  target.on("event", ({ text }) => add("event faint", `  ${text}`));
  target.on("log", ({ text }) => add("log", text));

  let shownFor = "";
  target.on("state", ({ id }) => {
    if (id === shownFor) return;
    shownFor = id;
    lines.replaceChildren();
    void get<LogsReply>(target.path("logs?limit=200")).then(({ logs }) => logs.forEach((text) => add("log", text)));
  });
  return box(
    "column",
    box(
      "bar",
      search,
      kind,
      button("Clear", () => lines.replaceChildren()),
    ),
    lines,
  );
}

/** The last frames, to step through an animation that went by too fast. */
export function framesPanel(): HTMLElement {
  const [strip, large] = [box("strip"), h("dialog", { ariaLabel: "Frame" })];
  const load = async (): Promise<void> => {
    const { frames } = await get<FramesReply>(target.path("frames"));
    fill(
      strip,
      ...frames.map(({ id, time_ms }) => {
        const picture = h("img", { src: target.path(`frames/${id}`), alt: `Frame ${id}` });
        const open = (): void => {
          // Drawn from the thumbnail, because the server may have dropped the frame by now.
          const canvas = h("canvas", { width: picture.naturalWidth, height: picture.naturalHeight });
          canvas.getContext("2d")?.drawImage(picture, 0, 0);
          fill(
            large,
            canvas,
            box(
              "bar",
              `${time_ms} ms`,
              button("Close", () => large.close()),
            ),
          );
          large.showModal();
        };
        return h("button", { onclick: open }, picture, `${time_ms} ms`);
      }),
    );
  };
  const panel = box("column", box("bar", button("Refresh", load)), strip, large);
  new IntersectionObserver(([entry]) => entry?.isIntersecting && void load()).observe(panel);
  return panel;
}
