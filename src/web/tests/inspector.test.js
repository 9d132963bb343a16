import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { app, setUp } from "./support.js";

const api = (page, path, body) =>
    page.evaluate(
        async ([path, body]) =>
            (await fetch(`/api/${path}`, body ? { method: "POST", body: JSON.stringify(body) } : {})).json(),
        [path, body],
    );
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function clickWidget(page, name) {
    await page.getByRole("treeitem").filter({ hasText: name }).first().waitFor();
    await api(page, "step", { ms: 600 });
    const [widget, canvas] = [await api(page, `find?name=${name}`), await page.locator("canvas").boundingBox()];
    const scale = canvas.width / 800;
    await page.mouse.click(
        canvas.x + (widget.x + widget.width / 2) * scale,
        canvas.y + (widget.y + widget.height / 2) * scale,
        { delay: 60 },
    );
}

test("the screen is exact, takes clicks, and a picked widget shows its selectors", async (t) => {
    const { page, open } = await setUp(t);
    await open("serve", "--app", app);
    await clickWidget(page, "btn_down");
    await page.getByRole("treeitem").filter({ hasText: "dial_value 20 °C" }).waitFor();
    await press(page, "Pick");
    await clickWidget(page, "title");
    await page.getByRole("button", { name: 'ui.get("title")' }).waitFor();
    assert.match(await page.getByRole("treeitem", { selected: true }).innerText(), /title/);
    await page.getByRole("searchbox").fill("btn_up");
    assert.equal(await page.getByRole("treeitem").count(), 1);

    await press(page, "Pause");
    const isExact = () =>
        page.evaluate(async () => {
            const copy = new OffscreenCanvas(800, 480).getContext("2d");
            copy.drawImage(await createImageBitmap(await (await fetch("/api/screenshot")).blob()), 0, 0);
            const shown = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 800, 480).data;
            return copy.getImageData(0, 0, 800, 480).data.every((value, index) => value === shown[index]);
        });
    for (let tries = 0; !(await isExact()); tries++) {
        assert.ok(tries < 100, "the canvas differs from the app's screen");
        await page.waitForTimeout(100);
    }
});

test("what is recorded replays, and passes from the command line once saved", async (t) => {
    const { page, open, lvvsim, folder } = await setUp(t);
    await open("serve", "--app", app);
    await press(page, "Record");
    await page.getByRole("button", { name: "Stop recording" }).waitFor();
    await clickWidget(page, "btn_up");
    await clickWidget(page, "btn_settings");
    await clickWidget(page, "target");
    await clickWidget(page, "room_name");
    await page.keyboard.type('a"b');
    await page.keyboard.press("Enter");
    await page.getByRole("treeitem").filter({ hasText: "target_value" }).click();
    await press(page, "text");
    await page.locator(".cm-content", { hasText: "to_have_text" }).waitFor();
    await press(page, "Run");
    assert.match(
        await page
            .getByRole("log")
            .filter({ hasText: /PASSED|FAILED/ })
            .innerText(),
        /PASSED/,
    );

    await press(page, "Save");
    await page.getByLabel("Name").fill("rename");
    await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
    await page.getByRole("link", { name: "tests/test_rename.py" }).waitFor();
    assert.match(
        readFileSync(join(folder, "tests/test_rename.py"), "utf8"),
        /get\("btn_up"\)\.click\(\).*set_value\(20\).*a\\"b/s,
    );
    assert.equal(lvvsim("run", "--app", app).status, 0);
});

test("markup in a label stays text, and every page opens", async (t) => {
    const { page, open } = await setUp(t);
    await open("serve", "--app", app);
    await api(page, "subject", { name: "room_name", value: "<img src=x id=in>" });
    await page.getByRole("treeitem").filter({ hasText: "<img src=x id=in>" }).click();
    await page.getByRole("heading", { name: "Properties" }).waitFor();
    await page.getByRole("tab", { name: "API" }).click();
    await page.getByLabel("Path").fill("/api/widget/title");
    await press(page, "Send");
    await page.getByRole("status").filter({ hasText: "<img src=x" }).waitFor();
    assert.equal(await page.locator("#in").count(), 0);

    for (const name of ["tests", "flows", "suites", "runs", "review", "analytics", "schedules", "variables"]) {
        const before = await page.locator("main > *").elementHandle();
        await page.getByRole("link", { name, exact: true }).click();
        await before.waitForElementState("hidden");
        assert.equal(await page.locator(".page.failed").count(), 0, name);
    }
});

test("a wrong token is refused in the form, and a right one signs in", async (t) => {
    const { page, open, lvvsim } = await setUp(t);
    const token = lvvsim("token", "create").stdout.trim();
    await open("serve", "--app", app, "--require-token");
    for (const [secret, outcome] of [
        ["wrong", page.getByText("wrong, expired or revoked")],
        [token, page.getByRole("treeitem").first()],
    ]) {
        await page.getByLabel("Token").fill(secret);
        await page.keyboard.press("Enter");
        await outcome.waitFor();
    }
    assert.equal(await page.evaluate(() => document.cookie), "");
});

test("the wheel, the activity, the frames, the console and the target switcher work", async (t) => {
    const { page, open, write } = await setUp(t);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    write("lvvsim.toml", `[targets.one]\napp = '${app}'\n[targets.two]\napp = '${app}'\n`);
    await open("serve");
    const row = (text) => page.getByRole("treeitem").filter({ hasText: text }).waitFor();
    await clickWidget(page, "btn_settings");
    await row("target_value 21 °C");
    await api(page, "step", { ms: 600 });
    await page.mouse.down({ button: "middle" });
    await page.mouse.up({ button: "middle" });
    await page.mouse.wheel(0, 100);
    await row("target_value 22 °C");

    await page.getByRole("tab", { name: "Activity" }).click();
    await page.getByRole("log", { name: "Log and events" }).getByText("encoder steps=1").waitFor();
    await page.getByRole("tab", { name: "Frames" }).click();
    await page
        .getByAltText(/^Frame/)
        .first()
        .click();
    await press(page, "Close");

    await press(page, "Step");
    await page.getByRole("tab", { name: "API" }).click();
    await page.getByLabel("Earlier calls").focus();
    await page.getByLabel("Earlier calls").selectOption({ index: 1 });
    await page.getByLabel("Body").fill('{"ms": -1}');
    await press(page, "Send");
    await page.getByRole("status").filter({ hasText: "ms must be" }).waitFor();
    await press(page, "Copy as curl");
    await page.getByText("Copied").waitFor();
    assert.match(
        await page.evaluate(() => navigator.clipboard.readText()),
        /^curl -X POST '.*\/api\/targets\/one\/step'.*-1/,
    );

    await page.getByLabel("Target", { exact: true }).selectOption("two");
    await row("dial_value 21 °C");
});
