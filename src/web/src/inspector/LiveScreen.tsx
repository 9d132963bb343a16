import type { Signal } from "@preact/signals";
import type { CanvasHTMLAttributes, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { may } from "../session";
import { type Mark, pointOn, Screen } from "../shared/Screen";
import type { Point, Selection, Size } from "../shared/widgets";
import { target } from "../target";

// Tab is left to the browser, so that the keyboard can leave the screen again.
const keys: Record<string, string> = {
    ArrowUp: "UP",
    ArrowDown: "DOWN",
    ArrowLeft: "LEFT",
    ArrowRight: "RIGHT",
    Enter: "ENTER",
    Escape: "ESC",
    Backspace: "BACKSPACE",
    Delete: "DEL",
    Home: "HOME",
    End: "END",
    PageDown: "NEXT",
    PageUp: "PREV",
};

// A touchpad sends many small steps for one notch's worth.
const notch = 50;

interface Props {
    selection: Selection;
    zoom: number;
    marks?: Mark[];
    /** While it is true, or without it, a click picks a widget and does not reach the app. */
    picking?: Signal<boolean>;
}

function sendKey(event: KeyboardEvent): void {
    const key = keys[event.key];
    if (event.ctrlKey || event.metaKey || (!key && [...event.key].length > 1)) return;
    event.preventDefault();
    target.tell(key ? { type: "key", key } : { type: "type", text: event.key });
}

function useFrames(): [{ current: HTMLCanvasElement | null }, Size] {
    const canvas = useRef<HTMLCanvasElement>(null);
    const [size, setSize] = useState<Size>(target.state.peek()?.info ?? { width: 800, height: 480 });
    useLayoutEffect(
        () =>
            target.frame.subscribe((frame) => {
                const element = canvas.current!;
                if (!frame) return element.getContext("2d")?.reset();
                const { width, height } = frame;
                Object.assign(element, { width, height });
                element.getContext("2d")?.drawImage(frame, 0, 0);
                setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
            }),
        [],
    );
    return [canvas, size];
}

/** The live picture, which takes the mouse as a finger, the keyboard as a keypad and the wheel as an encoder. */
export function LiveScreen({ selection, zoom, marks, picking }: Props): VNode {
    const [canvas, size] = useFrames();
    const hand = useRef({ finger: null as Point | null, turned: 0 }).current;
    const takesInput = picking?.value === false && may("control") && target.state.value?.state !== "testing";
    const keyAt = (event: PointerEvent): string | null =>
        selection.at(pointOn(canvas.current!, size, event), event.shiftKey)?.key ?? null;

    const press = (event: PointerEvent): void => {
        if (event.button === 1 && takesInput) target.tell({ type: "encoder", press_ms: 40 });
        if (event.button !== 0) return event.preventDefault();
        if (!takesInput || event.altKey) {
            selection.pickedKey.value = keyAt(event);
            if (picking) picking.value = false;
            return;
        }
        hand.finger = pointOn(canvas.current!, size, event);
        canvas.current!.setPointerCapture(event.pointerId);
        target.tell({ type: "press", ...hand.finger });
    };
    const move = (event: PointerEvent): void => {
        if (hand.finger) target.tell({ type: "move_to", ...pointOn(canvas.current!, size, event) });
        selection.hoveredKey.value = hand.finger ? null : keyAt(event);
    };
    const lift = (message: object): void => {
        if (hand.finger) target.tell(message);
        hand.finger = null;
    };
    const turn = (event: WheelEvent): void => {
        event.preventDefault();
        hand.turned += event.deltaMode ? Math.sign(event.deltaY) * notch : event.deltaY;
        if (Math.abs(hand.turned) < notch) return;
        target.tell({ type: "encoder", steps: Math.sign(hand.turned) });
        hand.turned = 0;
    };

    const devices: CanvasHTMLAttributes<HTMLCanvasElement> = takesInput ? { onKeyDown: sendKey, onWheel: turn } : {};
    return (
        <Screen size={size} zoom={zoom} selection={selection} marks={marks}>
            <canvas
                ref={canvas}
                tabIndex={0}
                aria-label="The app's screen"
                style={{ cursor: takesInput ? "pointer" : "crosshair" }}
                onPointerDown={press}
                onPointerMove={move}
                onPointerUp={() => lift({ type: "release" })}
                onPointerCancel={() => lift({ type: "touch", phase: "cancelled", ...hand.finger })}
                onPointerLeave={() => (selection.hoveredKey.value = null)}
                {...devices}
            />
        </Screen>
    );
}
