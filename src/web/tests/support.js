import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

const root = resolve(import.meta.dirname, "../../..");
const env = { ...process.env, CI: "" };
const buildApp = (target) =>
    execFileSync(join(root, "tests/apps/build"), [target], { encoding: "utf8", stdio: "pipe" });
const [build, ...targets] = buildApp("configure").split("\n");

/** Builds one of tests/apps. */
export function appOf(name) {
    buildApp(name);
    return join(build, `lib${name}.so`);
}

/** Each test has a context of its own in it. */
let browser;
after(async () => (await browser)?.close());

function launch() {
    // The first draws no window of its own around each page, and so needs half the processor time.
    const search = "command -v chromium-headless-shell || command -v chromium || command -v google-chrome";
    const found = execFileSync("sh", ["-c", search], { encoding: "utf8" });
    return chromium.launch({ executablePath: found.trim() });
}

export const app = appOf("thermostat");

/** Options for a test that needs an app which is only built on LVGL. */
export const needing = (name) => ({ skip: !targets.includes(name) && "needs LVGL" });

/** Waits for what the page does not show. */
export async function until(holds, what) {
    for (let tries = 0; !(await holds()); tries++) {
        if (tries === 1200) throw new Error(`waited in vain for ${what}`);
        await new Promise((resume) => setTimeout(resume, 50));
    }
}

/** A project folder and a browser page that both end with the test, which fails on any error in the page. */
export async function setUp(t) {
    const folder = mkdtempSync(join(tmpdir(), "lvvsim-web-"));
    const page = await (await (browser ??= launch())).newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(60_000);
    const [errors, servers] = [[], []];
    page.on("pageerror", (error) => errors.push(error));
    t.after(async () => {
        await page.close();
        await Promise.all(servers.map((server) => server.kill() && once(server, "exit")));
        rmSync(folder, { recursive: true });
        if (errors.length) throw errors[0];
    });
    const api = (path, body) =>
        page.evaluate(
            async ([path, body]) =>
                (await fetch(`/api/${path}`, body ? { method: "POST", body: JSON.stringify(body) } : {})).json(),
            [path, body],
        );
    const row = (text) => page.getByRole("treeitem").filter({ hasText: text }).first();
    const pointAt = async (widget) => {
        const [canvas, { width }] = [await page.locator("canvas").boundingBox(), await api("screen-info")];
        const scale = canvas.width / width;
        await page.mouse.move(
            canvas.x + (widget.x + widget.width / 2) * scale,
            canvas.y + (widget.y + widget.height / 2) * scale,
        );
    };
    return {
        folder,
        page,
        api,
        row,
        pointAt,
        press: (name) => page.getByRole("button", { name, exact: true }).click(),
        tab: (name) => page.getByRole("tab", { name }).click(),
        go: (name) => page.getByRole("link", { name, exact: true }).click(),
        /** Once its screen has come to rest. */
        async clickWidget(name) {
            await row(name).waitFor();
            await api("rpc", { call: "ui.settle" });
            await pointAt(await api(`find?name=${name}`));
            await page.mouse.down();
            await page.waitForTimeout(60);
            await page.mouse.up();
        },
        async answer(fields) {
            const dialog = page.getByRole("dialog");
            for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
            await dialog.locator("button.primary").click();
            await dialog.waitFor({ state: "detached" });
        },
        read: (path) => readFileSync(join(folder, path), "utf8"),
        exists: (path) => existsSync(join(folder, path)),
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
