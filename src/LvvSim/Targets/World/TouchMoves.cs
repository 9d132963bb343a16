using System.Runtime.InteropServices;
using LvvSim.DebugInfo;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Touching;

namespace LvvSim.Targets;

/// <summary>What tells an app of its touch driver, before each boot.</summary>
internal static class TouchMoves
{
    /// <summary>Throws <see cref="SetupException"/> if the setting cannot be honoured.</summary>
    public static List<AgentMove> For(TouchSetting setting, string file, AppSymbols app)
    {
        var isNamed = setting.Functions.Count > 0;
        var symbolNames = SymbolNamesOf(file);
        if (symbolNames.AsSpan().IndexOf("lvs_fingers_put"u8) < 0)
            return isNamed
                ? throw Refusal("it needs an app that is built with this LvvSim's platform, and not stripped")
                : [];
        if (setting.IsOff)
            return [new TouchOffMove()];
        var driver = isNamed ? Named(setting, app) : new TouchDriverSearch(app, symbolNames).Find();
        if (driver is null)
            return [];
        var compiled = driver.Functions.Select(each => each.Function).Where(function => function.Patch is not null);
        return
        [
            new TouchDriverMove(driver, isNamed),
            .. compiled.Select(function => new WatchMove(function)),
            .. driver.Functions.Select(function => new TouchFunctionMove(function)),
        ];
    }

    private static TouchDriver Named(TouchSetting setting, AppSymbols app)
    {
        try
        {
            return new NamedTouchDriver(app).Of(setting.Functions);
        }
        catch (BadInputException error)
        {
            throw Refusal(error.Message);
        }
    }

    private static SetupException Refusal(string why) => new($"[input] touch in lvvsim.toml: {why}");

    /// <summary>Empty for a file that cannot be read as ELF; loading it tells what is wrong with it.</summary>
    private static byte[] SymbolNamesOf(string file)
    {
        try
        {
            using var image = ElfImage.Open(file);
            return image?.Section(".strtab") ?? [];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

internal sealed record TouchOffMove() : AgentMove("touch_driver")
{
    public override JsonFields Fields() => new() { { "off", true } };
}

internal sealed record TouchDriverMove(TouchDriver Driver, bool IsNamed) : AgentMove("touch_driver")
{
    public override JsonFields Fields() =>
        new()
        {
            { "name", Driver.Name },
            { "named", IsNamed },
            { "fingers", Driver.Fingers },
            { "largest", Driver.Largest },
            { "span", Driver.Span },
        };
}

internal sealed record TouchFunctionMove(TouchFunction Function) : AgentMove("touch_function")
{
    public override JsonFields Fields()
    {
        int[] numbers = [.. Function.Outputs.SelectMany(output => output.Numbers())];
        return new()
        {
            { "index", Function.Function.Index },
            { "outputs", Convert.ToHexStringLower(MemoryMarshal.AsBytes<int>(numbers)) },
            { "room", Function.RoomSlot },
            { "silent", Function.KeepsSilent },
            { "restless", Function.IsRestless },
        };
    }
}
