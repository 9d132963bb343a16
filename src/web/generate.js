// Writes src/schema.d.ts from the server's OpenAPI document. With --check, it only says whether that is needed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import openapiTS, { astToString } from "openapi-typescript";
import { format, resolveConfig } from "prettier";

const output = join(import.meta.dirname, "src/schema.d.ts");
const notice = "// Generated from the server's OpenAPI document by ./run-tests generate. Do not edit.\n";

async function readDocument() {
    const cwd = mkdtempSync(join(tmpdir(), "lvvsim-schema-"));
    // A review is a server that needs no target.
    const server = spawn(join(import.meta.dirname, "../../lvvsim"), ["review", "--no-open", "--web-port", "0"], {
        cwd,
        stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(server, "exit");
    try {
        for await (const line of createInterface(server.stdout)) {
            const address = line.match(/http:\/\/[^\s;/]+/);
            if (address) return await (await fetch(`${address[0]}/api/openapi.json`)).json();
        }
        throw new Error("the server did not start");
    } finally {
        server.kill();
        await ended;
        rmSync(cwd, { recursive: true });
    }
}

const types = await openapiTS(
    { ...(await readDocument()), paths: {} },
    { rootTypes: true, rootTypesNoSchemaPrefix: true },
);
const text = await format(notice + astToString(types), { ...(await resolveConfig(output)), filepath: output });
if (!process.argv.includes("--check")) {
    writeFileSync(`${output}.new`, text);
    renameSync(`${output}.new`, output);
} else if (readFileSync(output, "utf8") !== text) {
    console.error("src/web/src/schema.d.ts is stale; run ./run-tests generate");
    process.exitCode = 1;
}
