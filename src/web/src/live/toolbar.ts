import { get } from "../api";
import { box, button, fill, h, link } from "../dom";
import { ask } from "../form";
import { target } from "../target";
import type { Screen } from "./screen";

const choices = (names: string[]): [string, string][] => names.map((name) => [name, name]);

function callAction(): void {
  ask(
    "Run an action",
    "Run",
    [
      { label: "Action", choices: choices(target.state?.info?.actions ?? []) },
      { label: "Argument", example: "18.5", optional: true },
    ],
    ([name, argument]) => target.post("action", { name, argument }),
  );
}

async function setSubject(): Promise<void> {
  const subjects = Object.entries(await get<Record<string, unknown>>(target.path("subjects")));
  if (!subjects.length) throw new Error("The app has registered no subjects.");
  ask(
    "Set a subject",
    "Set",
    [
      { label: "Subject", choices: subjects.map(([name, value]) => [name, `${name} = ${JSON.stringify(value)}`]) },
      { label: "Value", example: "24", optional: true },
    ],
    ([name, value]) => target.post("subject", { name, value }),
  );
}

function fastForward(): void {
  ask("Fast-forward", "Jump", [{ label: "Milliseconds", example: "60000" }], ([ms]) =>
    target.post("fast-forward", { ms: Number.isNaN(Number(ms)) ? ms : Number(ms) }),
  );
}

/** The controls above the screen, and the banner that says why an app is down. */
export function toolbar(screen: Screen): HTMLElement {
  let dark = false;
  const pause = button("Pause", () => target.post(target.state?.state === "paused" ? "resume" : "pause"));
  const power = button("Shut down", () => target.post(target.state?.info ? "shutdown" : "boot"));
  const clock = [pause, button("Step", () => target.post("step")), button("Fast-forward", fastForward)];
  const switchTheme = () => {
    dark = !dark;
    return target.post("theme", { theme: dark ? "dark" : "light" });
  };
  const display = [button("Rotate", () => target.post("rotate")), button("Theme", switchTheme)];
  const [action, report] = [button("Action", callAction), link("Bug report", "")];
  const banner = h("pre", { className: "banner", role: "status", hidden: true });

  target.on("state", ({ state, error, info }) => {
    pause.textContent = state === "paused" ? "Resume" : "Pause";
    power.textContent = info ? "Shut down" : "Boot";
    for (const control of clock) control.disabled = !target.can("virtual_time");
    for (const control of display) control.disabled = !target.can("debug");
    action.disabled = !info?.actions.length;
    report.href = target.path("bug-report");
    const notice =
      error ??
      (info?.toolkit === "stand-in"
        ? "This is the stand-in, not LVGL. Install LVGL, or set LVGL_ROOT to its prefix."
        : null);
    banner.hidden = !notice;
    fill(banner, notice);
  });
  return h(
    "div",
    {},
    box(
      "bar",
      screen.pick,
      screen.zoom,
      ...clock,
      ...display,
      action,
      button("Subject", setSubject),
      button("Restart", () => target.post("restart")),
      power,
      report,
    ),
    banner,
  );
}
