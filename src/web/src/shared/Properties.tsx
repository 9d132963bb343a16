import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Editable } from "../schema";
import { legible } from "./symbols";
import type { Widget } from "./widgets";

export type Edit = (property: Editable, value: string) => void;

type Values = Record<string, unknown>;

const editable: string[] = [
    "text",
    "value",
    "hidden",
    "checked",
    "disabled",
    "x",
    "y",
    "width",
    "height",
    "opa",
    "radius",
    "bg_color",
    "text_color",
] satisfies Editable[];

const show = (value: unknown): string => legible(JSON.stringify(value).slice(0, 2000));

function Field({
    name,
    value,
    onDone,
}: {
    name: string;
    value: string;
    onDone: (typed: string | null) => void;
}): VNode {
    const input = useRef<HTMLInputElement>(null);
    useLayoutEffect(() => {
        input.current!.value = value;
        input.current!.focus();
        input.current!.select();
    }, []);
    const takeKey = (event: KeyboardEvent): void => {
        if (event.key === "Enter") onDone(input.current!.value);
        if (event.key === "Escape") onDone(null);
    };
    return <input ref={input} aria-label={name} onKeyDown={takeKey} onBlur={() => onDone(null)} />;
}

function EditableValue({ name, value, onEdit }: { name: Editable; value: unknown; onEdit: Edit }): VNode {
    const [isEditing, setEditing] = useState(false);
    const finish = (typed: string | null): void => {
        setEditing(false);
        if (typed !== null) onEdit(name, typed);
    };
    if (isEditing) return <Field name={name} value={String(value)} onDone={finish} />;
    const begin = (): void => (typeof value === "boolean" ? onEdit(name, String(!value)) : setEditing(true));
    return (
        <button class="editable" aria-label={`Edit ${name}`} title="Click to edit" onClick={begin}>
            {show(value)}
        </button>
    );
}

function Facts({ values, onEdit }: { values: Values; onEdit?: Edit }): VNode {
    return (
        <dl>
            {Object.entries(values).map(([name, value]) => (
                <Fragment key={name}>
                    <dt>{name}</dt>
                    <dd>
                        {onEdit && editable.includes(name) ? (
                            <EditableValue name={name as Editable} value={value} onEdit={onEdit} />
                        ) : (
                            show(value)
                        )}
                    </dd>
                </Fragment>
            ))}
        </dl>
    );
}

function BoxModel({ widget, styles }: { widget: Widget; styles: Values }): VNode {
    const [border, left, top, right, bottom] = ["border_width", "pad_left", "pad_top", "pad_right", "pad_bottom"].map(
        (name) => Number(styles[name] ?? 0),
    ) as [number, number, number, number, number];
    const width = widget.width - 2 * border - left - right;
    const height = widget.height - 2 * border - top - bottom;
    return (
        <div class="box-model" role="group" aria-label="Box model">
            <span>border {border}</span>
            <span class="outer">
                {widget.width}×{widget.height} at {widget.x}, {widget.y}
            </span>
            <div class="padding">
                <span style="grid-area: name">padding</span>
                <span style="grid-area: top">{top}</span>
                <span style="grid-area: left">{left}</span>
                <b>
                    {width}×{height}
                </b>
                <span style="grid-area: right">{right}</span>
                <span style="grid-area: bottom">{bottom}</span>
            </div>
        </div>
    );
}

/** All that is known of a widget. With `onEdit`, what LVGL lets us set is edited in place. */
export function Properties({ widget, onEdit }: { widget: Widget; onEdit?: Edit }): VNode {
    const styles = widget.styles as Values | undefined;
    const values = Object.fromEntries(
        Object.entries(widget).filter(([name]) => !["id", "children", "styles"].includes(name)),
    );
    if (Array.isArray(widget.flags)) values.hidden = widget.flags.includes("hidden");
    return (
        <div key={widget.id}>
            {styles && <BoxModel widget={widget} styles={styles} />}
            <h3>Properties</h3>
            <Facts values={values} onEdit={onEdit} />
            {styles && <h3>Styles</h3>}
            {styles && <Facts values={styles} onEdit={onEdit} />}
        </div>
    );
}
