import type { ErrorReply, RunEvent } from "./schema";

/** The HTTP API, and a record of the calls made to it. */
export interface PastCall {
  method: string;
  path: string;
  body: string;
}

export const pastCalls: PastCall[] = [];

export const project = "/api/projects/default";

export async function send(
  { method, path, body }: PastCall,
  accept = "application/json",
  signal?: AbortSignal,
): Promise<Response> {
  if (method !== "GET" && path !== "/api/session") pastCalls.unshift({ method, path, body });
  pastCalls.splice(30);
  return fetch(path, {
    method,
    signal,
    body: method === "GET" ? null : body,
    headers: { "Content-Type": "application/json", Accept: accept },
  });
}

async function checked(response: Response, path: string): Promise<Response> {
  if (response.ok) return response;
  if (response.status === 401 && path !== "/api/session") location.reload();
  throw new Error(((await response.json()) as ErrorReply).error, { cause: response.status });
}

export async function api<T = unknown>(method: string, path: string, body: object = {}): Promise<T> {
  return (await checked(await send({ method, path, body: JSON.stringify(body) }), path)).json() as Promise<T>;
}

export const get = <T>(path: string): Promise<T> => api<T>("GET", path);

export const getText = async (path: string): Promise<string> => (await checked(await fetch(path), path)).text();

/** Posts, and hands over each server-sent event as it comes. */
export async function stream(
  path: string,
  body: object,
  onEvent: (event: RunEvent) => void,
  signal?: AbortSignal,
): Promise<void> {
  const response = await checked(
    await send({ method: "POST", path, body: JSON.stringify(body) }, "text/event-stream", signal),
    path,
  );
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const blocks = (pending + part.value).split("\n\n");
    pending = blocks.pop() ?? "";
    for (const block of blocks) onEvent(JSON.parse(block.slice("data: ".length)) as RunEvent);
  }
}
