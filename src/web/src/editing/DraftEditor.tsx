import type { VNode } from "preact";
import { Button } from "../controls/Button";
import { TextDiff } from "../controls/TextDiff";
import type { Draft } from "./draft";
import { Editor } from "./Editor";

/** Edits a file. If that has changed on disk meanwhile, the user first decides which text goes on. */
export function DraftEditor({ draft }: { draft: Draft }): VNode {
    if (!draft.hasConflict.value) return <Editor code={draft.code} />;
    return (
        <div class="column">
            <div class="banner bar">
                {draft.disk.value.path} has changed on disk since you began to edit it. Saving your text would make
                these changes.
                <Button needs="view" onClick={() => draft.discard()}>
                    Use the file on disk
                </Button>
                <Button needs="view" onClick={() => draft.keepMine()}>
                    Keep my text
                </Button>
            </div>
            <TextDiff before={draft.disk.value.code} after={draft.code.value} />
        </div>
    );
}
