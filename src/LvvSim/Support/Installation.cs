using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace LvvSim.Support;

/// <summary>How to start LvvSim's own programs, which lie beside this assembly with or without a runtime of their own.</summary>
internal static class Installation
{
    /// <summary>Whether this is the command as compiled ahead of time. That compiler drops the code which this rules out.</summary>
    [FeatureSwitchDefinition("LvvSim.IsNative")]
    public static bool IsNative => AppContext.TryGetSwitch("LvvSim.IsNative", out var isOn) && isOn;

    public static bool HasOwnRuntime =>
        File.Exists(Path.Combine(AppContext.BaseDirectory, "System.Private.CoreLib.dll"));

    public static string ProgramName(string name) =>
        OperatingSystem.IsWindows() && !name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase)
            ? name + ".exe"
            : name;

    /// <summary>The words that run the first of the programs that is there, or else the assembly through `dotnet`.</summary>
    public static string[] Command(string assembly, params string[] programs)
    {
        var own = programs.Select(name => Path.Combine(AppContext.BaseDirectory, ProgramName(name)));
        if (own.FirstOrDefault(File.Exists) is { } program)
            return [program];
        return [Dotnet(), Path.Combine(AppContext.BaseDirectory, assembly + ".dll")];
    }

    private static string Dotnet()
    {
        var name = ProgramName("dotnet");
        if (IsNative)
            return name;
        return Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", name));
    }
}
