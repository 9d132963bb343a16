/** Writes a recording into Python that a person may be editing at the same time. */

export interface Recorded {
  imports: string[];
  /** The lines of the test's body, without their indent. */
  statements: string[];
}

const isImport = (line: string): boolean => /^(import|from) /.test(line);

const indentOf = (line: string): string => /^\s*/.exec(line)![0];

const isDefinition = (line: string): boolean => /^\s*(async )?def /.test(line);

export function parse(code: string): Recorded {
  const lines = code.split("\n");
  const statements = lines.filter((line) => line.startsWith(" ")).map((line) => line.trim());
  return { imports: lines.filter(isImport), statements: statements.filter((line) => line !== "pass") };
}

export const defines = (text: string, name: string): boolean => text.includes(`def ${name}(`);

/** The line of the function's def. One that was renamed is known by the last statement that it was given. */
function find(lines: string[], name: string, lastStatement: string | undefined): number {
  const named = lines.findIndex((line) => isDefinition(line) && defines(line, name));
  if (named >= 0) return named;
  const last = lines.findLastIndex((line) => line.trim() === lastStatement);
  return lines.findLastIndex((line, at) => at < last && isDefinition(line));
}

/** The line after the last of the function's body. */
function endOf(lines: string[], start: number): number {
  const depth = indentOf(lines[start]!).length;
  let end = start + 1;
  for (let at = end; at < lines.length; at++) {
    const line = lines[at]!;
    if (!line.trim() || line.startsWith("#")) continue;
    if (indentOf(line).length <= depth && !line.trim().startsWith(")")) break;
    end = at + 1;
  }
  return end;
}

function addImports(lines: string[], imports: string[]): void {
  const missing = imports.filter((wanted) => !lines.some((line) => line === wanted || line.startsWith(`${wanted},`)));
  if (!missing.length) return;
  const first = lines.findIndex((line) => isImport(line) && !line.includes("__future__"));
  const afterHead = lines.findIndex((line) => /^(def |class |async |@)/.test(line));
  if (first >= 0) lines.splice(first, 0, ...missing);
  else lines.splice(Math.max(0, afterHead), 0, ...missing, "", "");
}

/**
 * Makes in `text` the changes that lead from the statements `applied` to those of `now`, and no others.
 * The function `name` is added if it is missing.
 */
export function merge(text: string, name: string, applied: string[], now: Recorded): string {
  const lines = text.split("\n");
  let start = find(lines, name, applied.at(-1));
  if (start < 0) {
    while (lines.at(-1)?.trim() === "") lines.pop();
    if (lines.length) lines.push("", "");
    start = lines.push(`def ${name}(ui):`, "") - 2;
  }

  const end = endOf(lines, start);
  const body = lines.slice(start + 1, end);
  const outer = indentOf(lines[start]!);
  const indents = body
    .filter((line) => line.trim())
    .map(indentOf)
    .filter((indent) => indent.length > outer.length);
  const indent = indents.toSorted((one, other) => one.length - other.length)[0] ?? `${outer}    `;

  // The recorder joins steps, as it does typed letters, so the last ones may have been replaced.
  let same = 0;
  while (same < applied.length && applied[same] === now.statements[same]) same++;
  for (const dropped of [...applied.slice(same), "pass"]) {
    const at = body.lastIndexOf(indent + dropped);
    if (at >= 0) body.splice(at, 1);
  }
  body.push(...now.statements.slice(same).map((statement) => indent + statement));
  if (body.every((line) => /^\s*(#|$)/.test(line))) body.push(`${indent}pass`);

  lines.splice(start + 1, end - start - 1, ...body);
  addImports(lines, now.imports);
  return lines.join("\n");
}
