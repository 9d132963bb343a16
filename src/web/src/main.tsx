import "./shared/style.css";
import "./workbench.css";
import { render } from "preact";
import { api, get, project } from "./api";
import { App } from "./App";
import { ask, Dialog } from "./controls/dialog";
import { recorder } from "./inspector/recorder";
import type { ProjectReply, SessionReply, TargetsReply } from "./schema";
import { session } from "./session";
import { messageOf } from "./shared/basics";
import { target } from "./target";

const root = document.body.appendChild(document.createElement("div"));
root.className = "app";

function askForToken(): void {
    ask(
        "Sign in",
        "Sign in",
        [{ label: "Token, from lvvsim token create", example: "lvvt_…", type: "password" }],
        async ([token]) => {
            await api("POST", "/api/session", { token });
            location.reload();
        },
    );
}

async function start(): Promise<void> {
    const { scope, tokens } = await get<SessionReply>("/api/session");
    if (scope === "anyone") {
        askForToken();
        return render(
            <div class="page">
                <h1>LvvSim</h1>
                <button class="primary" onClick={askForToken}>
                    Sign in
                </button>
                <Dialog />
            </div>,
            root,
        );
    }
    const { targets } = await get<TargetsReply>("/api/targets");
    // A project file that is broken is explained by the pages that need it.
    const name = await get<ProjectReply>(project).then(
        (reply) => reply.name,
        () => "",
    );
    Object.assign(session, { scope, hasTokens: tokens, project: name });
    if (targets[0]) {
        target.connect(targets[0].id);
        // It must follow a recording on whichever page is shown.
        recorder();
    }
    render(<App targets={targets.map(({ id }) => id)} />, root);
}

start().catch((error: unknown) => render(<p class="banner">{messageOf(error)}</p>, root));
