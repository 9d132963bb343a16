import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Choice, type Parent, Select } from "./basics";
import { type Box, nameOf, type Point, type Selection, type Size, textOf } from "./widgets";

const margin = 16;
const zooms: Choice[] = [["0", "Fit"], ...[1, 2, 3, 4, 6, 8].map((zoom): Choice => [`${zoom}`, `${zoom * 100}%`])];

export function Zoom({ value, onChange }: { value: number; onChange: (zoom: number) => void }): VNode {
    return <Select label="Zoom" options={zooms} value={`${value}`} onChange={(zoom) => onChange(Number(zoom))} />;
}

/** Enlarges only by whole steps, so that every pixel stays square. */
function fitting(size: Size, room: Size): number {
    const fit = Math.min((room.width - margin) / size.width, (room.height - margin) / size.height);
    return fit >= 1 ? Math.floor(fit) : Math.max(fit, 0.1);
}

/** The pixel of a screen that the pointer is on, or the nearest. */
export function pointOn(element: HTMLElement, size: Size, event: MouseEvent): Point {
    const area = element.getBoundingClientRect();
    const within = (share: number, length: number): number =>
        Math.min(length - 1, Math.max(0, Math.floor(share * length)));
    return {
        x: within((event.clientX - area.left) / area.width, size.width),
        y: within((event.clientY - area.top) / area.height, size.height),
    };
}

function placed(box: Box, size: Size): Record<string, string> {
    return {
        left: `${(100 * box.x) / size.width}%`,
        top: `${(100 * box.y) / size.height}%`,
        width: `${(100 * box.width) / size.width}%`,
        height: `${(100 * box.height) / size.height}%`,
    };
}

export interface Mark {
    kind: "hovered" | "picked" | "match" | "target" | "touch";
    box: Box;
}

interface Props extends Parent {
    size: Size;
    /** 0 fits the room that there is. */
    zoom: number;
    selection?: Selection;
    marks?: Mark[];
}

/** A picture of a display, with widgets marked on it. Its children are the pixels. */
export function Screen({ size, zoom, selection, marks = [], children }: Props): VNode {
    const stage = useRef<HTMLDivElement>(null);
    const [room, setRoom] = useState(size);
    useLayoutEffect(() => {
        const element = stage.current!;
        const measure = (): void => setRoom({ width: element.offsetWidth, height: element.offsetHeight });
        const observer = new ResizeObserver(measure);
        measure();
        observer.observe(element);
        return () => observer.disconnect();
    }, []);

    const scale = zoom || fitting(size, room);
    const hovered = selection?.hovered.value?.widget;
    const picked = selection?.picked.value?.widget;
    const all = [...marks];
    if (picked) all.push({ kind: "picked", box: picked });
    if (hovered) all.push({ kind: "hovered", box: hovered });
    return (
        <div class="stage" ref={stage}>
            <div
                class={scale >= 1 ? "frame exact" : "frame"}
                style={{ width: `${size.width * scale}px`, height: `${size.height * scale}px` }}
            >
                {children}
                {all.map(({ kind, box }) => (
                    <div class={`mark ${kind}`} style={placed(box, size)} />
                ))}
                {hovered && (
                    <div role="tooltip" class={hovered.y > size.height / 2 ? "above" : "below"}>
                        <i>{hovered.type}</i> <b>{nameOf(hovered) || textOf(hovered)}</b> {hovered.width}×
                        {hovered.height}
                    </div>
                )}
            </div>
        </div>
    );
}

/** The size of a picture, once it has loaded. */
export function useSizeOf(source: string | undefined): Size | undefined {
    const [size, setSize] = useState<Size>();
    useLayoutEffect(() => {
        if (!source) return;
        const picture = new Image();
        picture.onload = () => setSize({ width: picture.naturalWidth, height: picture.naturalHeight });
        picture.src = source;
        return () => void (picture.onload = null);
    }, [source]);
    return source ? size : undefined;
}

/** A still picture. With a selection, its widgets can be pointed at and picked. */
export function Picture({ source, label, ...screen }: Omit<Props, "size"> & { source: string; label: string }): VNode {
    const size = useSizeOf(source);
    const { selection } = screen;
    if (!size) return <div class="stage" />;
    const keyAt = (event: MouseEvent, picture: HTMLElement): string | null =>
        selection?.at(pointOn(picture, size, event), event.shiftKey)?.key ?? null;
    return (
        <Screen size={size} {...screen}>
            <img
                src={source}
                alt={label}
                onClick={(event) => selection && (selection.pickedKey.value = keyAt(event, event.currentTarget))}
                onPointerMove={(event) => selection && (selection.hoveredKey.value = keyAt(event, event.currentTarget))}
                onPointerLeave={() => selection && (selection.hoveredKey.value = null)}
            />
        </Screen>
    );
}
