import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { app, appOf, needing, setUp } from "./support.js";

async function traceOf(t, app, code, ...flags) {
    const tools = await setUp(t);
    const { page, write, lvvsim, folder } = tools;
    write("tests/test_a.py", code);
    const trace = lvvsim("run", "--app", app, "--html", "report.html", ...flags).stdout.match(/lvvsim trace (\S+)/)[1];
    lvvsim("trace", trace, "-o", "trace.html", "--no-open");
    await page.context().setOffline(true);
    await page.goto(`file://${join(folder, "trace.html")}`);
    return { ...tools, step: (text) => page.getByRole("option").filter({ hasText: text }).click() };
}

for (const mode of ["failed", "live"]) {
    test(`a ${mode} trace shows each step before, at its touch and after, alone and in the report`, async (t) => {
        const code = "def test_a(ui):\n    ui.get('btn_up').click()\n    ui.get('</script><b id=in>').click()\n";
        const { page, folder, step, press, row, tab } = await traceOf(t, app, code, "--trace", mode);
        const inspect = async () => {
            await step("btn_up");
            await page.getByRole("button", { name: "Action", pressed: true }).waitFor();
            const [target, touch] = [
                await page.locator(".mark.target").boundingBox(),
                await page.locator(".mark.touch").boundingBox(),
            ];
            assert.ok(touch.x > target.x && touch.x < target.x + target.width);
            assert.match(await page.getByLabel("Source").locator("[aria-current=true]").innerText(), /btn_up/);
            await press("Before");
            await row("dial_value 21 °C").click();
            await press("After");
            await page.locator("dd", { hasText: '"22 °C"' }).waitFor();
            assert.equal(await page.locator("#in").count(), 0);
        };
        await inspect();
        await page.goto(`file://${join(folder, "report.html")}`);
        await page.getByRole("link", { name: "test_a" }).click();
        await tab("Trace");
        await inspect();
    });
}

test(
    "the picture after a step shows where its animation ends, and the filmstrip how",
    needing("gallery"),
    async (t) => {
        const code = "def test_a(ui):\n    ui.get('btn_settings').click()\n    ui.get('missing').click()\n";
        const { page, step, press, row } = await traceOf(t, app, code);
        const picture = () => page.getByAltText("The screen", { exact: true }).getAttribute("src");
        const atRest = await picture();
        await step("btn_settings");
        await press("After");
        await page.getByRole("button", { name: "After", exact: true, pressed: true }).waitFor();
        await row("target_value").waitFor();
        assert.ok((await picture()) === atRest);
        assert.ok((await page.getByAltText("Animation, step 1").count()) >= 4);
    },
);

test("a step lists its calls to fakes", needing("kernel"), async (t) => {
    const code = "def test_a(ui):\n    ui.call('play', 'fakes')\n    ui.wait(300)\n    assert False\n";
    const { page, tab, step } = await traceOf(t, appOf("kernel"), code);
    await tab("Fakes");
    const calls = [];
    for (const text of ["ui.call", "ui.wait"]) {
        await step(text);
        await page.getByRole("option", { selected: true }).filter({ hasText: text }).waitFor();
        calls.push(await page.getByRole("tabpanel").innerText());
    }
    assert.equal(calls.join().match(/battery_percent\(\)/g).length, 1);
});

