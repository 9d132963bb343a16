import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { app, setUp } from "./support.js";

test("a test, a suite, a variable and a schedule are made in the pages, and the run is kept", async (t) => {
    const { page, open, folder } = await setUp(t);
    await open("serve", "--app", app);
    const dialog = page.getByRole("dialog");
    const create = async (name, empty, fields) => {
        await page.getByRole("link", { name, exact: true }).click();
        await page.getByText(empty).waitFor();
        await page.getByRole("button", { name: "New" }).click();
        for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
    };
    const submit = async () => {
        await dialog.locator("button.primary").click();
        await dialog.waitFor({ state: "detached" });
    };

    await create("tests", "No tests yet", { Name: "title" });
    await submit();
    await page.getByRole("button", { name: "Save and run" }).click();
    await page.getByRole("log").getByText("1 passed, 0 failed").waitFor();
    await create("suites", "No suites yet", { Name: "smoke" });
    await dialog.getByLabel("Tests").selectOption({ index: 0 });
    await submit();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByRole("log").getByText("1 passed, 0 failed").waitFor();
    await create("variables", "No variables yet", { Name: "PIN", Value: "1234" });
    await submit();
    await create("schedules", "No schedules yet", { Name: "nightly", When: "often" });
    await dialog.locator("button.primary").click();
    await dialog.getByText("is not a cron expression").waitFor();
    await dialog.getByLabel("When").fill("0 2 29 2 *");
    await submit();

    const { variables, suites, schedules } = JSON.parse(readFileSync(join(folder, "lvvsim.project.json"), "utf8"));
    assert.deepEqual(
        [variables, suites[0].files, schedules[0].cron],
        [{ PIN: "1234" }, ["tests/test_title.py"], "0 2 29 2 *"],
    );
    await page.getByRole("link", { name: "runs", exact: true }).click();
    await page.getByRole("row").filter({ hasText: "smoke" }).getByRole("link").click();
    await page.getByRole("link", { name: "tests/test_title.py::test_it" }).click();
    await page.getByText("to_be_visible").waitFor();
});
