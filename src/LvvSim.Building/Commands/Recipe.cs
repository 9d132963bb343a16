using LvvSim.Building.Inputs;

namespace LvvSim.Building.Commands;

/// <summary>A compile command without its source and its output, which many sources may share.</summary>
/// <param name="folder">Where it runs.</param>
/// <param name="words">The compiler and its options.</param>
/// <param name="systemFolders">Where the compiler looks for headers by itself.</param>
/// <param name="compiler">Changes when the compiler is replaced.</param>
internal sealed class Recipe(string folder, string[] words, string[] systemFolders, string compiler)
{
    public string Folder => folder;

    public string[] Words => words;

    public string[] SystemFolders => systemFolders;

    public string Compiler => compiler;

    public bool IsCxx { get; init; }

    public bool IsGcc { get; init; }

    public Digest Identity { get; } = Digest.Of([folder, compiler, .. words]);

    /// <summary>The same for two recipes that find the same headers.</summary>
    public Digest SearchIdentity { get; } =
        Digest.Of([folder, .. systemFolders, .. words.Where((word, at) => IsAboutHeaders(words, at))]);

    /// <summary>The values of an option, whether they are joined to it or follow it.</summary>
    public IEnumerable<string> ValuesOf(string option)
    {
        for (var at = 1; at < words.Length; at++)
        {
            if (words[at] == option && at + 1 < words.Length)
                yield return words[++at];
            else if (words[at].StartsWith(option, StringComparison.Ordinal))
                yield return words[at][option.Length..];
        }
    }

    private static bool IsAboutHeaders(string[] words, int at) =>
        words[at] is ['-', 'I' or 'i', ..]
        || (at > 0 && words[at - 1] is ['-', 'I' or 'i', ..] && words[at] is not ['-', ..]);
}
