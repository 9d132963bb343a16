import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Note, Search, useReveal } from "./basics";
import { legible } from "./symbols";
import { ancestry, nameOf, type Row, type Selection, textOf } from "./widgets";

const maxRows = 1000;
const maxIndent = 20;

const hasChildren = (row: Row): boolean => Boolean(row.widget.children?.length);

function matches({ widget }: Row, wanted: string): boolean {
    return `${widget.type} ${widget.name} ${widget.variable ?? ""} ${legible(widget.text)}`
        .toLowerCase()
        .includes(wanted);
}

/** The widgets of a selection, to search, fold, and walk through with the arrow keys. */
export function Tree({ selection }: { selection: Selection }): VNode {
    const [search, setSearch] = useState("");
    const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
    const picked = selection.picked.value;
    const fold = (rows: Row[], isFolded: boolean): void => {
        const keys = new Set(folded);
        for (const { key } of rows) {
            if (isFolded) keys.add(key);
            else keys.delete(key);
        }
        setFolded(keys);
    };
    useLayoutEffect(() => fold(ancestry(picked?.parent), false), [picked?.key]);

    const isShown = (row: Row): boolean =>
        search ? matches(row, search.toLowerCase()) : !ancestry(row.parent).some(({ key }) => folded.has(key));
    const all = selection.rows.value.filter(isShown);
    const place = picked ? all.indexOf(picked) : -1;
    const start = Math.max(0, place - maxRows / 2);
    const rows = all.slice(start, start + maxRows);
    const pickedElement = useReveal<HTMLDivElement>(place < 0 ? null : picked?.key);

    const pick = (row: Row | null | undefined): void => void (row && (selection.pickedKey.value = row.key));
    const isOpen = picked && hasChildren(picked) && !folded.has(picked.key);
    const keys: Record<string, () => void> = {
        ArrowDown: () => pick(all[place + 1]),
        ArrowUp: () => pick(all[place - 1]),
        Home: () => pick(all[0]),
        End: () => pick(all.at(-1)),
        ArrowRight: () => (isOpen ? pick(all[place + 1]) : fold(picked ? [picked] : [], false)),
        ArrowLeft: () => (isOpen ? fold([picked], true) : pick(picked?.parent)),
    };
    const takeKey = (event: KeyboardEvent): void => {
        if (event.key in keys) event.preventDefault();
        keys[event.key]?.();
    };

    return (
        <div class="column padded">
            <Search label="Search the widgets" example="Search: btn_ok, slider" value={search} onChange={setSearch} />
            <div
                class="rows"
                role="tree"
                tabIndex={0}
                aria-label="Widgets"
                aria-activedescendant={picked && `widget-${picked.key}`}
                onKeyDown={takeKey}
                onPointerLeave={() => (selection.hoveredKey.value = null)}
            >
                {rows.map((row) => (
                    <div
                        key={row.key}
                        id={`widget-${row.key}`}
                        ref={row === picked ? pickedElement : undefined}
                        role="treeitem"
                        class={row.widget.visible ? "" : "faint"}
                        style={{ paddingLeft: `${search ? 0 : Math.min(row.depth, maxIndent) * 10}px` }}
                        aria-level={row.depth + 1}
                        aria-selected={row === picked}
                        aria-expanded={hasChildren(row) && !search ? !folded.has(row.key) : undefined}
                        onClick={() => pick(row)}
                        onPointerEnter={() => (selection.hoveredKey.value = row.key)}
                    >
                        <span class="twisty" onClick={() => fold([row], !folded.has(row.key))} />
                        <i>{row.widget.layer ? `${row.widget.layer} layer` : row.widget.type}</i>{" "}
                        <b>{nameOf(row.widget)}</b> {(!hasChildren(row) || folded.has(row.key)) && textOf(row.widget)}
                    </div>
                ))}
                {all.length > rows.length && <Note>{all.length - rows.length} more; search to narrow them.</Note>}
            </div>
        </div>
    );
}
