import type { Scope } from "./schema";

const order: Scope[] = ["anyone", "view", "control", "run"];

/** Who is using the page, and on which project. It is filled in before anything is shown. */
export const session = { scope: "anyone" as Scope, hasTokens: false, project: "" };

export const may = (needed: Scope): boolean => order.indexOf(session.scope) >= order.indexOf(needed);
