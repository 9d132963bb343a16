using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Something to try: a call of the bridge, less its locator.</summary>
/// <param name="Key">The same wherever this widget and this kind of input meet again.</param>
/// <param name="Rare">Tried only when nothing else is left.</param>
internal sealed record Option(string Key, Widget? Widget, JsonFields Call, bool Rare = false);

/// <summary>A screen that has been reached, told from others by what can be operated on it.</summary>
internal sealed class Screen(int number, string title, byte[] png, List<JsonElement> path)
{
    public int Number => number;

    public string Title => title;

    public byte[] Png => png;

    /// <summary>The shortest known way here from a fresh start.</summary>
    public List<JsonElement> Path { get; set; } = path;

    public HashSet<string> Untried { get; } = [];

    /// <summary>The keys of the usual things to do to its widgets.</summary>
    public HashSet<string> Entries { get; } = [];

    public int Options { get; set; }

    /// <summary>How many of its widgets have led to a screen of LVGL that was not known.</summary>
    public int Discoveries { get; set; }

    public int Returns { get; set; }
}

/// <summary>What the app shows now, and what could be done to it.</summary>
internal sealed record Look(ulong Root, string Identity, string Title, List<Option> Options)
{
    private static readonly string[] Texts = ["a", "0", "-1", "Test 123", "%s%n%d", "999999999999", new('W', 80)];

    private static readonly string[] Keys = ["NEXT", "ENTER", "ESC", "LEFT", "RIGHT", "UP", "DOWN"];

    public static Look At(Session session, Random random)
    {
        var all = session.Target.Query(default, Detail.Styles);
        var byId = all.ToDictionary(widget => widget.Id);
        var hidden = new HashSet<ulong>();
        var root = all[0].Name != "" ? all[0].Name : all[0].Variable;
        // Without names, the paths on one screen are like those on another.
        var prefix = all[0].Name == "" && root != "" ? root + "/" : "";
        var (identity, options) = (new SortedSet<string>(StringComparer.Ordinal) { root }, new List<Option>());
        foreach (var widget in all)
        {
            if (hidden.Contains(widget.Parent) || widget.Json.Strings("flags").Contains("hidden"))
                hidden.Add(widget.Id);
            if (hidden.Contains(widget.Id))
                continue;
            if ((widget.Json.Int("active_tab") ?? widget.Json.Int("active_tile")) is { } page)
                identity.Add($"{Interactive.PathOf(widget, byId)} page {page}");
            if (!Interactive.Is(widget))
                continue;
            var path = Interactive.PathOf(widget, byId);
            // A counter on a button does not make another screen.
            identity.Add(Player.Digits().Replace(path, "#"));
            if (widget.Json.Bool("disabled") != true)
                options.AddRange(OptionsFor(widget, prefix + path, random));
        }

        var (middle, reach) = (
            new System.Drawing.Point(all[0].Box.Width / 2, all[0].Box.Height / 2),
            Math.Min(all[0].Box.Width, all[0].Box.Height) * 2 / 5
        );
        foreach (var (dx, dy) in ((int, int)[])[(-1, 0), (1, 0), (0, -1), (0, 1)])
        {
            var swipe = new JsonFields
            {
                { "call", "ui.swipe" },
                { "x", middle.X },
                { "y", middle.Y },
                { "x_end", middle.X + dx * reach },
                { "y_end", middle.Y + dy * reach },
                { "ms", 150 },
            };
            options.Add(new($"{root} swipe {dx},{dy}", null, swipe, Rare: true));
        }

        var devices = session.Target.Info.Has(Capabilities.Platform) ? session.Target.Platform.Devices() : new();
        if (!devices.Touch)
            options.Clear();
        var focused = all.FindLast(widget => widget.Json.Bool("focused") == true);
        options.AddRange(FocusOptions(devices, focused is null ? root : prefix + Interactive.PathOf(focused, byId)));

        var title = all.LastOrDefault(widget => widget is { Type: "msgbox", Visible: true })?.AutoPath
            ?? (root != "" ? root : all.Find(widget => widget is { Visible: true, Text.Length: > 0 })?.Text);
        return new(all[0].Id, string.Join('\n', identity), Words.Shorten(title ?? "screen", 60), options);
    }

    /// <summary>What a knob or keys can do. Each counts as new wherever the focus is.</summary>
    private static IEnumerable<Option> FocusOptions(InputDevices devices, string focus)
    {
        if (devices.Encoder)
        {
            yield return new($"{focus} turn", null, new() { { "call", "ui.encoder" }, { "steps", 1 } });
            yield return new($"{focus} press", null, new() { { "call", "ui.encoder" }, { "ms", 40 } });
            yield return new(
                $"{focus} turn back",
                null,
                new() { { "call", "ui.encoder" }, { "steps", -1 } },
                Rare: true
            );
        }

        foreach (var (place, key) in (devices.Keypad ? Keys : []).Index())
            yield return new(
                $"{focus} key {key}",
                null,
                new() { { "call", "ui.key" }, { "key", key } },
                Rare: place > 1
            );
    }

    private static IEnumerable<Option> OptionsFor(Widget widget, string path, Random random)
    {
        var state = widget.Json;
        if (widget.Type is "slider" or "arc" && state.Int("min") is { } min && state.Int("max") is { } max)
        {
            return
            [
                With("set_value", "value", min),
                With("set_value", "value", max),
                With("set_value", "value", (int)random.NextInt64(Math.Min(min, max), Math.Max(min, max) + 1L), "any"),
            ];
        }

        foreach (var (key, verb) in ((string, string)[])[("options", "select_option"), ("buttons", "press_button")])
        {
            if (state.Field(key) is not null)
                return Enumerable
                    .Range(0, state.Items(key).Count)
                    .Select(index =>
                        With(verb, "index", index) with
                        {
                            Rare = index is > 3 && index != state.Items(key).Count - 1,
                        }
                    );
        }

        return widget.Type == "textarea"
            ? Texts.Select((text, place) => With("type", "text", text) with { Rare = place > 1 })
            : [With("click"), With("long_press") with { Rare = true }];

        Option With(string verb, string? key = null, object? value = null, string? label = null) =>
            new(
                $"{path} {verb} {label ?? value}",
                widget,
                new JsonFields { { "call", "locator." + verb } }.With(key ?? "", value)
            );
    }
}
