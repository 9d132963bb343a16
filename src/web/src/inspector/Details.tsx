import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get } from "../api";
import { Button } from "../controls/Button";
import { attempt, copy } from "../controls/toasts";
import type { SelectorsReply } from "../schema";
import { may } from "../session";
import { type Choice, Heading, Note, Select } from "../shared/basics";
import { type Edit, Properties } from "../shared/Properties";
import { nameOf, type Widget } from "../shared/widgets";
import { target } from "../target";
import { liveWidgets } from "./live-widgets";

type Language = "python" | "csharp" | "raw";

const languages: Choice[] = [
    ["python", "Python"],
    ["csharp", "C#"],
    ["raw", "Raw"],
];
const shownSelectors = 3;

function Assertions({ widget }: { widget: Widget }): VNode {
    const offered = ["visible", "text", "value", "checked", "disabled"].filter(
        (what) => what in widget && widget[what] !== "",
    );
    return (
        <>
            <h3>Assert</h3>
            <div class="bar">
                {[...offered, "screenshot"].map((what) => (
                    <Button
                        key={what}
                        needs="control"
                        onClick={() => target.post("recorder/assert", { id: widget.id, what })}
                    >
                        {what}
                    </Button>
                ))}
            </div>
        </>
    );
}

function Selectors({ found }: { found: SelectorsReply }): VNode {
    const [language, setLanguage] = useState<Language>("python");
    const ways = found.selectors.filter((way) => way[language]).slice(0, shownSelectors);
    return (
        <>
            <div class="bar spaced">
                <h3>Locators</h3>
                <Select
                    label="Selector language"
                    options={languages}
                    value={language}
                    onChange={(value) => setLanguage(value as Language)}
                />
            </div>
            {ways.map((way) => (
                <button
                    class="selector"
                    title={`Copy. By ${way.basis}; stability ${way.stability} of 100.`}
                    onClick={() => void attempt(() => copy(way[language]!))}
                >
                    {way[language]}
                </button>
            ))}
        </>
    );
}

/** The picked widget: how to find it, what to assert of it, and its properties. */
export function Details(): VNode {
    const picked = liveWidgets.picked.value?.widget;
    const [found, setFound] = useState<SelectorsReply | null>(null);
    useEffect(() => {
        let isWanted = true;
        if (picked) {
            void get<SelectorsReply>(target.path(`selectors?id=${picked.id}`))
                .catch(() => null)
                .then((reply) => isWanted && setFound(reply));
        }
        return () => void (isWanted = false);
    }, [picked]);
    if (!picked || found?.widget.id !== picked.id)
        return (
            <Note>
                Pick a widget in the tree, or Alt-click it on the screen. Shift reaches the label inside a button.
            </Note>
        );

    const { widget } = found;
    const edit: Edit = (property, value) =>
        void attempt(() => target.post("set-property", { id: widget.id, property, value }));
    return (
        <div class="scroll padded">
            <Heading title={`${widget.type} ${nameOf(widget)}`} />
            {target.state.value?.recording && <Assertions widget={widget} />}
            <Selectors found={found} />
            <Properties widget={widget} onEdit={may("control") && target.can("debug") ? edit : undefined} />
        </div>
    );
}
