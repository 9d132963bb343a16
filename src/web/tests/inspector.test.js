import assert from "node:assert/strict";
import { test } from "node:test";
import { app, appOf, needing, setUp, until } from "./support.js";

test("the screen is exact, takes clicks, and a picked widget shows its selectors", async (t) => {
    const { page, open, press, clickWidget } = await setUp(t);
    await open("serve", "--app", app);
    await clickWidget("btn_down");
    await page.getByRole("treeitem").filter({ hasText: "dial_value 20 °C" }).waitFor();
    await press("Pick");
    await clickWidget("title");
    await page.getByRole("button", { name: 'ui.get("title")', exact: true }).waitFor();
    assert.match(await page.getByRole("treeitem", { selected: true }).innerText(), /title/);
    await page.getByLabel("Search the widgets").fill("btn_up");
    await until(async () => (await page.getByRole("treeitem").count()) === 1, "one row");

    await press("Pause");
    const isExact = () =>
        page.evaluate(async () => {
            const copy = new OffscreenCanvas(800, 480).getContext("2d");
            copy.drawImage(await createImageBitmap(await (await fetch("/api/screenshot")).blob()), 0, 0);
            const shown = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 800, 480).data;
            return copy.getImageData(0, 0, 800, 480).data.every((value, index) => value === shown[index]);
        });
    await until(isExact, "the canvas to equal the app's screen");
});

