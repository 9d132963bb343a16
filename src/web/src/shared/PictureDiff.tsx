import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Picture, Screen, useSizeOf, Zoom } from "./Screen";
import type { Size } from "./widgets";

export const views = ["Side by side", "Slider", "Diff"] as const;
export type View = (typeof views)[number];

export interface Pictures {
    /** Missing if there is no reference yet. */
    expected?: string;
    actual: string;
    /** Missing if the sizes differ. */
    diff?: string;
}

function Figure({ caption, ...picture }: { caption: string; source: string; label: string; zoom: number }): VNode {
    return (
        <figure>
            <figcaption>{caption}</figcaption>
            <Picture {...picture} />
        </figure>
    );
}

function Slider({ expected, actual, zoom }: { expected: string; actual: string; zoom: number }): VNode | null {
    const [share, setShare] = useState(50);
    const [before, now] = [useSizeOf(expected), useSizeOf(actual)];
    if (!before || !now) return null;
    const whole = { width: Math.max(before.width, now.width), height: Math.max(before.height, now.height) };
    const sized = ({ width, height }: Size): Record<string, string> => ({
        width: `${(100 * width) / whole.width}%`,
        height: `${(100 * height) / whole.height}%`,
    });
    return (
        <figure>
            <figcaption>Reference on the left, now on the right. Drag the line.</figcaption>
            <Screen size={whole} zoom={zoom}>
                <div class="layer" style={{ clipPath: `inset(0 ${100 - share}% 0 0)` }}>
                    <img src={expected} alt="expected" style={sized(before)} />
                </div>
                <div class="layer" style={{ clipPath: `inset(0 0 0 ${share}%)` }}>
                    <img src={actual} alt="actual" style={sized(now)} />
                </div>
                <input
                    class="layer"
                    type="range"
                    step="0.5"
                    aria-label="How much of the reference shows"
                    value={share}
                    onInput={(event) => setShare(Number(event.currentTarget.value))}
                />
                <div class="wipe" style={{ left: `${share}%` }} />
            </Screen>
        </figure>
    );
}

function Shown({
    pictures: { expected, actual, diff },
    view,
    zoom,
}: {
    pictures: Pictures;
    view: View;
    zoom: number;
}): VNode {
    if (!expected)
        return <Figure caption="Now. There is no reference to show." source={actual} label="actual" zoom={zoom} />;
    if (view === "Slider") return <Slider expected={expected} actual={actual} zoom={zoom} />;
    if (view === "Diff" && diff)
        return <Figure caption="Changed pixels in red" source={diff} label="diff" zoom={zoom} />;
    return (
        <>
            <Figure caption="Reference" source={expected} label="expected" zoom={zoom} />
            <Figure caption="Now" source={actual} label="actual" zoom={zoom} />
        </>
    );
}

export function PictureDiff({
    pictures,
    view,
    onView,
}: {
    pictures: Pictures;
    view: View;
    onView: (view: View) => void;
}): VNode {
    const [zoom, setZoom] = useState(0);
    return (
        <div class="column">
            <div class="bar">
                {views.map((name) => (
                    <button
                        key={name}
                        aria-pressed={name === view}
                        disabled={!pictures.expected || (name === "Diff" && !pictures.diff)}
                        onClick={() => onView(name)}
                    >
                        {name}
                    </button>
                ))}
                <Zoom value={zoom} onChange={setZoom} />
            </div>
            <div class="figures">
                <Shown pictures={pictures} view={view} zoom={zoom} />
            </div>
        </div>
    );
}
