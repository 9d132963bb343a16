import assert from "node:assert/strict";
import { test } from "node:test";
import { app, appOf, needing, setUp, until } from "./support.js";

async function recording(t, ...words) {
    const tools = await setUp(t);
    const { page, press, open } = tools;
    // The editor draws only the lines in view.
    await page.setViewportSize({ width: 1280, height: 1600 });
    await open("serve", ...(words.length ? words : ["--app", app]));
    // Or a busy machine would turn a click into a long press.
    await press("Pause");
    const code = (text) => page.locator(".cm-content", { hasText: text }).waitFor();
    const record = async () => {
        await press("Record");
        await page.getByRole("button", { name: "Stop recording" }).waitFor();
    };
    const text = async () => (await page.locator(".cm-line").allTextContents()).join("\n");
    return { ...tools, code, record, text };
}

test("what is recorded replays, and passes from the command line once saved", async (t) => {
    const { page, lvvsim, read, record, clickWidget, row, press, code, answer } = await recording(t);
    await record();
    for (const name of ["btn_up", "btn_settings", "target", "room_name"]) await clickWidget(name);
    await page.keyboard.type('a"b');
    await page.keyboard.press("Enter");
    await code('ui.key("enter")');
    await row("target_value").click();
    await press("text");
    await code("to_have_text");
    await press("Run");
    await page.getByRole("log").getByText("1 passed, 0 failed").waitFor();

    await press("Save");
    await answer({ Name: "rename" });
    await page.getByRole("link", { name: "tests/test_rename.py" }).waitFor();
    assert.match(read("tests/test_rename.py"), /get\("btn_up"\)\.click\(\).*set_value\(20\).*ui.type\("a\\"b"\)/s);
    assert.equal(lvvsim("run", "--app", app).status, 0);
});

test("neither typing, a reload, a schedule nor recording again loses anything", async (t) => {
    const { page, api, write, record, clickWidget, press, code, text } = await recording(t);
    write("tests/test_a.py", "def test_a(ui): ui.get('btn_up').click()\n");
    await record();
    await clickWidget("btn_down");
    await code("btn_down");
    await page.locator(".cm-line", { hasText: "btn_down" }).click();
    await page.keyboard.press("End");
    await page.keyboard.type("  # typed");
    await page.reload();
    await code("# typed");

    await api("schedules", { name: "often", cronExpression: "* * * * * *" });
    const schedule = async () => (await api("projects/default/schedules"))[0];
    await until(async () => (await schedule()).lastOutcome?.includes("waits"), "the schedule to wait");
    await clickWidget("btn_up");
    await code("btn_up");
    await page.evaluate((id) => fetch(`/api/schedules/${id}`, { method: "DELETE" }), (await schedule()).id);
    await press("Stop recording");
    await until(
        async () => (await api("projects/default/suite-runs")).data[0]?.status === "passed",
        "the run that waited",
    );

    await record();
    await clickWidget("btn_settings");
    await code("btn_settings");
    assert.equal(
        (await text()).trim(),
        'def test_recorded(ui):\n    ui.get("btn_down").click()  # typed\n    ui.get("btn_up").click()\n\n\n' +
            'def test_recorded_2(ui):\n    ui.get("btn_settings").click()',
    );
});

test("Assert screen stores what was shown, under the test's name", async (t) => {
    const { lvvsim, write, read, exists, record, clickWidget, press, code, answer } = await recording(t);
    await record();
    await clickWidget("btn_down");
    await code("btn_down");
    await press("Assert screen");
    await code('to_match_screenshot("recorded_1"');
    assert.ok(exists("ref_images/recorded_1.png"));
    await press("Save");
    await answer({ Name: "Lower it" });
    const saved = read("tests/test_lower_it.py");
    assert.match(saved, /def test_lower_it.*to_match_screenshot\("lower_it_1"/s);
    assert.ok(!exists("ref_images/recorded_1.png"));
    assert.equal(lvvsim("run", "--ci", "--app", app).status, 0);
    write("tests/test_lower_it.py", saved.replace("btn_down", "btn_up"));
    assert.match(lvvsim("run", "--ci", "--app", app).stdout, /the screenshot differs/);
});

test("what cannot be recorded is warned of, and noted in the test", needing("gallery"), async (t) => {
    const { page, api, record, press, code } = await recording(t);
    await record();
    await press("Rotate");
    await page.getByRole("alert").getByText("a replay may differ").waitFor();
    await press("Theme");
    await api("set-property", { name: "title", property: "text", value: "x" });
    for (const remark of ["the display was rotated", "the theme was made dark", 'the text of label "title" was edited'])
        await code(`# Not recorded: ${remark}`);
});

test("a dropdown and a tab are recorded as clicks", needing("gallery"), async (t) => {
    const { page, api, record, clickWidget, pointAt, code, text, row } = await recording(t, "--app", appOf("gallery"));
    await record();
    await api("action", { name: "page", argument: "data" });
    await row("tabs").waitFor();
    await pointAt(await api("find-by", { selector: "type=button,text=Two" }));
    await page.mouse.down();
    await page.mouse.up();
    await code('text="Two"');
    await api("action", { name: "page", argument: "choices" });
    await clickWidget("dropdown");
    await code('ui.get("dropdown")');
    assert.match(await text(), /text="Two"\)\.click\(.*get\("dropdown"\)\.click\(/s);
});

test("a recording goes on from the end of an existing test", async (t) => {
    const { page, lvvsim, write, read, go, row, press, clickWidget, code } = await recording(t);
    write(
        "tests/test_a.py",
        "def test_a(ui):\n  ui.get('btn_settings').click()\n\n\ndef test_b(ui):\n  ui.get('btn_up').click()\n",
    );
    await go("tests");
    await row(/test_a(?!\.py)/).click();
    await press("Record from its end");
    await page.getByRole("button", { name: "Stop recording" }).waitFor();
    await clickWidget("btn_back");
    await code("btn_back");
    await press("Save");
    await page.getByText("Saved tests/test_a.py").waitFor();
    assert.match(
        read("tests/test_a.py"),
        /'btn_settings'\).click\(\)\n {2}ui.get\("btn_back"\).click\(.*\)\n\n\ndef test_b/,
    );
    assert.equal(lvvsim("run", "--app", app).status, 0);
});

test("the editor completes ui., locators, assertions and names", async (t) => {
    const { page, row } = await recording(t);
    await row("title").waitFor();
    for (const [typed, offered] of [
        ["ui.fast", "fast_forward"],
        ["ui.get('a').set_v", "set_value"],
        ["expect(ui.get('a')).to_have_te", "to_have_text"],
        ["expect(ui).to_match_s", "to_match_screenshot"],
        ['ui.get("btn_se', "btn_settings"],
    ]) {
        await page.getByLabel("Test code").fill("");
        await page.keyboard.type(typed);
        await page.locator(".cm-completionLabel").getByText(offered, { exact: true }).waitFor();
        await page.keyboard.press("Escape");
    }
});
