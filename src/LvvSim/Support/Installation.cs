using System.Runtime.InteropServices;

namespace LvvSim.Support;

/// <summary>How to start LvvSim's own programs, which lie beside this assembly with or without a runtime of their own.</summary>
internal static class Installation
{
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
        var dotnet = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", ProgramName("dotnet"));
        return [Path.GetFullPath(dotnet), Path.Combine(AppContext.BaseDirectory, assembly + ".dll")];
    }
}
