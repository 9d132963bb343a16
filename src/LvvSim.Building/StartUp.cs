namespace LvvSim.Building;

/// <summary>How an app starts: the arguments of lvvsim_add_app.</summary>
/// <param name="File">The source that defines the entry, if that is known.</param>
internal sealed record StartUp(string Entry, string? Tick, IReadOnlyList<string> Platform, string? File = null)
{
    public bool IsWholeFirmware => Entry is "main" or "app_main" or "setup";

    /// <summary>The firmware's own start among the sources, or null.</summary>
    /// <param name="code">Each file with its text, without comments.</param>
    /// <param name="defined">Tells whether the build defines a macro.</param>
    public static StartUp? OfFirmware(IReadOnlyDictionary<string, string> code, Func<string, bool> defined)
    {
        foreach (var entry in (string[])["app_main", "setup", "main"])
        {
            var files = code.Where(source =>
                source.Value.Contains(entry, StringComparison.Ordinal)
                && Defines(source.Value, entry)
                && (entry != "setup" || code.Values.Any(text => Defines(text, "loop")))
            );
            // A project's tools and tests have a main too.
            var file = files
                .OrderBy(source => IsAside(source.Key))
                .ThenBy(source => !source.Value.Contains("lv_", StringComparison.Ordinal))
                .ThenBy(source => source.Key.Length)
                .FirstOrDefault()
                .Key;
            if (file is not null)
                return new(entry, null, LayersFor(entry, code, defined), file);
        }

        return null;
    }

    public static List<string> LayersFor(
        string entry,
        IReadOnlyDictionary<string, string> code,
        Func<string, bool> defined
    )
    {
        var includes = code.Values.SelectMany(SourceText.Includes).ToHashSet();
        var isArduino = entry == "setup" || defined("ARDUINO") || includes.Contains("Arduino.h");
        var isEsp =
            entry == "app_main"
            || defined("ESP_PLATFORM")
            || defined("ESP32")
            || defined("ARDUINO_ARCH_ESP32")
            || includes.Any(IsOfEspIdf);
        string?[] layers =
        [
            isArduino ? "arduino" : null,
            isEsp ? "esp-idf"
            : includes.Contains("FreeRTOS.h") ? "freertos"
            : null,
        ];
        return [.. layers.OfType<string>().DefaultIfEmpty("posix")];
    }

    public static bool Defines(string code, string function) =>
        code.Contains(function, StringComparison.Ordinal)
        && SourceText.Functions(code).Any(defined => defined.Name == function);

    // Other libraries begin with esp_ too, such as the one with which a Linux program flashes an ESP32.
    private static bool IsOfEspIdf(string header) =>
        header.StartsWith("freertos/", StringComparison.Ordinal)
        || header
            is "esp_log.h"
                or "esp_err.h"
                or "esp_check.h"
                or "esp_system.h"
                or "esp_timer.h"
                or "esp_event.h"
                or "esp_attr.h"
                or "esp_heap_caps.h"
                or "esp_random.h"
                or "esp_lvgl_port.h"
                or "nvs_flash.h";

    private static bool IsAside(string file) =>
        file.Split('/')
            .TakeLast(3)
            .Any(step =>
                step.ToLowerInvariant()
                    .Split('_', '-', '.')
                    .Intersect(["test", "tests", "tool", "tools", "example", "examples"])
                    .Any()
            );
}
