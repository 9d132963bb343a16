namespace LvvSim.Tests.Checks;

/// <summary>The scenes of tests/apps/checks/hazards: each fault is found at its line, and nothing that looks like one is.</summary>
public sealed class DefaultCheckTests : IDisposable
{
    private static readonly Scene[] Faults =
    [
        new("unlocked_task", "[lock:write_unlocked]", "\"worker\" calls LVGL while \"ui\" serves it")
        {
            AlsoAt = ["the UI's turn", "the UI's lock"],
        },
        new("unlocked_task", "under lvgl_port_lock", "hold lvgl_port_lock") { UsesPort = true },
        new("other_lock", "[lock:write_under_own_lock]", "under another lock"),
        new("timer_callback", "[lock:on_alarm]", "\"esp_timer\""),
        new("told_but_not_awaited", "[lock:write_when_told]"),
        new("server_outside_its_lock", "[lock:write_outside_lock]"),
        new("on_packet", "[lock:on_packet]") { Before = "listen_to_radio" },
        new("isr_sends", "[interrupt:isr_sends]", "call xQueueSendFromISR"),
        new("isr_gives", "call xSemaphoreGiveFromISR"),
        new("isr_notifies", "call vTaskNotifyGiveFromISR"),
        new("isr_starts_timer", "call xTimerStartFromISR"),
        new("isr_takes_mutex", "takes a mutex"),
        new("isr_sleeps", "an interrupt handler waits", "after that, FreeRTOS asserts"),
        new("isr_allocates", "allocates memory"),
        new("isr_calls_lvgl", "an interrupt handler calls LVGL"),
        new("isr_logs", "ESP_EARLY_LOGI"),
        new("isr_prints", "esp_rom_printf"),
        new("large_local", "[stack:worker]", "it has 2048 bytes, and needs at least 30", "at fill_buffer")
        {
            At = null,
        },
        new("recursion", "[stack:worker]", " times"),
        new("frames_of_lvgl", "it has 512 bytes"),
        new("small_thread", "[stack:pthread]", "pthread_attr_setstacksize") { At = null },
        new("long_wait", "[watchdog:worker]", "for 1000 ms: the task \"worker\" waits for a queue"),
        new("ended_while_watched", "the task \"worker\" has ended"),
        new("silent_user", "[watchdog:modem]"),
        new("file_not_written", "[watchdog:/dev/watchdog]") { At = "long_wait" },
        new("busy_loop", "has kept the idle task from running"),
        new("fed_twice", "2.00 times", "fed twice") { AlsoAt = ["fed_beside_the_port"] },
        new("fed_beside_the_port", "[tick:add_five]", "once by esp_lvgl_port") { UsesPort = true },
        new("fed_slowly", "0.10 times") { At = "fed_beside_the_port" },
        new("clock_in_ticks", "0.10 times", "lv_tick_set_cb") { NeedsLvgl9 = true },
        new("local_text", "[dangling:local_text_on_ui]", "holds a text on a stack frame that has ended"),
        new("local_style", "holds a style"),
        new("local_grid", "holds its grid's"),
        new("freed_pixels", "holds an image's pixels in memory that was freed") { AlsoAt = ["the freeing"] },
        new("freed_canvas", "an unnamed canvas"),
        new("shown_again", "an image's pixels") { Before = "freed_while_hidden", At = "freed_pixels" },
        new("text_of_ended_task", "[dangling:lend_and_end]"),
    ];

    private static readonly Scene[] Sound =
    [
        new("locked_task"),
        new("locked_task") { UsesPort = true },
        new("harmless_calls"),
        new("handed_over_by_semaphores"),
        new("handed_over_by_flags"),
        new("taken_over"),
        new("expects_the_lock"),
        new("isr_keeps_the_rules"),
        new("fitting_local"),
        new("wide_pointers"),
        new("frames_of_the_computer"),
        new("fed_in_time"),
        new("fed_in_time") { After = "ui.fast_forward(60_000); ui.wait(2000)" },
        new("taken_off_meanwhile"),
        new("file_closed_in_order"),
        new("busy_on_either_core"),
        new("busy_with_rests"),
        new("busy_in_a_fake"),
        new("fed_once") { After = "ui.fast_forward(60_000); ui.wait(4000)" },
        new("fed_in_bursts"),
        new("clock_beside_feeding") { NeedsLvgl9 = true },
        new("freed_while_hidden"),
        new("freed_and_replaced"),
        new("freed_and_deleted_later"),
        new("freed_and_copied"),
        new("local_given_back"),
        new("text_of_living_task"),
    ];

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_fault_is_found_and_no_sound_scene_fails() => Judge(TestApps.Usual.App("hazards"));

    [Slow]
    [Theory]
    [MemberData(nameof(TestApps.OtherRoots), MemberType = typeof(TestApps))]
    public void So_it_is_on_other_versions_of_LVGL(string root) => Judge(TestApps.Other(root).App("hazards"));

    /// <summary>"file.c:12", for the line of the firmware that ends with this comment.</summary>
    public static string PlaceOf(string mark)
    {
        foreach (var file in Directory.GetFiles(Repo.At("tests", "apps", "checks", "hazards"), "*.c"))
        {
            var line = Array.FindIndex(File.ReadAllLines(file), text => text.EndsWith($" /* {mark} */"));
            if (line >= 0)
                return $"{Path.GetFileName(file)}:{line + 1}";
        }

        throw new InvalidOperationException($"no line is marked {mark}");
    }

    private void Judge(string app)
    {
        Scene[] scenes = [.. Faults, .. Sound];
        _folder.Write(
            "tests/test_scenes.py",
            "import pytest\n" + string.Concat(scenes.Select((scene, number) => scene.Test(number)))
        );
        _folder.Lvvsim("run", "--app", app, "--output", "junit.xml", "--trace", "off", "--python-exe", Repo.Python);

        var results = _folder.Results();
        Assert.All(scenes.Index(), each =>
        {
            var (scene, result) = (each.Item, results[$"test_{each.Index}_{each.Item.Name}"]);
            if (scene.NeedsLvgl9 && result.StartsWith("skipped"))
                return;
            if (scene.Says.Length == 0)
                Assert.True(result == "passed", result);
            var places = scene.Says.Length == 0 ? [] : scene.AlsoAt.Prepend(scene.At).OfType<string>().Select(PlaceOf);
            Assert.All(scene.Says.Concat(places), text => Assert.True(result.Contains(text), result));
        });
    }

    /// <param name="Says">Parts of its failure; none if it must pass.</param>
    private sealed record Scene(string Name, params string[] Says)
    {
        /// <summary>The mark of the line that its finding names.</summary>
        public string? At { get; init; } = Name;

        public string[] AlsoAt { get; init; } = [];

        /// <summary>A function to call first.</summary>
        public string Before { get; init; } = "prepare_handlers";

        public string After { get; init; } = "pass";

        public bool UsesPort { get; init; }

        public bool NeedsLvgl9 { get; init; }

        public string Test(int number) =>
            $"""

                def test_{number}_{Name}({(UsesPort ? "world, ui" : "ui")}):
                    {(UsesPort ? "world.fake('uses_port').returns(True)" : "")}
                    if {(NeedsLvgl9 ? "ui.info()['toolkit_version'].startswith('8')" : "False")}:
                        pytest.skip("needs LVGL 9")
                    ui.symbol("{Before}").call()
                    ui.wait(100)
                    ui.symbol("{Name}").{(Name.StartsWith("isr_") ? "interrupt" : "call")}()
                    ui.wait(4000)
                    {After}

                """;
    }
}
