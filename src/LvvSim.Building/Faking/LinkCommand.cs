using LvvSim.Building.Database;
using LvvSim.Support;

namespace LvvSim.Building.Faking;

/// <summary>A command that links a library, and the variants of it that <see cref="LinkStep"/> runs.</summary>
/// <param name="Words">With the contents of its response files.</param>
/// <param name="Folder">Where it runs.</param>
/// <param name="Work">A folder of the target's own.</param>
internal sealed record LinkCommand(IReadOnlyList<string> Words, string Folder, string Work)
{
    public string Compiler => Words[0];

    public string Output => FullPath(Words[PlaceOfOutput]);

    /// <summary>Each word but the output as a full path. Most options then name no file.</summary>
    public IEnumerable<string> Inputs => Words.Where((_, place) => place != PlaceOfOutput).Select(FullPath);

    private int PlaceOfOutput { get; init; }

    public static LinkCommand Parse(IReadOnlyList<string> command, string folder, string work)
    {
        var words = command.SelectMany(Expanded).ToList();
        var place = words.IndexOf("-o") + 1;
        if (place == 0 || place == words.Count)
            throw new SetupException("the link command names no output");
        return new(words, folder, work) { PlaceOfOutput = place };

        List<string> Expanded(string word) =>
            word is ['@', .. var name] && Path.Combine(folder, name) is var file && File.Exists(file)
                ? CommandLine.Split(File.ReadAllText(file), windows: false)
                : [word];
    }

    public LinkCommand With(params IEnumerable<string> more) => this with { Words = [.. Words, .. more] };

    public LinkCommand WithOutput(string output) =>
        this with
        {
            Words = [.. Words.Select((word, place) => place == PlaceOfOutput ? output : word)],
        };

    /// <param name="others">The objects to link instead, by the full paths of those that they replace.</param>
    public LinkCommand Replacing(IReadOnlyDictionary<string, string> others) =>
        this with
        {
            Words = [.. Words.Select(word => others.GetValueOrDefault(FullPath(word), word))],
        };

    public ChildResult Run(CancellationToken cancellation)
    {
        var list = Path.Combine(Work, "link.rsp");
        AtomicFile.WriteText(list, string.Join('\n', Words.Skip(1).Select(CommandLine.Quote)));
        return Tools.Run([Compiler, "@" + list], Folder, cancellation: cancellation);
    }

    private string FullPath(string word) => Path.GetFullPath(word, Folder);
}
