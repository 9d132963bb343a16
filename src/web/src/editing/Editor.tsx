import type { CompletionContext } from "@codemirror/autocomplete";
import { python, pythonLanguage } from "@codemirror/lang-python";
import { indentUnit } from "@codemirror/language";
import { oneDark } from "@codemirror/theme-one-dark";
import type { Signal } from "@preact/signals";
import { basicSetup, EditorView } from "codemirror";
import { diffLines } from "diff";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { liveWidgets } from "../inspector/live-widgets";
import { complete } from "./completion";

/** Only the lines that differ, so that the cursor and what is being typed stay where they are. */
function changesBetween(old: string, text: string): { from: number; to: number; insert: string }[] {
    const changes = [];
    let from = 0;
    for (const { added, removed, value } of diffLines(old, text)) {
        const to = added ? from : from + value.length;
        if (added || removed) changes.push({ from, to, insert: added ? value : "" });
        from = to;
    }
    return changes;
}

function follow(view: EditorView, text: string): void {
    const changes = changesBetween(view.state.doc.toString(), text);
    if (!changes.length) return;
    const change = view.state.changes(changes);
    const effects = view.hasFocus ? [] : EditorView.scrollIntoView(change.mapPos(changes.at(-1)!.to, 1));
    view.dispatch({ changes: change, effects });
}

/** Edits Python in a signal, which others may change meanwhile. */
export function Editor({ code }: { code: Signal<string> }): VNode {
    const holder = useRef<HTMLDivElement>(null);
    useLayoutEffect(() => {
        const widgets = () => liveWidgets.rows.peek().map((row) => row.widget);
        const view = new EditorView({
            doc: code.peek(),
            parent: holder.current!,
            extensions: [
                basicSetup,
                python(),
                indentUnit.of("    "),
                pythonLanguage.data.of({ autocomplete: (context: CompletionContext) => complete(context, widgets()) }),
                EditorView.contentAttributes.of({ "aria-label": "Test code" }),
                EditorView.updateListener.of(
                    (update) => update.docChanged && (code.value = update.state.doc.toString()),
                ),
                matchMedia("(prefers-color-scheme: dark)").matches ? oneDark : [],
            ],
        });
        const stop = code.subscribe((text) => follow(view, text));
        return () => {
            stop();
            view.destroy();
        };
    }, [code]);
    return <div class="editor" ref={holder} />;
}
