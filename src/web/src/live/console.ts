import { get, type PastCall, pastCalls, send } from "../api";
import { box, button, copy, fill, h, messageOf, select } from "../dom";
import type { SessionReply } from "../schema";

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function consolePanel(): HTMLElement {
  const method = select(
    "Method",
    ["GET", "POST", "PUT", "DELETE"].map((name) => [name, name]),
  );
  const path = h("input", { placeholder: "/api/click", ariaLabel: "Path", required: true, pattern: "/api/.*" });
  const body = h("textarea", { placeholder: '{"name": "btn_ok"}', ariaLabel: "Body" });
  const answer = h("pre", { className: "output", role: "status" });
  const known = h("datalist", { id: "routes" });
  path.setAttribute("list", known.id);
  void get<{ paths: object }>("/api/openapi.json").then(({ paths }) =>
    fill(
      known,
      ...Object.keys(paths)
        .filter((route) => !route.includes("{target}"))
        .map((value) => h("option", { value })),
    ),
  );

  let listed: PastCall[] = [];
  const earlier = select("Earlier calls", [["", "Earlier calls"]], (index) => {
    const call = listed[Number(index || -1)];
    if (call) [method.value, path.value, body.value] = [call.method, call.path, call.body];
  });
  const relist = (): void => {
    listed = [...pastCalls];
    fill(
      earlier,
      h("option", { value: "" }, "Earlier calls"),
      ...listed.map((call, index) =>
        h("option", { value: String(index) }, `${call.method} ${call.path} ${call.body}`.slice(0, 70)),
      ),
    );
  };
  earlier.onfocus = relist;

  const call = (): PastCall => ({ method: method.value, path: path.value, body: body.value });
  const curl = async (): Promise<void> => {
    const { tokens } = await get<SessionReply>("/api/session");
    const data =
      method.value === "GET" || !body.value
        ? ""
        : ` -H 'Content-Type: application/json' --data-raw ${quoted(body.value)}`;
    await copy(
      `curl -X ${method.value} ${quoted(location.origin + path.value)}${tokens ? ' -H "Authorization: Bearer $LVV_TOKEN"' : ""}${data}`,
    );
  };
  const form = h(
    "form",
    { className: "column" },
    box(
      "bar",
      method,
      path,
      h("button", { className: "primary" }, "Send"),
      button("Copy as curl", curl),
      h("button", { type: "reset" }, "Clear"),
      earlier,
      known,
    ),
    box("split", body, answer),
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    try {
      if (method.value === "GET") pastCalls.unshift(call());
      const response = await send(call());
      const type = response.headers.get("Content-Type") ?? "";
      const text = type.includes("json")
        ? JSON.stringify(await response.json(), null, 2)
        : type.startsWith("text")
          ? await response.text()
          : `${(await response.blob()).size} bytes of ${type}`;
      fill(
        answer,
        h("b", { className: response.ok ? "passed" : "failed" }, `${response.status}\n`),
        text.slice(0, 200_000),
      );
    } catch (error) {
      fill(answer, h("b", { className: "failed" }, messageOf(error)));
    }
    relist();
  };
  return form;
}
