import { effect, type Signal, signal } from "@preact/signals";

/** A value that outlives the page. Where the browser keeps nothing, it lasts as long as the page does. */
export function stored<T>(key: string, initial: T): Signal<T> {
  const value = signal(read(key, initial));
  effect(() => void write(key, value.value === initial ? undefined : value.value));
  return value;
}

export function read<T>(key: string, initial: T): T {
  try {
    const text = localStorage.getItem(`lvvsim:${key}`);
    return text === null ? initial : (JSON.parse(text) as T);
  } catch {
    return initial;
  }
}

/** Undefined removes it. False if the browser refuses. */
export function write(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(`lvvsim:${key}`);
    else localStorage.setItem(`lvvsim:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
