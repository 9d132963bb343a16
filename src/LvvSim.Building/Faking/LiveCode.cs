using LvvSim.Building.Inputs;
using LvvSim.Support;

namespace LvvSim.Building.Faking;

/// <summary>
/// Tells which missing symbols the firmware needs by itself, without the code that is kept only for tests to call.
/// The linker says so, when it links without keeping that code.
/// </summary>
/// <param name="link">It keeps nothing, and has no fakes.</param>
internal sealed class LiveCode(LinkCommand link, CancellationToken cancellation)
{
    private string LastAnswer => Path.Combine(link.Work, "needed.txt");

    /// <summary>Null if the link fails.</summary>
    public HashSet<string>? Needs()
    {
        using var unregistered = new UnregisteredObjects(link);
        // Beside the library, it finds the same shared libraries.
        var trial = link.Replacing(unregistered.Copies).WithOutput(link.Output + ".live").With("-Wl,--strip-debug");
        try
        {
            return trial.Run(cancellation).Succeeded ? [.. MissingSymbols.In(trial.Output)] : null;
        }
        finally
        {
            File.Delete(trial.Output);
        }
    }

    /// <summary>The same, but it links only if something refers to something else than the last time.</summary>
    /// <param name="edited">The objects that the usual edit changes.</param>
    public HashSet<string>? Needs(IReadOnlyList<ObjectFile> edited)
    {
        var key = $"{KeyOf(edited).Value}";
        if (File.Exists(LastAnswer) && File.ReadAllLines(LastAnswer) is [var lastKey, .. var symbols] && lastKey == key)
            return [.. symbols];
        var needed = Needs();
        if (needed is not null)
            AtomicFile.WriteText(LastAnswer, string.Join('\n', needed.Prepend(key)));
        return needed;
    }

    private Digest KeyOf(IReadOnlyList<ObjectFile> edited)
    {
        var others = link.Inputs.Except(edited.Select(file => file.Path)).Select(Tools.IdentityOf);
        var key = Digest.Of([Tools.OwnIdentity, .. others]);
        foreach (var file in edited)
        {
            var references = file.References().Distinct();
            var sum = references.Aggregate(default(Digest), (all, each) => all + Of(each.From).Then(Of(each.To)));
            key = key.Then(Digest.Of(file.Definitions.Order(StringComparer.Ordinal))).Then(sum);
        }

        return key;

        static Digest Of(LinkNode node) => Digest.Of(node.Name);
    }
}
