using LvvSim.Support;

namespace LvvSim.Benchmarks;

/// <summary>Writes a firmware of many small screens for a microcontroller, on the installed LVGL.</summary>
internal static class GeneratedFirmware
{
    public const int Files = 600;
    public const int Failing = 30;

    private const int Screens = Files - Failing - 1;

    public static void Write(string root)
    {
        var sources = new Dictionary<string, string> { ["main.c"] = Entry() };
        for (var number = 0; number < Screens; number++)
            sources[$"ui/screen{number}.c"] = Screen(number);
        for (var number = 0; number < Failing; number++)
            sources[$"drivers/chip{number}.c"] = Driver(number);
        foreach (var (path, text) in sources)
            AtomicFile.WriteText(Path.Combine(root, path), text);
        var screens = Enumerable.Range(0, Screens).Select(number => $"void screen{number}(lv_obj_t *parent);\n");
        var drivers = Enumerable.Range(0, Failing).Select(number => $"int chip{number}_read(void);\n");
        AtomicFile.WriteText(
            Path.Combine(root, "ui/ui.h"),
            $"#pragma once\n#include \"lvgl.h\"\n{string.Concat(screens.Concat(drivers))}"
        );
        var commands = sources.Keys.Select(path => new JsonFields
        {
            { "directory", root },
            { "file", path },
            { "command", $"arm-none-eabi-gcc -mcpu=cortex-m4 -Os -Iui -c {path}" },
        });
        AtomicFile.WriteText(Path.Combine(root, "compile_commands.json"), Json.Text(commands));
    }

    private static string Entry() =>
        $$"""
            #include "FreeRTOS.h"
            #include "task.h"
            #include "ui.h"
            static void (*const screens[])(lv_obj_t *) = { {{string.Join(
                ", ",
                Enumerable.Range(0, Screens).Select(number => $"screen{number}")
            )}} };
            static void run(void *unused) { for (;;) { lv_timer_handler(); vTaskDelay(5); } }
            int main(void)
            {
                lv_init();
                screens[chip0_read()](lv_screen_active());
                xTaskCreate(run, "ui", 1024, NULL, 1, NULL);
                vTaskStartScheduler();
            }

            """;

    private static string Screen(int number) =>
        $$"""
            #include "ui.h"
            static lv_obj_t *value{{number}}, *read{{number}};
            static void on_click(lv_event_t *event) { lv_label_set_text_fmt(value{{number}}, "%d", chip{{number
                % Failing}}_read()); }
            void screen{{number}}(lv_obj_t *parent)
            {
                lv_obj_set_flex_flow(parent, LV_FLEX_FLOW_COLUMN);
                value{{number}} = lv_label_create(parent);
                lv_label_set_text(value{{number}}, "Screen {{number}}");
                read{{number}} = lv_button_create(parent);
                lv_obj_set_size(read{{number}}, 100, 40);
                lv_obj_set_style_bg_color(read{{number}}, lv_color_hex({{number}}), 0);
                lv_obj_add_event_cb(read{{number}}, on_click, LV_EVENT_CLICKED, NULL);
            }

            """;

    /// <summary>Every other one lacks a header, and the rest a register.</summary>
    private static string Driver(int number) =>
        $"#include \"ui.h\"\n{(number % 2 == 0 ? "#include <chip.h>\n" : "")}int chip{number}_read(void) {{ return PORT->input; }}\n";
}
