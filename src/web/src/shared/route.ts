import { signal } from "@preact/signals";

/** What follows the # of the page's address. */
export const route = signal(location.hash.slice(1));

addEventListener("hashchange", () => (route.value = location.hash.slice(1)));
