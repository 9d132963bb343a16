import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../shared/basics";

const reloads = signal(0);

/** Has everything on show fetched again. */
export function reload(): void {
    reloads.value++;
}

interface Props<T> {
    /** What is loaded. While it stays the same, the old data show until the new have come. */
    name: string;
    load: () => Promise<T>;
    children: (data: T) => ComponentChildren;
}

export function Loaded<T>({ name, load, children }: Props<T>): VNode | null {
    const [result, setResult] = useState<{ name: string; data?: T; error?: string }>();
    useEffect(() => {
        let isWanted = true;
        load().then(
            (data) => isWanted && setResult({ name, data }),
            (error: unknown) => isWanted && setResult({ name, error: messageOf(error) }),
        );
        return () => void (isWanted = false);
    }, [name, reloads.value]);
    if (result?.name !== name) return null;
    return result.error === undefined ? (
        <>{children(result.data as T)}</>
    ) : (
        <p class="banner" role="alert">
            {result.error}
        </p>
    );
}

/** Asks again and again while a component is on show. A failure gives its message. */
export function usePolled<T>(load: () => Promise<T>, everyMs: number, key: unknown): T | string | undefined {
    const [result, setResult] = useState<T | string>();
    useEffect(() => {
        let timer = 0;
        let isWanted = true;
        const poll = async (): Promise<void> => {
            const next = await load().catch(messageOf);
            if (!isWanted) return;
            setResult(next);
            timer = setTimeout(() => void poll(), everyMs);
        };
        void poll();
        return () => {
            isWanted = false;
            clearTimeout(timer);
        };
    }, [key]);
    return result;
}
