using LvvSim.Support;

namespace LvvSim.Building.Commands;

internal enum CacheUse
{
    /// <summary>It is looked up by its command, so that a miss costs no run of the preprocessor.</summary>
    Plain,

    /// <summary>It makes or uses a precompiled header.</summary>
    Precompiled,

    /// <summary>Other projects compile it too, with other macros and folders but often to the same code.</summary>
    Shared,
}

/// <summary>The ccache or sccache that is installed.</summary>
internal sealed record CompilerCache(string Program)
{
    private static readonly string[] Names = ["ccache", "sccache"];

    private string Name => Path.GetFileName(Program);

    public static bool IsOne(string word) => Names.Contains(Path.GetFileName(word));

    /// <summary>The one that CC begins with, else the first on the PATH. Null if there is none, or it is turned off.</summary>
    public static CompilerCache? Find()
    {
        if (Environment.GetEnvironmentVariable("CCACHE_DISABLE") is not null)
            return null;
        var asked = (Environment.GetEnvironmentVariable("CC") ?? "").Split(' ').Where(IsOne);
        var program = asked.Concat(Names).Select(Tools.Find).FirstOrDefault(path => path is not null);
        return program is null ? null : new(program);
    }

    /// <param name="command">It must change whenever a header that the source may include does, or a new one appears.</param>
    /// <param name="distrust">What the cache holds for this command may be of other code.</param>
    public ChildResult Run(
        IReadOnlyList<string> command,
        string folder,
        CacheUse use,
        bool distrust,
        CancellationToken cancellation
    )
    {
        var environment = new Dictionary<string, string?>
        {
            ["CCACHE_DEPEND"] = use == CacheUse.Shared ? null : "1",
            ["CCACHE_PCH_EXTSUM"] = use == CacheUse.Precompiled ? "1" : null,
            ["CCACHE_SLOPPINESS"] = use == CacheUse.Precompiled ? "pch_defines,time_macros" : "",
        };
        if (distrust)
            environment[Name.ToUpperInvariant() + "_RECACHE"] = "1";
        var result = Tools.Run([Program, .. command], folder, null, environment, cancellation);
        // A cache that cannot work, as in a home that is read-only, is no fault of the source.
        var isOwnFault = !result.Succeeded && result.Output.Contains($"{Name}: error", StringComparison.Ordinal);
        return isOwnFault ? Tools.Run(command, folder, cancellation: cancellation) : result;
    }
}
