import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { app, setUp } from "./support.js";

test("a trace is scrubbed and inspected with no target, alone and in the report", async (t) => {
    const { page, write, lvvsim, folder } = await setUp(t);
    write(
        "tests/test_a.py",
        "def test_a(ui):\n    ui.get('btn_up').click()\n    ui.get('</script><b id=in>').click()\n",
    );
    const trace = lvvsim("run", "--app", app, "--html", "report.html").stdout.match(/lvvsim trace (\S+)/)[1];
    lvvsim("trace", trace, "-o", "trace.html", "--no-open");
    for (const file of ["trace.html", "report.html"]) {
        await page.goto(`file://${join(folder, file)}`);
        for (const [place, shown] of [
            ["0", "21 °C"],
            ["1", "22 °C"],
        ]) {
            await page.getByLabel("Timeline").fill(place);
            await page.getByRole("button", { name: "dial_value" }).click();
            await page.getByText(`text: "${shown}"`).waitFor();
        }
        assert.equal(
            await page
                .getByAltText("The screen", { exact: true })
                .last()
                .evaluate((picture) => picture.naturalWidth),
            800,
        );
        assert.equal(await page.locator("#in").count(), 0);
    }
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
        ["2", page.getByRole("slider")],
        ["3", page.getByAltText("diff")],
        ["a", page.getByText("approved")],
        ["r", page.getByText("rejected")],
    ]) {
        await page.keyboard.press(key);
        await outcome.waitFor();
    }
    assert.match(run("After"), /PASS.*test_a.*FAIL.*test_b/s);
});
