import { structuredPatch } from "diff";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { legible } from "../shared/symbols";

const classes: Record<string, string> = { "+": "added", "-": "removed" };
const patienceMs = 2000;

/** The lines that differ between two texts, with a few around them. */
export function TextDiff({ before, after }: { before: string; after: string }): VNode {
    const hunks = useMemo(
        () => structuredPatch("", "", before, after, "", "", { context: 5, timeout: patienceMs })?.hunks,
        [before, after],
    );
    if (!hunks) return <pre class="output">{`They differ too much to compare. The new text is:\n${after}`}</pre>;
    return (
        <div class="output diff" role="group" aria-label="Differences">
            {hunks.map((hunk) => (
                <section>
                    <div class="faint">line {hunk.newStart}</div>
                    {hunk.lines.map((line) => (
                        <div class={classes[line.charAt(0)]}>{legible(line)}</div>
                    ))}
                </section>
            ))}
        </div>
    );
}
