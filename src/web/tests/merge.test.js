import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import typescript from "typescript";

const source = readFileSync(new URL("../src/editing/merge.ts", import.meta.url), "utf8");
const compiled = typescript.transpile(source, { module: "ESNext", target: "ES2023" });
const { merge, parse } = await import(`data:text/javascript,${encodeURIComponent(compiled)}`);

test("a recording is parsed into its imports and its statements", () => {
    assert.deepEqual(parse("import re\n\n\ndef test_a(ui):\n    # Why.\n    pass\n"), {
        imports: ["import re"],
        statements: ["# Why."],
    });
});

test("a renamed method of a class goes on at its own indent", () => {
    const text = "class TestIt:\n\tdef test_b(\n\t\tself, ui\n\t):\n\t\tone()\n\n\tdef test_c(self): pass\n";
    const now = { imports: ["import re"], statements: ["one()", "two()"] };
    assert.equal(merge(text, "test_a", ["one()"], now), `import re\n\n\n${text.replace("one()", "one()\n\t\ttwo()")}`);
});

test("whatever is typed and however steps are joined, both are kept in order", () => {
    let seed = 7;
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    for (let round = 0; round < 200; round++) {
        let text = "def test_other(ui):\n    other()\n";
        let applied = [];
        const typed = [];
        for (let step = 0; step < 12; step++) {
            const statements = [...applied.slice(0, below(3) ? undefined : -1), `step(${step})`];
            text = merge(text, "test_it", applied, { imports: [], statements });
            applied = statements;
            const lines = text.split("\n");
            typed.push(`typed(${step})`);
            lines.splice(1 + below(lines.length - 1), 0, `    ${typed.at(-1)}`);
            text = lines.join("\n");
        }
        assert.deepEqual(text.split("def test_it")[1].match(/step\(\d+\)/g), applied);
        assert.deepEqual(text.match(/typed\(\d+\)/g).sort(), typed.sort());
    }
});
