import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { get, type PastCall, pastCalls, send } from "../api";
import { Button } from "../controls/Button";
import { Loaded } from "../controls/loading";
import { copy } from "../controls/toasts";
import { session } from "../session";
import { type Choice, choices, messageOf, Select } from "../shared/basics";
import { Split } from "../shared/Split";

const maxShown = 200_000;
const blank: PastCall = { method: "GET", path: "", body: "" };
const call = signal(blank);
const answer = signal<{ status: string; isOk: boolean; text: string } | null>(null);

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function asCurl({ method, path, body }: PastCall): string {
    const token = session.hasTokens ? ' -H "Authorization: Bearer $LVV_TOKEN"' : "";
    const data = method === "GET" || !body ? "" : ` -H 'Content-Type: application/json' --data-raw ${quoted(body)}`;
    return `curl -X ${method} ${quoted(location.origin + path)}${token}${data}`;
}

async function textOf(response: Response): Promise<string> {
    const type = response.headers.get("Content-Type") ?? "";
    if (type.includes("json")) return JSON.stringify(await response.json(), null, 2);
    return type.startsWith("text") ? response.text() : `${(await response.blob()).size} bytes of ${type}`;
}

async function submit(event: Event): Promise<void> {
    event.preventDefault();
    try {
        if (call.value.method === "GET") pastCalls.unshift(call.value);
        const response = await send(call.value);
        answer.value = {
            status: `${response.status}`,
            isOk: response.ok,
            text: (await textOf(response)).slice(0, maxShown),
        };
    } catch (error) {
        answer.value = { status: messageOf(error), isOk: false, text: "" };
    }
}

/** Sends any request, repeats one that the page has made, or copies it as a command. */
export function ApiConsole(): VNode {
    const edit = (part: Partial<PastCall>): void => void (call.value = { ...call.value, ...part });
    const listed = [...pastCalls];
    const earlier = listed.map(({ method, path, body }, place): Choice => [
        `${place}`,
        `${method} ${path} ${body}`.slice(0, 70),
    ]);
    return (
        <form class="column console" onSubmit={(event) => void submit(event)}>
            <div class="bar padded">
                <Select
                    label="Method"
                    options={choices(["GET", "POST", "PUT", "DELETE"])}
                    value={call.value.method}
                    onChange={(method) => edit({ method })}
                />
                <input
                    aria-label="Path"
                    placeholder="/api/click"
                    required
                    pattern="/api/.*"
                    list="routes"
                    value={call.value.path}
                    onInput={(event) => edit({ path: event.currentTarget.value })}
                />
                <button class="primary">Send</button>
                <Button needs="view" onClick={() => copy(asCurl(call.value))}>
                    Copy as curl
                </Button>
                <Button needs="view" onClick={() => edit(blank)}>
                    Clear
                </Button>
                <Select
                    label="Earlier calls"
                    options={[["", "Earlier calls"], ...earlier]}
                    value=""
                    onChange={(place) => edit(listed[Number(place || -1)] ?? {})}
                />
                <datalist id="routes">
                    <Loaded name="routes" load={() => get<{ paths: object }>("/api/openapi.json")}>
                        {({ paths }) =>
                            Object.keys(paths)
                                .filter((path) => !path.includes("{target}"))
                                .map((path) => <option value={path} />)
                        }
                    </Loaded>
                </datalist>
            </div>
            <Split name="the reply" side="right" initial={55}>
                <textarea
                    aria-label="Body"
                    placeholder='{"name": "btn_ok"}'
                    value={call.value.body}
                    onInput={(event) => edit({ body: event.currentTarget.value })}
                />
                <pre class="output" role="status">
                    {answer.value && (
                        <b class={answer.value.isOk ? "passed" : "failed"}>{`${answer.value.status}\n`}</b>
                    )}
                    {answer.value?.text}
                </pre>
            </Split>
        </form>
    );
}
