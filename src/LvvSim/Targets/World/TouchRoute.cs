using System.Text.Json;
using LvvSim.Support;
using LvvSim.Touching;

namespace LvvSim.Targets;

/// <summary>As lvs_route_kind.</summary>
internal enum TouchRouteKind
{
    /// <summary>The app has no read callback of its own.</summary>
    Direct,
    Bypassed,
    Mapped,

    /// <summary>Through the driver, but no probe has got through the callback.</summary>
    Guessed,

    /// <summary>It cannot go through the driver that the user has named.</summary>
    Broken,
}

/// <summary>How touches reach an app as it is now.</summary>
/// <param name="Driver">Empty if it has none, or one that LvvSim stands in for.</param>
internal sealed record TouchRoute(TouchRouteKind Kind, string Driver, string Why)
{
    /// <summary>The fakes that the app has called and whose types would suit [input] touch.</summary>
    public IReadOnlyList<string> Candidates { get; init; } = [];

    /// <summary>The app has given esp_lcd_touch a callback that nothing calls here, or may have.</summary>
    public bool SkipsFilter { get; init; }

    public string Summary => $"goes through {(Driver == "" ? "" : Driver + " and ")}the app's read callback";

    /// <summary>What the user should know of it. Null if all is well.</summary>
    public string? Warning =>
        Kind switch
        {
            TouchRouteKind.Bypassed =>
                $"Touches go round the app's read callback, because {Why}. Tests miss what it does, such as waking the screen. {Remedy}",
            TouchRouteKind.Guessed =>
                $"Touches enter at the driver, but {Why}. Meanwhile LvvSim guesses the driver's coordinates.",
            TouchRouteKind.Broken => $"No touch can be made, because {Why}. Correct [input] touch in lvvsim.toml.",
            _ when SkipsFilter =>
                "Touches go round any process_coordinates that the app gives esp_lcd_touch. That runs only if the build compiles esp_lcd_touch, the chip's driver and what reads them.",
            _ => null,
        };

    private string Remedy =>
        Candidates.Count == 0
            ? "[input] touch = \"name\" in lvvsim.toml names the function that gives it the point."
            : $"Name the function that gives it the point in lvvsim.toml, perhaps: [input] touch = {string.Join(" or ", Candidates.Select(Words.Quote))}";
}

internal interface ITouchPanel : ICapability<ITouchPanel>
{
    static ITouchPanel ICapability<ITouchPanel>.Over(AgentLink agent) => new AgentTouchPanel(agent);

    /// <summary>It lets the app's loop take a turn. Null for an app that is too old to tell.</summary>
    TouchRoute? Route();
}

internal sealed class AgentTouchPanel(AgentLink agent) : ITouchPanel
{
    private const int MaxCandidates = 3;

    public TouchRoute? Route()
    {
        try
        {
            var route = agent.Ask("touch_route", null, Read);
            if (route.Kind == TouchRouteKind.Bypassed)
                return route with { Candidates = Candidates() };
            // LvvSim's own esp_lvgl_port calls no driver.
            var isDriverUnread = route is { Kind: TouchRouteKind.Direct, Driver: "esp_lcd_touch" };
            return route with { SkipsFilter = isDriverUnread || HasFakeTakenFilter() };
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            return null;
        }
    }

    private static TouchRoute Read(JsonElement reply) =>
        new((TouchRouteKind)reply.RequiredInt("route"), reply.RequiredString("driver"), reply.RequiredString("why"));

    private static bool HasFilter(TestValue argument) =>
        argument is PointerValue { Kept.Items: [TableValue config] } && config["process_coordinates"] is PointerValue;

    private bool HasFakeTakenFilter() =>
        agent
            .Symbols.Fakes.Where(fake => fake.Name.StartsWith("esp_lcd_touch_new_", StringComparison.Ordinal))
            .SelectMany(fake => new AgentFakes(agent).CallsOf(fake.Name, withPointers: true))
            .SelectMany(calls => calls.Kept)
            .Any(call => call.Items.Any(HasFilter));

    private List<string> Candidates()
    {
        // LVGL may not have read its device yet.
        agent.Make(new WaitMove(TimeSpan.FromMilliseconds(100)));
        var calls = new AgentFakes(agent).CallCounts();
        return
        [
            .. agent
                .Symbols.Fakes.Where(fake => calls.GetValueOrDefault(fake.Name) > 1 && NamedTouchDriver.CouldBe(fake))
                .Select(fake => fake.Name)
                .Distinct()
                .Take(MaxCandidates),
        ];
    }
}
