using System.Text;
using LvvSim.Building.Database;
using LvvSim.Building.Inputs;

namespace LvvSim.Building;

/// <summary>How an app starts: the arguments of lvvsim_add_app.</summary>
/// <param name="File">The source that defines the entry, if that is known.</param>
internal sealed record StartUp(string Entry, string? Tick, IReadOnlyList<string> Platform, string? File = null)
{
    public bool IsWholeFirmware => Entry is "main" or "app_main" or "setup";

    /// <summary>The firmware's own start among the sources, or null.</summary>
    /// <param name="code">Each file with its text, without comments.</param>
    /// <param name="commands">The flags of the firmware's compile commands, if it has any.</param>
    public static StartUp? OfFirmware(IReadOnlyDictionary<string, string> code, IReadOnlyList<CommandFlags> commands)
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
                return new(entry, null, LayersFor(entry, code, commands), file);
        }

        return null;
    }

    public static List<string> LayersFor(
        string entry,
        IReadOnlyDictionary<string, string> code,
        IReadOnlyList<CommandFlags> commands
    )
    {
        var includes = SdkHeadersIn(code.Values, commands);
        var isArduino = entry == "setup" || Defined("ARDUINO") || includes.Contains("Arduino.h");
        var isEsp =
            entry == "app_main"
            || Defined("ESP_PLATFORM")
            || Defined("ESP32")
            || Defined("ARDUINO_ARCH_ESP32")
            || includes.Any(IsOfEspIdf);
        string?[] layers =
        [
            isArduino ? "arduino" : null,
            isEsp ? "esp-idf"
            : includes.Contains("FreeRTOS.h") ? "freertos"
            : null,
        ];
        return [.. layers.OfType<string>().DefaultIfEmpty("posix")];

        bool Defined(string macro) => commands.Any(flags => flags.Defined(macro));
    }

    public static bool Defines(string code, string function) =>
        code.Contains(function, StringComparison.Ordinal)
        && SourceText.Functions(code).Any(defined => defined.Name == function);

    /// <summary>Portable code includes an SDK's headers under a condition, which a build that lacks them cannot meet.</summary>
    private static HashSet<string> SdkHeadersIn(IEnumerable<string> code, IReadOnlyList<CommandFlags> commands)
    {
        var folders = commands.SelectMany(flags => flags.Folders).Select(folder => folder.Path).Distinct().ToList();
        var mayLackThem = commands.Count > 0 && !commands.Any(flags => flags.IsBareMetal);
        var found = new HashSet<string>();
        foreach (var text in code)
        {
            var headers = SourceText
                .Includes(text)
                .Where(header => header is "Arduino.h" or "FreeRTOS.h" || IsOfEspIdf(header));
            found.UnionWith(headers.Where(header => !mayLackThem || IsThere(header) || AlwaysIncludes(text, header)));
        }

        return found;

        bool IsThere(string header) => folders.Exists(folder => System.IO.File.Exists(Path.Combine(folder, header)));
    }

    private static bool AlwaysIncludes(string text, string header)
    {
        var outline = new Outline(Encoding.UTF8.GetBytes(text));
        return outline.Unconditional().Any(part => Include.At(outline, part)?.Name == header);
    }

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
