import "./style.css";
import { api, get } from "./api";
import { attempt, box, button, fill, h, link, messageOf, select, status, toasts } from "./dom";
import { ask } from "./form";
import { livePage } from "./live/page";
import { analyticsPage } from "./pages/analytics";
import { filesPage } from "./pages/files";
import { reviewPage } from "./pages/review";
import { runsPage } from "./pages/runs";
import { schedulesPage, suitesPage, variablesPage } from "./pages/setup";
import { target } from "./target";
import type { SessionReply, TargetsReply, TargetState } from "./schema";

type Page = (argument: string | undefined) => Promise<HTMLElement> | HTMLElement;

function signIn(): void {
  const open = (): void =>
    ask(
      "Sign in",
      "Sign in",
      [{ label: "Token, from lvvsim token create", example: "lvvt_…", type: "password" }],
      async ([token]) => {
        await api("POST", "/api/session", { token });
        location.reload();
      },
    );
  fill(document.body, box("page", h("h1", {}, "LvvSim"), button("Sign in", open, "primary")));
  open();
}

function targetControls(targets: TargetState[]): HTMLElement {
  const state = h("span");
  target.on("state", (now) =>
    fill(
      state,
      status(now.state),
      " ",
      h("span", { className: "faint" }, `${now.info?.toolkit ?? ""} ${now.info?.toolkit_version ?? ""}`),
    ),
  );
  return box(
    "bar",
    select(
      "Target",
      targets.map(({ id }) => [id, id]),
      (id) => target.connect(id),
    ),
    state,
  );
}

async function start(): Promise<void> {
  const session = await get<SessionReply>("/api/session");
  if (session.scope === "anyone") return signIn();
  const { targets } = await get<TargetsReply>("/api/targets");
  // Built once, so that a recording and its editor outlive a visit to another page.
  const live = targets.length ? livePage() : null;
  const pages: Record<string, Page> = live
    ? {
        inspector: () => live,
        tests: (id) => filesPage("tests", id),
        flows: (id) => filesPage("flows", id),
        suites: suitesPage,
        runs: runsPage,
        review: reviewPage,
        analytics: analyticsPage,
        schedules: schedulesPage,
        variables: variablesPage,
      }
    : { review: reviewPage, runs: runsPage, analytics: analyticsPage };
  const links = Object.keys(pages).map((name) => link(name, `#${name}`));
  const main = h("main");
  const signOut =
    session.tokens && button("Sign out", () => api("DELETE", "/api/session").then(() => location.reload()));
  fill(
    document.body,
    h("header", {}, h("h1", {}, "LvvSim"), h("nav", {}, ...links), live && targetControls(targets), signOut),
    main,
    toasts,
  );
  if (targets[0]) target.connect(targets[0].id);

  const route = async (): Promise<void> => {
    const hash = location.hash;
    const [wanted = "", argument] = hash.slice(1).split("/");
    const name = Object.hasOwn(pages, wanted) ? wanted : (Object.keys(pages)[0] ?? "");
    for (const item of links) item.ariaCurrent = item.hash === `#${name}` ? "page" : null;
    const page = await Promise.resolve(pages[name]?.(argument)).catch((error: unknown) =>
      box("page failed", messageOf(error)),
    );
    if (hash === location.hash) fill(main, page);
  };
  addEventListener("hashchange", () => void route());
  await route();
}

void attempt(start);
