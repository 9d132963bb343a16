import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { read, write } from "./stored";

interface Props {
    /** Its size is remembered by this. */
    name: string;
    /** Where the pane that has a size of its own is. The other takes the rest. */
    side: "left" | "right" | "top" | "bottom";
    /** In percent. */
    initial: number;
    children: [ComponentChildren, ComponentChildren];
}

const keySteps: Record<string, number> = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 };

/** Two panes, with a handle between them for the mouse and the arrow keys. */
export function Split({ name, side, initial, children: [first, second] }: Props): VNode {
    const isRow = side === "left" || side === "right";
    const whole = useRef<HTMLDivElement>(null);
    const [share, setShare] = useState(() =>
        read(`split:${name}`, side === "left" || side === "top" ? initial : 100 - initial),
    );
    const resize = (percent: number): void => {
        const within = Math.min(92, Math.max(8, percent));
        setShare(within);
        write(`split:${name}`, within);
    };
    const drag = (event: PointerEvent, handle: HTMLElement): void => {
        const area = whole.current?.getBoundingClientRect();
        if (!area || !handle.hasPointerCapture(event.pointerId)) return;
        resize(100 * (isRow ? (event.clientX - area.left) / area.width : (event.clientY - area.top) / area.height));
    };
    return (
        <div class={isRow ? "split across" : "split down"} ref={whole}>
            <div class="pane" style={{ flex: `0 0 ${share}%` }}>
                {first}
            </div>
            <div
                role="separator"
                tabIndex={0}
                aria-label={`Resize ${name}`}
                aria-orientation={isRow ? "vertical" : "horizontal"}
                aria-valuenow={Math.round(share)}
                onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
                onPointerMove={(event) => drag(event, event.currentTarget)}
                onKeyDown={(event) => resize(share + (keySteps[event.key] ?? 0))}
            />
            <div class="pane">{second}</div>
        </div>
    );
}
