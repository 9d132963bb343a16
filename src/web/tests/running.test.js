import assert from "node:assert/strict";
import { test } from "node:test";
import { app, needing, setUp } from "./support.js";

const raising = (degrees) => `from lvv import expect


def test_raise(ui):
    ui.get("btn_up").click()
    expect(ui.get("dial_value")).to_have_text("${degrees} °C")
`;

async function project(t, ...words) {
    const tools = await setUp(t);
    const { page, write, open, go, row } = tools;
    write("tests/test_a.py", raising(22));
    write(
        "tests/test_b.py",
        "def test_one(ui):\n    ui.get('btn_up').click()\n\n\ndef test_two(ui):\n    ui.get('btn_down').click()\n",
    );
    await open("serve", "--app", app, ...words);
    await go("tests");
    await row("test_two").waitFor();
    const ended = (tally) => page.getByRole("log").locator("div:last-child", { hasText: new RegExp(`^${tally}$`) });
    const has = (name, status) => row(name).getByRole("img", { name: status }).waitFor();
    return { ...tools, ended, has };
}

test("a failing first file shows in its rows, the totals and the log's last line, one click from its trace", async (t) => {
    const { page, write, press, row, ended, has } = await project(t);
    await press("Run all");
    await ended("3 passed, 0 failed").waitFor();
    write("tests/test_a.py", raising(99));
    await press("Run all");
    assert.match(await ended("2 passed, 1 failed").getAttribute("class"), /failed/);
    await has("tests/test_a.py", "failed");
    await has("test_raise", "failed");
    await has("test_one", "passed");
    await row("test_raise").click();
    await page.getByRole("group", { name: "Filmstrip" }).waitFor();

    await press("1 failed");
    await row("test_one").waitFor({ state: "detached" });
    await press("All 3");
    write("tests/test_a.py", raising(22));
    await press("Run failed");
    await ended("1 passed, 0 failed").waitFor();
    await page.reload();
    await page.getByRole("button", { name: "3 passed" }).waitFor();
});

test("one test is run, and watching runs the filtered ones when a file changes", async (t) => {
    const { page, write, press, ended, has } = await project(t);
    await press("Run test_two");
    await ended("1 passed, 0 failed").waitFor();
    await has("test_one", "not run");
    await page.getByLabel("Filter the tests").fill("raise");
    await press("Watch");
    await page.getByRole("button", { name: "Watch", pressed: true }).waitFor();
    write("tests/test_a.py", raising(100));
    await ended("0 passed, 1 failed").waitFor();
    await has("test_raise", "failed");
});

test("a test is stepped through, and one that is stopped has not passed", async (t) => {
    const { page, press, row, ended, has } = await project(t);
    await row("test_raise").click();
    await press("Step through");
    await page.getByText('Paused before ui.get("btn_up").click()').waitFor();
    await row("dial_value 21 °C").waitFor();
    await press("Next step");
    await row("dial_value 22 °C").waitFor();
    assert.match(await page.getByLabel("Source").locator("[aria-current=true]").innerText(), /to_have_text/);
    await press("Continue");
    await ended("1 passed, 0 failed").waitFor();

    await press("Step through");
    await page.getByText("Paused before").waitFor();
    await press("Stop");
    await ended("The run did not finish: .*").waitFor();
    await has("test_raise", "not run");
});

test("a draft outlives a reload, and never replaces an edit on disk unasked", async (t) => {
    const { page, write, read, press, row, go } = await project(t);
    await row("test_raise").click();
    await go("Edit");
    await page.getByLabel("Test code").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type("# mine");
    await page.reload();
    await page.locator(".cm-content", { hasText: "# mine" }).waitFor();
    await go("runs");
    // Going back before the other page is drawn would leave this one as it is.
    await page.locator(".cm-content").waitFor({ state: "detached" });
    write("tests/test_a.py", raising(23));
    await page.goBack();
    await page.getByRole("group", { name: "Differences" }).getByText("23 °C").waitFor();
    await press("Save");
    await page.getByRole("alert").getByText("has changed on disk").waitFor();
    assert.equal(read("tests/test_a.py"), raising(23));
    await press("Keep my text");
    await press("Save");
    await page.getByText("Saved tests/test_a.py").waitFor();
    assert.equal(read("tests/test_a.py"), `${raising(22)}# mine`);
});

test("a changed source is told of, and Watch and Restart build it", needing("kernel"), async (t) => {
    const { page, write, open, go, press, row } = await setUp(t);
    const show = (text) => write("common/text.h", `#define TEXT "${text}"\n`);
    const create = "lv_label_set_text(title = lv_label_create(lv_screen_active()), TEXT);";
    const settings = '[firmware]\ncompile_commands = "commands.json"\nentry = "ui_init"\nplatform = "posix"\n';
    write("ui.c", `#include "lvgl.h"\n#include "text.h"\nlv_obj_t *title;\nvoid ui_init(void) { ${create} }\n`);
    write("commands.json", JSON.stringify([{ file: "ui.c", command: "cc -Icommon" }]));
    write("lvvsim.toml", settings);
    write(
        "tests/test_a.py",
        'from lvv import expect\ndef test_a(ui):\n    expect(ui.get("title")).to_have_text("three")\n',
    );
    show("one");
    await open("serve");
    await row("one").waitFor();
    const banner = page.getByText("This app is out of date");
    show("two");
    await banner.waitFor();
    await press("Restart");
    await row("two").waitFor();
    await banner.waitFor({ state: "detached" });

    await go("tests");
    await press("Watch");
    await page.getByRole("button", { name: "Watch", pressed: true }).waitFor();
    show("three");
    await page.getByText("1 passed, 0 failed").first().waitFor();
});