test("the report is a short list to search and filter, with a page and a slider for each failure", async (t) => {
    const { page, write, lvvsim, folder, press, go } = await setUp(t);
    const run = (room) => {
        const changed = (_, number) =>
            `def test_changed_${number}(ui):\n    ui.subject('room_name').set('${room}')\n    expect(ui).to_match_screenshot('home')\n`;
        write(
            "tests/test_a.py",
            `from lvv import expect\n${Array.from({ length: 7 }, changed).join("")}def test_fine(ui): ui.get('btn_up').click()\n`,
        );
        lvvsim("run", "--app", app, "--html", "report.html");
    };
    run("Before");
    run("After");
    await page.goto(`file://${join(folder, "report.html")}`);
    await page.getByRole("heading", { name: "1 passed, 7 failed" }).waitFor();
    assert.ok(await page.locator("main").evaluate((main) => main.scrollHeight <= main.clientHeight));
    await press("1 passed");
    await page.getByRole("link", { name: "test_changed_0" }).waitFor({ state: "detached" });
    await press("All 8");
    await page.getByLabel("Search the tests").fill("changed_3");
    await page.getByRole("link", { name: "test_fine" }).waitFor({ state: "detached" });
    await page.getByRole("link", { name: "test_changed_3" }).click();
    await page.getByLabel("How much of the reference shows").fill("20");
    await page.locator('.wipe[style*="20%"]').waitFor();
    await press("Diff");
    await page.getByAltText("diff").waitFor();
    await go("All tests");
    assert.equal(await page.getByLabel("Search the tests").inputValue(), "changed_3");
});

test("the report of a matrix shows one screen in every profile, side by side", async (t) => {
    const { page, write, lvvsim, folder } = await setUp(t);
    write("lvvsim.toml", "wait_ms = 10\n[profiles.en]\n[profiles.de]\n[profiles.fr]\n");
    for (const room of ["Flur", "Diele"]) {
        write(
            "tests/test_a.py",
            `from lvv import expect
def test_a(ui):
    ui.subject('room_name').set({'en': 'Hall', 'de': '${room}'}[ui.profile])
    expect(ui).to_match_screenshot('<b id=in>home')
`,
        );
        lvvsim("run", "--app", app, "--matrix", "--html", "report.html");
    }
    await page.goto(`file://${join(folder, "report.html")}`);
    await page.getByRole("link", { name: "<b id=in>home changed or new in de" }).click();
    await page.getByText("No test of this profile came to it.").waitFor();
    assert.deepEqual(await page.locator("figcaption").allInnerTexts(), ["en reference", "de changed", "fr"]);
    const [en, de] = [page.getByAltText("en"), page.getByAltText("de")];
    await Promise.all([en, de].map((picture) => picture.evaluate((image) => image.decode())));
    assert.equal((await en.boundingBox()).y, (await de.boundingBox()).y);
    assert.notEqual(await en.getAttribute("src"), await de.getAttribute("src"));
    assert.equal(await page.locator("#in").count(), 0);
});

test("a changed tree is reviewed and approved", async (t) => {
    const { page, write, lvvsim, open, press } = await setUp(t);
    const run = (button) => {
        write(
            "tests/test_a.py",
            `from lvv import expect\ndef test_a(ui):\n    ui.get('${button}').click()\n    expect(ui).to_match_tree('home')\n`,
        );
        return lvvsim("run", "--app", app).status;
    };
    assert.deepEqual([run("btn_down"), run("btn_up")], [0, 1]);
    await open("review", "--no-open");
    await page.locator(".added", { hasText: "22 °C" }).first().waitFor();
    await press("Approve (A)");
    await page.getByText("approved").waitFor();
    assert.equal(run("btn_up"), 0);
});

test("changed screens are approved and rejected by key", async (t) => {
    const { page, write, lvvsim, open } = await setUp(t);
    const run = (room) => {
        write(
            "tests/test_a.py",
            "from lvv import expect\n" +
                ["a", "b"]
                    .map(
                        (name) =>
                            `def test_${name}(ui):\n    ui.subject('room_name').set('${room}')\n    expect(ui).to_match_screenshot('${name}')\n`,
                    )
                    .join(""),
        );
        return lvvsim("run", "--app", app).stdout;
    };
    run("Before");
    assert.match(run("After"), /2 failed/);
    await open("review", "--no-open");
    await page.getByAltText("expected").waitFor();
    for (const [key, outcome] of [
        ["2", page.getByLabel("How much")],
        ["3", page.getByAltText("diff")],
        ["a", page.getByText("approved")],
        ["r", page.getByText("rejected")],
    ]) {
        await page.keyboard.press(key);
        await outcome.waitFor();
    }
    assert.match(run("After"), /PASS.*test_a.*FAIL.*test_b/s);
});
