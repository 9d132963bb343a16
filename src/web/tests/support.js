import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { chromium } from "playwright-core";

const root = resolve(import.meta.dirname, "../../..");
const build = join(root, "artifacts/test-apps", basename(process.env.LVGL_ROOT || "found"));
const env = { ...process.env, CI: "" };
execFileSync("cmake", ["-S", join(root, "tests/apps"), "-B", build]);
execFileSync("cmake", ["--build", build, "--target", "thermostat", "--parallel", "2"]);

export const app = join(build, "libthermostat.so");

/** A project folder and a browser page that both end with the test, which fails on any error in the page. */
export async function setUp(t) {
    const folder = mkdtempSync(join(tmpdir(), "lvvsim-web-"));
    const executablePath = execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"], {
        encoding: "utf8",
    }).trim();
    const browser = await chromium.launch({ executablePath });
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const [errors, servers] = [[], []];
    page.on("pageerror", (error) => errors.push(error));
    t.after(async () => {
        await browser.close();
        await Promise.all(servers.map((server) => server.kill() && once(server, "exit")));
        rmSync(folder, { recursive: true });
        if (errors.length) throw errors[0];
    });
    return {
        folder,
        page,
        write(path, text) {
            mkdirSync(dirname(join(folder, path)), { recursive: true });
            writeFileSync(join(folder, path), text);
        },
        lvvsim: (...words) => spawnSync(join(root, "lvvsim"), words, { cwd: folder, env, encoding: "utf8" }),
        async open(...words) {
            servers.push(spawn(join(root, "lvvsim"), [...words, "--web-port", "0"], { cwd: folder, env }));
            const [said] = await once(servers.at(-1).stdout, "data");
            await page.goto(String(said).match(/http:[^\s;]+/)[0]);
        },
    };
}
