using System.Text.RegularExpressions;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Building.Faking;

/// <summary>Finds what a linked library lacks, or has only as a fake.</summary>
internal static partial class MissingSymbols
{
    /// <summary>The C library has these, but a firmware's "reboot" must not reach the computer.</summary>
    private static readonly string[] Dangerous =
    [
        "system",
        "popen",
        "reboot",
        "daemon",
        "fork",
        "execl",
        "execlp",
        "execv",
        "execvp",
        "execve",
    ];

    public static List<string> In(string library)
    {
        using var image = Open(library);
        return In(library, image);
    }

    public static List<Missing> DeclaredIn(string library)
    {
        using var image = Open(library);
        var symbols = In(library, image);
        if (symbols.Find(symbol => !PlainSymbol().IsMatch(symbol)) is { } odd)
            throw new InvalidDataException($"the missing symbol {Words.Quote(odd)} is no identifier");
        return symbols.Count == 0 ? [] : Models.Mark(image, Declarations.Find(new(image.Section), symbols));
    }

    /// <summary>Writes the fakes of a library that has been linked.</summary>
    public static FakeSource SourceFor(string library, List<Missing> missing)
    {
        using var image = Open(library);
        var defined = image.Symbols(name => name.StartsWith("_ZN", StringComparison.Ordinal)).Keys;
        var real = defined.Except(missing.Select(each => each.Symbol)).ToHashSet();
        var layouts = missing.Exists(each => each.IsModelled) ? Models.LayoutsIn(image) : [];
        return new(missing, new(real, new(image.Section(".debug_line"))), layouts, image.PointerSize);
    }

    private static ElfImage Open(string library) =>
        ElfImage.Open(library) ?? throw new InvalidDataException("it is no ELF file");

    private static List<string> In(string library, ElfImage image)
    {
        var unresolved = Unresolved()
            .Matches(Tools.Run(["ldd", "-r", Path.GetFullPath(library)]).Output)
            .Select(match => match.Groups[1].Value)
            .Where(name => !IsOfWorker(name))
            .ToHashSet();
        var faked = image
            .Symbols(name => name.StartsWith(FakeSource.Prefix, StringComparison.Ordinal))
            .Keys.Select(name => name[FakeSource.Prefix.Length..]);
        return [.. image.Imports().Where(name => unresolved.Contains(name) || Dangerous.Contains(name)).Union(faked)];
    }

    /// <summary>The worker that loads a sanitized app has the sanitizers' own functions.</summary>
    private static bool IsOfWorker(string name) =>
        name.StartsWith("__asan_", StringComparison.Ordinal)
        || name.StartsWith("__sanitizer_", StringComparison.Ordinal);

    [GeneratedRegex(@"undefined symbol: ([^\s,]+)")]
    private static partial Regex Unresolved();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.$]*\z")]
    private static partial Regex PlainSymbol();
}
