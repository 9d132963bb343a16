import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Trace } from "../schema";
import { Note, Tabs } from "../shared/basics";
import { PictureDiff, type View } from "../shared/PictureDiff";
import { Picture } from "../shared/Screen";
import { Split } from "../shared/Split";
import { TraceView } from "../trace/TraceView";
import { carried, type ReportedPicture, type TestDetails } from "./report-data";

const sourceOf = (picture: ReportedPicture | undefined): string | undefined =>
    picture?.png ? `data:image/png;base64,${picture.png}` : undefined;

function Changed({ pictures, at }: { pictures: ReportedPicture[]; at: number }): VNode {
    const [view, setView] = useState<View>("Slider");
    // A comparison attaches its expected, actual and diff pictures one after another.
    const beside = (offset: number, role: string): string | undefined =>
        pictures[at + offset]?.role === role ? sourceOf(pictures[at + offset]) : undefined;
    const [expected, actual, diff] = [beside(-1, "expected"), beside(0, "actual")!, beside(1, "diff")];
    return (
        <div class="column padded">
            <PictureDiff pictures={{ expected, actual, diff }} view={view} onView={setView} />
        </div>
    );
}

function Pictures({ pictures }: { pictures: ReportedPicture[] }): VNode {
    const panels: Record<string, VNode> = {};
    pictures.forEach((picture, at) => {
        const name = picture.path
            .split("/")
            .at(-1)!
            .replace(/\.actual|\.png$/g, "");
        const source = sourceOf(picture);
        if (picture.role === "expected" || picture.role === "diff") return;
        if (!source) panels[name] = <Note>{picture.path} is missing, or was left out because the report is full.</Note>;
        else if (picture.role === "actual") panels[`Changed: ${name}`] = <Changed pictures={pictures} at={at} />;
        else panels["The screen at the failure"] = <Picture source={source} label="screenshot" zoom={0} />;
    });
    return <Tabs panels={panels} />;
}

function Result({ details }: { details: TestDetails }): VNode {
    const text = [details.explanation, ...details.notes].filter(Boolean).join("\n");
    const explanation = text ? <pre class="output">{text}</pre> : <Note>Nothing to report.</Note>;
    if (!details.pictures.length) return explanation;
    return (
        <Split name="the failure" side="left" initial={33}>
            {explanation}
            <Pictures pictures={details.pictures} />
        </Split>
    );
}

export function TestPage({ place }: { place: number }): VNode {
    const details = useMemo(() => carried<TestDetails>(`test-${place}`)!, [place]);
    const trace = useMemo(() => carried<Trace>(`trace-${place}`), [place]);
    return (
        <Tabs
            panels={{
                Result: <Result details={details} />,
                Trace: trace ? <TraceView trace={trace} /> : false,
                Output: details.output !== "" && <pre class="output">{details.output}</pre>,
                "App log": details.logs.length > 0 && <pre class="output">{details.logs.join("\n")}</pre>,
            }}
        />
    );
}
