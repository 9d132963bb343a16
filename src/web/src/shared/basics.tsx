import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Parent {
    children?: ComponentChildren;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const when = (timestamp: string | null): string => (timestamp ? new Date(timestamp).toLocaleString() : "");

export const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`);

const signs: Record<string, string> = { passed: "✓", failed: "✕", skipped: "–", flaky: "!", running: "▸", queued: "…" };

export function Status({ of }: { of: string }): VNode {
    return <span class={`status ${of}`}>{of}</span>;
}

/** A status in the width of one letter. */
export function Sign({ of }: { of: string }): VNode {
    return (
        <span class={`sign ${of}`} role="img" aria-label={of} title={of}>
            {signs[of] ?? "○"}
        </span>
    );
}

export function Note({ children }: Parent): VNode {
    return <p class="note">{children}</p>;
}

export function Heading({ title, children }: Parent & { title: string }): VNode {
    return (
        <div class="bar">
            <h2>{title}</h2>
            {children}
        </div>
    );
}

export function Search({
    label,
    example,
    value,
    onChange,
}: {
    label: string;
    example: string;
    value: string;
    onChange: (text: string) => void;
}): VNode {
    return (
        <input
            type="search"
            aria-label={label}
            placeholder={example}
            value={value}
            onInput={(event) => onChange(event.currentTarget.value)}
        />
    );
}

export type Choice = [value: string, text: string];

export const choices = (names: string[]): Choice[] => names.map((name) => [name, name]);

export function Select({
    label,
    options,
    value,
    onChange,
}: {
    label: string;
    options: Choice[];
    value: string;
    onChange: (value: string) => void;
}): VNode {
    return (
        <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
            {options.map(([option, text]) => (
                <option key={option} value={option}>
                    {text}
                </option>
            ))}
        </select>
    );
}

export function Table({ heads, rows, empty }: { heads: string[]; rows: ComponentChildren[][]; empty: string }): VNode {
    if (!rows.length) return <Note>{empty}</Note>;
    return (
        <table>
            <thead>
                <tr>
                    {heads.map((head) => (
                        <th>{head}</th>
                    ))}
                </tr>
            </thead>
            <tbody>
                {rows.map((cells) => (
                    <tr>
                        {cells.map((cell) => (
                            <td>{cell}</td>
                        ))}
                    </tr>
                ))}
            </tbody>
        </table>
    );
}

/** Totals by status, each of which is also a filter. An empty choice is all. */
export function Totals({
    statuses,
    chosen,
    onChoose,
}: {
    statuses: string[];
    chosen: string;
    onChoose: (status: string) => void;
}): VNode {
    const count = (status: string): number => statuses.filter((other) => other === status).length;
    const shown = ["failed", "flaky", "passed", "skipped", "queued", "not run"].filter(
        (status) => count(status) > 0 || status === chosen,
    );
    return (
        <div class="bar totals" role="group" aria-label="Totals">
            <button aria-pressed={!chosen} onClick={() => onChoose("")}>
                All {statuses.length}
            </button>
            {shown.map((status) => (
                <button
                    key={status}
                    class={status}
                    aria-pressed={status === chosen}
                    onClick={() => onChoose(status)}
                >{`${count(status)} ${status}`}</button>
            ))}
        </div>
    );
}

/** Shows one of its panels. A panel that is false is left out. */
export function Tabs({
    panels,
    counts = {},
}: {
    panels: Record<string, VNode | false>;
    counts?: Record<string, number>;
}): VNode {
    const [wanted, choose] = useState("");
    const names = Object.keys(panels).filter((name) => panels[name]);
    const chosen = names.includes(wanted) ? wanted : (names[0] ?? "");
    return (
        <div class="column">
            <div role="tablist">
                {names.map((name) => (
                    <button key={name} role="tab" aria-selected={name === chosen} onClick={() => choose(name)}>
                        {name}
                        {Boolean(counts[name]) && <span class="count">{counts[name]}</span>}
                    </button>
                ))}
            </div>
            <div class="column" role="tabpanel" key={chosen}>
                {panels[chosen]}
            </div>
        </div>
    );
}

/** Stays at its newest line, until the user scrolls up. */
export function Log({ label, children }: Parent & { label: string }): VNode {
    const element = useRef<HTMLDivElement>(null);
    const isFollowing = useRef(true);
    const lastTop = useRef(0);
    useLayoutEffect(() => {
        if (element.current && isFollowing.current) element.current.scrollTop = element.current.scrollHeight;
    });
    const noteScroll = ({ scrollTop, clientHeight, scrollHeight }: HTMLElement): void => {
        if (scrollTop + clientHeight >= scrollHeight - 4) isFollowing.current = true;
        else if (scrollTop < lastTop.current) isFollowing.current = false;
        lastTop.current = scrollTop;
    };
    return (
        <div
            class="output"
            role="log"
            aria-label={label}
            ref={element}
            onScroll={(event) => noteScroll(event.currentTarget)}
        >
            {children}
        </div>
    );
}

/** A ref for an element that is to be in view whenever `key` changes. */
export function useReveal<T extends HTMLElement>(key: unknown): { current: T | null } {
    const element = useRef<T>(null);
    useLayoutEffect(() => void element.current?.scrollIntoView({ block: "nearest", inline: "nearest" }), [key]);
    return element;
}
