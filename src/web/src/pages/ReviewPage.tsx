import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { api, get, getText } from "../api";
import { Button } from "../controls/Button";
import { Loaded } from "../controls/loading";
import { TextDiff } from "../controls/TextDiff";
import { attempt } from "../controls/toasts";
import type { DecisionReply, DiffReply, DiffsReply } from "../schema";
import { may } from "../session";
import { Heading, Note, Status, Table, Tabs } from "../shared/basics";
import { PictureDiff, type View, views } from "../shared/PictureDiff";
import { Split } from "../shared/Split";

const pathOf = (diff: DiffReply, part: string): string => `/api/diffs/${diff.id}/${part}`;

function Change({ diff, view, onView }: { diff: DiffReply; view: View; onView: (view: View) => void }): VNode {
    if (diff.isTree) {
        const load = () =>
            Promise.all([diff.isNew ? "" : getText(pathOf(diff, "expected")), getText(pathOf(diff, "actual"))]);
        return (
            <Loaded name={diff.id} load={load}>
                {([before, after]) => <TextDiff before={before} after={after} />}
            </Loaded>
        );
    }
    const pictures = {
        expected: diff.isNew ? undefined : pathOf(diff, "expected"),
        actual: pathOf(diff, "actual"),
        diff: diff.diffPath ? pathOf(diff, "diff") : undefined,
    };
    return <PictureDiff pictures={pictures} view={view} onView={onView} />;
}

function useShortcuts(shortcuts: Record<string, () => unknown>): void {
    useLayoutEffect(() => {
        const take = (event: KeyboardEvent): void => {
            const shortcut = shortcuts[event.key.toLowerCase()];
            const isTyping = (event.target as Element).matches("input:not([type=range]), select, textarea");
            // A held key must not approve screens unseen.
            if (shortcut && !isTyping && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey)
                void attempt(shortcut);
        };
        addEventListener("keydown", take);
        return () => removeEventListener("keydown", take);
    });
}

function describe({ isNew, isTree, mismatchPercentage, testName }: DiffReply): string {
    if (isNew) return `new in ${testName}`;
    return `${isTree ? "the tree" : `${mismatchPercentage.toFixed(3)}%`} differs in ${testName}`;
}

/** Steps through changed screens and trees by mouse or by key. There is at least one. */
export function Review({ diffs: given }: { diffs: DiffReply[] }): VNode {
    const [diffs, setDiffs] = useState(given);
    const [place, setPlace] = useState(
        Math.max(
            0,
            given.findIndex(({ status }) => status === "pending"),
        ),
    );
    const [view, setView] = useState<View>(views[0]);
    const diff = diffs[place]!;
    const decide = async (verdict: string): Promise<void> => {
        if (!may("run")) return;
        const { status } = await api<DecisionReply>("POST", pathOf(diff, verdict));
        const next = diffs.findIndex((other, index) => index > place && other.status === "pending");
        setDiffs((old) => old.with(place, { ...diff, status }));
        setPlace(next < 0 ? place : next);
    };
    useShortcuts({
        a: () => decide("approve"),
        r: () => decide("reject"),
        j: () => setPlace((place + 1) % diffs.length),
        k: () => setPlace((place + diffs.length - 1) % diffs.length),
        ...Object.fromEntries(views.map((name, index) => [index + 1, () => setView(name)])),
    });
    return (
        <Split name="the changes" side="left" initial={20}>
            <div class="rows padded" role="listbox" aria-label="Changes">
                {diffs.map((other, index) => (
                    <div
                        role="option"
                        aria-selected={index === place}
                        title={other.baselinePath}
                        onClick={() => setPlace(index)}
                    >
                        <Status of={other.status} /> {other.baselinePath.split("/").at(-1)}
                    </div>
                ))}
            </div>
            <div class="column padded">
                <Heading title={diff.baselinePath}>
                    <span class="faint">Keys: J and K move; 1, 2 and 3 choose the view</span>
                    <Button needs="run" primary onClick={() => decide("approve")}>
                        Approve (A)
                    </Button>
                    <Button needs="run" onClick={() => decide("reject")}>
                        Reject (R)
                    </Button>
                </Heading>
                <span class="faint">{describe(diff)}</span>
                <Change diff={diff} view={view} onView={setView} />
            </div>
        </Split>
    );
}

function Unused({ files }: { files: string[] | null }): VNode {
    const empty = files ? "None." : "These are known after a run of the whole suite in which every test passes.";
    return (
        <div class="scroll padded">
            <Table heads={["File"]} rows={(files ?? []).map((file) => [file])} empty={empty} />
        </div>
    );
}

export function ReviewPage(): VNode {
    return (
        <Loaded name="diffs" load={() => get<DiffsReply>("/api/diffs")}>
            {({ diffs, unused }) => (
                <Tabs
                    counts={{ Changes: diffs.length, "Unused references": unused?.length ?? 0 }}
                    panels={{
                        Changes: diffs.length ? (
                            <Review diffs={diffs} />
                        ) : (
                            <Note>No screen and no tree has changed.</Note>
                        ),
                        "Unused references": <Unused files={unused} />,
                    }}
                />
            )}
        </Loaded>
    );
}
