import { box, tabs } from "../dom";
import { activityPanel, framesPanel } from "./activity";
import { consolePanel } from "./console";
import { detailsPanel } from "./details";
import { recorderPanel } from "./recorder";
import { Screen } from "./screen";
import { toolbar } from "./toolbar";
import { treePanel } from "./tree";

export function livePage(): HTMLElement {
  const screen = new Screen();
  return box(
    "live",
    treePanel(),
    box("middle", toolbar(screen), screen.element),
    detailsPanel(),
    tabs({ Test: recorderPanel(), Activity: activityPanel(), Frames: framesPanel(), API: consolePanel() }),
  );
}
