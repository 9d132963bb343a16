using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Firmware;

public sealed class DebuggerTests : IDisposable
{
    private const string Source = """
        #include "FreeRTOS.h"
        #include "queue.h"
        #include "task.h"
        #include <assert.h>
        #include <lvgl.h>
        #include <stdio.h>
        static QueueHandle_t readings;
        static lv_obj_t *button;
        static void on_click(lv_event_t *event)
        {
            static int clicks;
            int doubled = 2 * ++clicks;
            printf("clicked %d\n", doubled);
            assert(clicks < 2);
        }
        static void await_reading(void) { xQueueReceive(readings, NULL, portMAX_DELAY); }
        static void sense(void *unused) { for (;;) await_reading(); }
        static void run_ui(void *unused)
        {
            lv_obj_add_event_cb(button = lv_button_create(lv_screen_active()), on_click, LV_EVENT_CLICKED, NULL);
            for (;;) lv_timer_handler(), vTaskDelay(5);
        }
        int main(void)
        {
            lv_init();
            readings = xQueueCreate(1, 0);
            xTaskCreate(sense, "sensor", 4096, NULL, 2, NULL);
            xTaskCreate(run_ui, "ui", 4096, NULL, 1, NULL);
            vTaskStartScheduler();
        }
        """;

    private const string Tests = """
        from lvv import expect
        def test_once(ui):
            ui.get('button').click()
            expect(ui).to_have_logged('clicked 2')
            expect(ui.get('button')).to_be_hidden()
        def test_twice(ui):
            ui.get('button').click()
            ui.get('button').click()
        """;

    private readonly TinyFirmware _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [Slow]
    [InlineData("", "")]
    [InlineData("sanitize = true", "")]
    [InlineData("", "bits = 32")]
    public void Gdb_stops_at_the_line_that_fails_and_lists_the_tasks(string setting, string bits)
    {
        SetUp();
        Assert.SkipUnless(bits == "" || TestApps.Usual.Has("faults_32"), "needs multilib and a 32-bit LVGL");
        _project.Write("lvvsim.toml", $"{setting}\n{_project.Read("lvvsim.toml")}{bits}");
        using var gdb = new Child(_project.Root, Repo.Launcher, "run", "--gdb", "-k", "twice");
        gdb.Process.StandardInput.Write("print doubled\ntasks\ncontinue\nrun\nprint doubled\nquit\n");
        gdb.Process.StandardInput.Close();
        gdb.Finish()
            .Expect(
                0,
                "in on_click (event=",
                "$1 = 4",
                "$2 = 4",
                "\"sensor\" (priority 2) waits for a semaphore\n    at await_reading (main.c:16)\n    at sense (main.c:17)",
                "\"ui\" (priority 1) runs\n    at on_click (main.c:14)",
                "test_it.py:8  an assert failed: clicks < 2"
            );
    }

    [Fact]
    [Slow]
    public void An_editor_stops_at_a_breakpoint_and_then_at_the_failure()
    {
        SetUp();
        _project.Lvvsim("init", "--editor", "vscode").Expect(0);
        var launch = JsonElement.Parse(_project.Read(".vscode/launch.json")).Items("configurations")[1];
        var arguments = launch
            .Strings("args")
            .Select(word =>
                word switch
                {
                    "${file}" => _project["tests/test_it.py"],
                    "${selectedText}" => "once",
                    _ => word,
                }
            );
        using var gdb = new Child(_project.Root, "gdb", "--interpreter=mi");
        Ask($"-interpreter-exec console {Json.Text(launch.Items("setupCommands")[0].String("text"))}", "^done");
        Ask($"-file-exec-and-symbols {Json.Text(launch.String("program"))}", "^done");
        Ask($"-exec-arguments {string.Join(' ', arguments)}", "^done");
        Ask($"-break-insert -f {_project["main.c"]}:13", "^done");
        Assert.Matches("breakpoint-hit.*func=\"on_click\"", Ask("-exec-run", "*stopped"));
        Assert.Contains(
            "{name=\"doubled\",value=\"2\"}",
            Ask("-stack-list-locals 1", "^done"),
            StringComparison.Ordinal
        );
        Assert.Matches("(?s)test_it.py:5.*SIGTRAP", Ask("-exec-continue", "*stopped"));
        Assert.Contains(
            "at run_ui (main.c:21)",
            Ask("-interpreter-exec console tasks", "^done"),
            StringComparison.Ordinal
        );
        Assert.Contains("exit-code=\"01\"", Ask("-exec-continue", "*stopped"), StringComparison.Ordinal);

        string Ask(string command, string end)
        {
            gdb.Process.StandardInput.WriteLine(command);
            List<string> lines = [gdb.ReadLine()];
            while (!lines[^1].StartsWith(end, StringComparison.Ordinal))
            {
                Assert.DoesNotContain("^error", lines[^1], StringComparison.Ordinal);
                lines.Add(gdb.ReadLine());
            }

            return string.Join('\n', lines);
        }
    }

    [Fact]
    public void The_users_own_launch_configurations_stay()
    {
        const string Own = "// mine\n    { \"name\": \"flash\", \"note\": \"é\" },\n  ]\n}";
        _project.Write("lvvsim.toml", "").Write(".vscode/launch.json", "{\n  \"configurations\": [" + Own);
        _project.Lvvsim("init", "--editor", "vscode").Expect(0);
        var once = _project.Read(".vscode/launch.json");
        _project.Lvvsim("init", "--editor", "vscode").Expect(0);
        Assert.Equal(once, _project.Read(".vscode/launch.json"));
        Assert.EndsWith(Own + "\n", once, StringComparison.Ordinal);
        var options = new JsonDocumentOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
        };
        Assert.Equal(3, JsonElement.Parse(once, options).Items("configurations").Count);

        _project.Write(".vscode/launch.json", "{ oops");
        _project.Lvvsim("init", "--editor", "vscode").Expect(2, "launch.json is left as it is");
        Assert.Equal("{ oops\n", _project.Read(".vscode/launch.json"));
    }

    private void SetUp()
    {
        Repo.NeedTool("gdb");
        _project.Write("main.c", Source).Database(["main.c"]).Write("tests/test_it.py", Tests);
        _project
            .Write("lvvsim.toml", "[firmware]\ncompile_commands = 'compile_commands.json'")
            .Write("lvvsim.build.toml", "");
    }
}
