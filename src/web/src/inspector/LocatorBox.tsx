import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get } from "../api";
import type { LocateReply } from "../schema";
import { messageOf, Search } from "../shared/basics";
import { target } from "../target";
import { liveWidgets, matches } from "./live-widgets";

const typingMs = 120;

function summary({ count, hint }: LocateReply): string {
    if (count === 0) return `No match. ${hint ?? ""}`;
    return count === 1 ? "1 match" : `${count} matches; an action needs just one`;
}

/** Marks on the screen what a locator finds, as it is typed. */
export function LocatorBox(): VNode {
    const [locator, setLocator] = useState("");
    const [result, setResult] = useState({ text: "", tone: "" });
    useEffect(() => {
        let isWanted = true;
        const show = (widgets: LocateReply["widgets"], text: string): void => {
            if (!isWanted) return;
            matches.value = widgets;
            setResult({ text, tone: widgets.length === 1 ? "passed" : "warning" });
        };
        const locate = (): Promise<void> =>
            get<LocateReply>(target.path(`locate?locator=${encodeURIComponent(locator)}`)).then(
                (reply) => show(reply.widgets, summary(reply)),
                (error: unknown) => show([], messageOf(error)),
            );
        const timer = setTimeout(() => (locator.trim() ? void locate() : show([], "")), typingMs);
        return () => {
            isWanted = false;
            clearTimeout(timer);
        };
    }, [locator, liveWidgets.root.value]);
    return (
        <div class="line padded locator">
            <Search
                label="Try a locator"
                example='Try a locator: ui.get(type="button", text="OK")'
                value={locator}
                onChange={setLocator}
            />
            <output class={result.tone} title={result.text}>
                {result.text}
            </output>
        </div>
    );
}
