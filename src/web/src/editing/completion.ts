import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import expectSource from "../../../python/lvv/_expect.py?raw";
import fakeSource from "../../../python/lvv/_fake.py?raw";
import locatorSource from "../../../python/lvv/_locator.py?raw";
import uiSource from "../../../python/lvv/_ui.py?raw";
import { nameOf, type Widget } from "../shared/widgets";

// Read from the lvv package itself, so that the two cannot disagree.
const classes = [uiSource, locatorSource, expectSource, fakeSource].flatMap((source) =>
  source.split(/^class /m).slice(1),
);

const method = /^( {4}@property\n)? {4}def ([a-z]\w*)\(\s*self,?\s*([^]*?),?\s*\) -> .*:\n\s+"""(.*?)(?:"""|\n)/gm;

function membersOf(name: string): Completion[] {
  const body = classes.find((text) => text.startsWith(`${name}(`));
  if (!body) return [];
  const own = [...body.matchAll(method)].map(([, isProperty, label = "", parameters = "", info]) => ({
    label,
    info,
    type: isProperty ? "property" : "method",
    detail: isProperty ? "" : `(${[...parameters.matchAll(/(\w+):/g)].map((parameter) => parameter[1]).join(", ")})`,
  }));
  return [...own, ...membersOf(/\((\w+)\)/.exec(body)![1]!)];
}

/** By the code before a dot, the class of what it gives. The first that fits counts. */
const receivers: [RegExp, string][] = [
  [/\bui$/, "Ui"],
  [/\bexpect\(ui\)$/, "UiAssertions"],
  [/\bexpect\(ui\.fake\(.*\)\)$/, "FakeAssertions"],
  [/\bexpect\(ui\.subject\(.*\)\)$/, "SubjectAssertions"],
  [/\bexpect\(.*\)$/, "LocatorAssertions"],
  [/\.fake\(.*\)$/, "Fake"],
  [/\.subject\(.*\)$/, "Subject"],
  [/\.((get|nth)\(.*\)|first|last)$/, "Locator"],
];

/** Leaves out the calls that are still open, as expect( is in expect(ui.get("a") */
function lastExpression(code: string): string {
  const bare = code.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, "_");
  let depth = 0;
  for (let at = bare.length - 1; at >= 0; at--) {
    if (bare[at] === ")") depth++;
    if (bare[at] === "(" && --depth < 0) return bare.slice(at + 1);
  }
  return bare;
}

/** Completes the members of ui and of what it gives, and inside get(" the names of the widgets. */
export function complete(context: CompletionContext, widgets: Widget[]): CompletionResult | null {
  const line = context.matchBefore(/.*/)?.text ?? "";
  const name = /\.get\(["'](\w*)$/.exec(line)?.[1];
  if (name !== undefined) {
    const names = new Set(widgets.map(nameOf).filter(Boolean));
    return { from: context.pos - name.length, options: [...names].map((label) => ({ label })), validFor: /^\w*$/ };
  }
  const [, receiver, typed = ""] = /^(.*)\.(\w*)$/.exec(line) ?? [];
  const type = receiver && receivers.find(([pattern]) => pattern.test(lastExpression(receiver)))?.[1];
  return type ? { from: context.pos - typed.length, options: membersOf(type), validFor: /^\w*$/ } : null;
}
