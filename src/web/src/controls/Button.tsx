import type { VNode } from "preact";
import { api } from "../api";
import type { Scope } from "../schema";
import { may } from "../session";
import type { Parent } from "../shared/basics";
import { ask } from "./dialog";
import { reload } from "./loading";
import { attempt } from "./toasts";

interface Props extends Parent {
    onClick: () => unknown;
    /** The scope without which it is disabled. */
    needs: Scope;
    disabled?: boolean;
    pressed?: boolean;
    primary?: boolean;
    /** For a button that shows only a sign. */
    label?: string;
}

export function Button({ onClick, needs, disabled, pressed, primary, label, children }: Props): VNode {
    const click = (event: Event): void => {
        event.stopPropagation();
        void attempt(onClick);
    };
    return (
        <button
            type="button"
            class={primary ? "primary" : ""}
            disabled={disabled || !may(needs)}
            title={may(needs) ? label : `This needs a token with the scope ${needs}.`}
            aria-label={label}
            aria-pressed={pressed}
            onClick={click}
        >
            {children}
        </button>
    );
}

/** Makes a request, and then shows its effect. */
export async function change(method: string, path: string, body: object = {}): Promise<void> {
    await api(method, path, body);
    reload();
}

export function DeleteButton({ what, onDelete }: { what: string; onDelete: () => unknown }): VNode {
    return (
        <Button needs="run" onClick={() => ask(`Delete ${what}?`, "Delete", [], onDelete)}>
            Delete
        </Button>
    );
}
