import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Tabs } from "../shared/basics";
import { Split } from "../shared/Split";
import { Tree } from "../shared/Tree";
import { target } from "../target";
import { Activity, Frames } from "./Activity";
import { ApiConsole } from "./ApiConsole";
import { Details } from "./Details";
import { liveWidgets, matches } from "./live-widgets";
import { LiveScreen } from "./LiveScreen";
import { LocatorBox } from "./LocatorBox";
import { RecorderPanel } from "./RecorderPanel";
import { Clock, Fakes } from "./Steering";
import { Toolbar } from "./Toolbar";

const picking = signal(false);
const zoom = signal(0);

function Display(): VNode {
    const marks = matches.value.filter((widget) => widget.visible).map((box) => ({ kind: "match" as const, box }));
    return (
        <div class="column">
            <Toolbar picking={picking} zoom={zoom} />
            <LiveScreen selection={liveWidgets} zoom={zoom.value} marks={marks} picking={picking} />
            <LocatorBox />
        </div>
    );
}

export function Inspector(): VNode {
    return (
        <Split name="the tree" side="left" initial={17}>
            <Tree selection={liveWidgets} />
            <Split name="the properties" side="right" initial={23}>
                <Split name="the tools" side="bottom" initial={32}>
                    <Display />
                    <Tabs
                        panels={{
                            Test: <RecorderPanel />,
                            Activity: <Activity />,
                            Frames: <Frames />,
                            Fakes: target.can("platform") && <Fakes />,
                            Clock: target.can("virtual_time") && <Clock />,
                            API: <ApiConsole />,
                        }}
                    />
                </Split>
                <Details />
            </Split>
        </Split>
    );
}
