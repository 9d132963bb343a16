import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A file's text, scrolled to one line. */
export function Source({
    code,
    line,
    hasFailed = false,
}: {
    code: string;
    line: number | null;
    hasFailed?: boolean;
}): VNode {
    const list = useRef<HTMLOListElement>(null);
    useLayoutEffect(() => {
        const current = list.current?.querySelector<HTMLElement>("[aria-current=true]");
        if (list.current && current) list.current.scrollTop = current.offsetTop - list.current.clientHeight / 2;
    }, [code, line]);
    return (
        <ol class={hasFailed ? "source fatal" : "source"} aria-label="Source" ref={list}>
            {code.split("\n").map((text, index) => (
                <li aria-current={index + 1 === line}>{text}</li>
            ))}
        </ol>
    );
}
