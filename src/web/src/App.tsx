import type { VNode } from "preact";
import { api } from "./api";
import { Button } from "./controls/Button";
import { Dialog } from "./controls/dialog";
import { Toasts } from "./controls/toasts";
import { Inspector } from "./inspector/Inspector";
import { AnalyticsPage } from "./pages/AnalyticsPage";
import { FilePage, FlowsPage } from "./pages/FilePage";
import { ReviewPage } from "./pages/ReviewPage";
import { RunsPage } from "./pages/RunsPage";
import { SchedulesPage, SuitesPage, VariablesPage } from "./pages/ProjectPages";
import { session } from "./session";
import { choices, Select, Status } from "./shared/basics";
import { route } from "./shared/route";
import { target } from "./target";
import { TestsPage } from "./tests/TestsPage";

type Pages = Record<string, (argument: string | undefined) => VNode>;

const reviewing: Pages = {
    review: () => <ReviewPage />,
    runs: (argument) => <RunsPage argument={argument} />,
    analytics: () => <AnalyticsPage />,
};

const serving: Pages = {
    inspector: () => <Inspector />,
    tests: (id) => (id ? <FilePage kind="tests" id={id} /> : <TestsPage />),
    flows: (id) => (id ? <FilePage kind="flows" id={id} /> : <FlowsPage />),
    suites: () => <SuitesPage />,
    ...reviewing,
    schedules: () => <SchedulesPage />,
    variables: () => <VariablesPage />,
};

function TargetChoice({ targets }: { targets: string[] }): VNode {
    const state = target.state.value;
    return (
        <div class="bar">
            <Select
                label="Target"
                options={choices(targets)}
                value={target.id.value}
                onChange={(id) => target.connect(id)}
            />
            <Status of={target.isOffline.value ? "offline" : (state?.state ?? "")} />
            <span class="faint">
                {state?.info?.toolkit} {state?.info?.toolkit_version}
            </span>
        </div>
    );
}

async function signOut(): Promise<void> {
    await api("DELETE", "/api/session");
    location.reload();
}

/** A server without targets only reviews. */
export function App({ targets }: { targets: string[] }): VNode {
    const pages = targets.length ? serving : reviewing;
    const [wanted = "", argument] = route.value.split("/");
    const shown = Object.hasOwn(pages, wanted) ? wanted : Object.keys(pages)[0]!;
    return (
        <>
            <header>
                <h1>LvvSim</h1>
                <nav>
                    {Object.keys(pages).map((name) => (
                        <a key={name} href={`#${name}`} aria-current={name === shown ? "page" : undefined}>
                            {name}
                        </a>
                    ))}
                </nav>
                {targets.length > 0 && <TargetChoice targets={targets} />}
                {session.hasTokens && (
                    <Button needs="anyone" onClick={signOut}>
                        Sign out
                    </Button>
                )}
            </header>
            <main key={shown}>{pages[shown]!(argument)}</main>
            <Dialog />
            <Toasts />
        </>
    );
}