test("markup in a label stays text, and every page opens", async (t) => {
    const { page, open, api, press } = await setUp(t);
    await open("serve", "--app", app);
    await api("subject", { name: "room_name", value: "<img src=x id=in>" });
    await page.getByRole("treeitem").filter({ hasText: "<img src=x id=in>" }).click();
    await page.getByRole("heading", { name: "Properties" }).waitFor();
    await page.getByRole("tab", { name: "API" }).click();
    await page.getByLabel("Path").fill("/api/widget/title");
    await press("Send");
    await page.getByRole("status").filter({ hasText: "<img src=x" }).waitFor();
    assert.equal(await page.locator("#in").count(), 0);

    const pages = {
        tests: "No tests yet",
        flows: "No flows yet",
        suites: "No suites yet",
        runs: "No runs yet.",
        review: "No screen and no tree",
        analytics: "No runs in the last",
        schedules: "No schedules yet",
        variables: "No variables yet",
    };
    for (const [name, text] of Object.entries(pages)) {
        await page.getByRole("link", { name, exact: true }).click();
        await page.getByText(text).waitFor();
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
    const { page, open, write, api, press, clickWidget } = await setUp(t);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    write("lvvsim.toml", `[targets.one]\napp = '${app}'\n[targets.two]\napp = '${app}'\n`);
    await open("serve");
    const row = (text) => page.getByRole("treeitem").filter({ hasText: text }).waitFor();
    await clickWidget("btn_settings");
    await row("target_value 21 °C");
    await api("step", { ms: 600 });
    await page.mouse.down({ button: "middle" });
    await page.mouse.up({ button: "middle" });
    await page.mouse.wheel(0, 100);
    await row("target_value 22 °C");

    await page.getByRole("tab", { name: "Activity" }).click();
    await page.getByRole("log", { name: "Log and events" }).getByText("encoder steps=1").waitFor();
    await page.getByRole("tab", { name: "Frames" }).click();
    await page
        .getByAltText(/^Frame at/)
        .first()
        .click();
    await press("Close");

    await press("Step");
    await page.getByRole("tab", { name: "API" }).click();
    await page.getByLabel("Earlier calls").selectOption({ index: 1 });
    await page.getByLabel("Body").fill('{"ms": -1}');
    await press("Send");
    await page.getByRole("status").filter({ hasText: "ms must be" }).waitFor();
    await press("Copy as curl");
    await page.getByText("Copied").waitFor();
    assert.match(
        await page.evaluate(() => navigator.clipboard.readText()),
        /^curl -X POST '.*\/api\/targets\/one\/step'.*-1/,
    );

    await page.getByLabel("Target", { exact: true }).selectOption("two");
    await row("dial_value 21 °C");
});

test("the tree folds, and the arrow keys walk it", async (t) => {
    const { page, open, row } = await setUp(t);
    await open("serve", "--app", app);
    await row("title").click();
    const chosen = (text) => page.getByRole("treeitem", { selected: true }).filter({ hasText: text }).waitFor();
    await page.keyboard.press("ArrowLeft");
    await chosen("home");
    await page.keyboard.press("ArrowLeft");
    await row("btn_up").waitFor({ state: "detached" });
    await page.keyboard.press("ArrowRight");
    await row("btn_up").waitFor();
    await page.keyboard.press("ArrowDown");
    await chosen("title");
});

test("a locator is tried as it is typed, and a mistake in it is named", async (t) => {
    const { page, open } = await setUp(t);
    await open("serve", "--app", app);
    for (const [locator, result] of [
        ['ui.get("home").get(type="button").last', "1 match"],
        ["type=button", "an action needs just one"],
        ['ui.get("btn_pu")', "btn_up"],
        ['ui.get(colour="red")', "get() has no colour"],
    ]) {
        await page.getByLabel("Try a locator").fill(locator);
        await page.locator("output").filter({ hasText: result }).waitFor();
        if (result === "1 match") await page.locator(".mark.match").waitFor();
    }
});

test("pointing names the button, not its label, and symbols have their names", needing("gallery"), async (t) => {
    const { page, open, api, row, pointAt, press, clickWidget } = await setUp(t);
    await open("serve", "--app", app);
    await row("<PLUS>").waitFor();
    await pointAt(await api("find?name=btn_up"));
    await page.getByRole("tooltip").filter({ hasText: "button btn_up 96×48" }).waitFor();
    await press("Pick");
    await clickWidget("btn_up");
    await page.getByRole("heading", { name: "button btn_up" }).waitFor();
    await page.getByRole("group", { name: "Box model" }).getByText("56×26").waitFor();
    assert.equal((await api("widget/dial_value")).text, "21 °C");
});

test("x is edited in place, in the coordinates that are shown", needing("gallery"), async (t) => {
    const { page, open, api, row, press } = await setUp(t);
    await open("serve", "--app", app);
    await row("btn_up").click();
    await press("Edit x");
    await page.getByLabel("x", { exact: true }).fill("230");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Edit x" }).filter({ hasText: "230" }).waitFor();
    assert.equal((await api("widget/btn_up")).x, 230);
});

test("the fakes and the clock are steered", needing("kernel"), async (t) => {
    const { page, open, api, press, tab, answer } = await setUp(t);
    await open("serve", "--app", appOf("kernel"));
    await tab("Fakes");
    await press("Set battery_percent");
    await answer({ Value: "15" });
    await api("action", { name: "play", argument: "fakes" });
    await page.getByRole("cell", { name: "battery_percent()" }).waitFor();
    await tab("Activity");
    await page.getByRole("log", { name: "Log and events" }).getByText("scene: 15%").waitFor();
    await tab("Clock");
    await page.getByRole("tabpanel").getByRole("button", { name: "Pause", exact: true }).click();
    await press("Set the calendar");
    await answer({ "Date and time": "2030-05-06T07:08:09Z" });
    await press("Wait 1 min");
    await page.getByText("2030-05-06T07:09:09Z").waitFor();
});

test("the activity has times and stays at its newest line", async (t) => {
    const { page, open, api, tab, row } = await setUp(t);
    await open("serve", "--app", app);
    await row("title").waitFor();
    for (let ms = 1; ms <= 40; ms++) await api("step", { ms });
    await tab("Activity");
    await api("step", { ms: 77 });
    const newest = page.getByRole("log", { name: "Log and events" }).getByText("step ms=77");
    assert.match(await newest.innerText(), /^\d+\.\d{3} s/);
    const [box, view] = [await newest.boundingBox(), page.viewportSize()];
    assert.ok(box.y + box.height <= view.height);
});

test("a hung app is not shown as running, and a restart ends it", async (t) => {
    const { page, open, press, row } = await setUp(t);
    await open("serve", "--app", appOf("faults"), "--timeout", "3600");
    await row("").waitFor();
    await page.evaluate(() => void fetch("/api/action", { method: "POST", body: '{"name":"spin"}' }));
    await page.locator("header").getByText("unresponsive").waitFor();
    await page.getByText("may have hung").waitFor();
    await press("Restart");
    await page.locator("header").getByText("running").waitFor();
});

test("a frame that cannot be read does not freeze the picture", async (t) => {
    const { page, open, api, row } = await setUp(t);
    await page.routeWebSocket(/ws$/, (socket) => {
        socket.connectToServer();
        socket.send(Buffer.from("no picture"));
    });
    await open("serve", "--app", app);
    await row("title").waitFor();
    const pixels = () => page.evaluate(() => document.querySelector("canvas").toDataURL());
    const before = await pixels();
    await api("click", { name: "btn_settings" });
    await until(async () => (await pixels()) !== before, "a new picture");
});

test("what a token cannot use is disabled", async (t) => {
    const { page, open, lvvsim, write, go, exists, row } = await setUp(t);
    write("tests/test_a.py", "open('imported', 'w')\ndef test_a(ui): pass\n");
    const token = lvvsim("token", "create", "--scope", "view").stdout.trim();
    await open("serve", "--app", app, "--require-token");
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
    await row("title").click();
    await page.getByRole("heading", { name: "Properties" }).waitFor();
    const isEnabled = (name) => page.getByRole("button", { name, exact: true }).isEnabled();
    assert.deepEqual(await Promise.all(["Pick", "Pause", "Restart", "Record", "Save"].map(isEnabled)), [
        true,
        false,
        false,
        false,
        false,
    ]);
    assert.equal(await page.getByRole("button", { name: "Edit x" }).count(), 0);
    await go("tests");
    await row("tests/test_a.py").waitFor();
    assert.deepEqual(await Promise.all(["Run all", "Watch", "New"].map(isEnabled)), [false, false, false]);
    assert.ok(!exists("imported"));
});

test("a small display is enlarged by whole pixels, and panes keep their size", needing("gallery"), async (t) => {
    const { page, open, row } = await setUp(t);
    await open("serve", "--app", appOf("faults"), "--size", "128x64");
    await row("").waitFor();
    const { width } = await page.locator("canvas").boundingBox();
    assert.ok(width >= 512 && width % 128 === 0, `${width}`);
    const handle = page.getByRole("separator", { name: "Resize the tree" });
    await handle.hover();
    await page.mouse.down();
    await page.mouse.move(384, 300);
    await page.mouse.up();
    await page.reload();
    assert.equal(await handle.getAttribute("aria-valuenow"), "30");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 1280);
});
