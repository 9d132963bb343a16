import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { messageOf } from "../shared/basics";

const shownMs = 6000;
const current = signal<{ text: string } | null>(null);

export function toast(text: string): void {
    const note = { text };
    current.value = note;
    setTimeout(() => current.value === note && (current.value = null), shownMs);
}

/** Runs what a user asked for, and shows why if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
    try {
        await action();
    } catch (error) {
        toast(messageOf(error));
    }
}

export async function copy(text: string): Promise<void> {
    // Browsers offer the clipboard only to localhost and HTTPS.
    if (!navigator.clipboard) return void prompt("Copy this:", text);
    await navigator.clipboard.writeText(text);
    toast("Copied");
}

export function Toasts(): VNode {
    return (
        <div class="toasts" role="alert">
            {current.value && <p>{current.value.text}</p>}
        </div>
    );
}
