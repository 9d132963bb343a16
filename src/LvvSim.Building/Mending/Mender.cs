using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Support;

namespace LvvSim.Building.Mending;

/// <summary>
/// Keeps one line that only the board's compiler takes from costing a whole file. It works on the preprocessor's
/// output, so it sees through macros, reaches headers and changes none of the user's files.
/// </summary>
/// <param name="words">The command without its source and its output.</param>
internal sealed partial class Mender(Recipe recipe, string[] words, CancellationToken cancellation)
{
    /// <summary>The parser, the code generator and the assembler each stop at errors of their own.</summary>
    private const int MaxRounds = 6;

    private const string LocalsOption = "-ftrivial-auto-var-init=";

    /// <returns>The last result, and what was left out for it.</returns>
    public (ChildResult Result, string[] Mends) Mend(string source, string output, ChildResult failure)
    {
        var copy = output + ".i";
        var copyPath = Path.Combine(recipe.Folder, copy);
        var mends = new List<string>();
        try
        {
            if (!Run("-x", recipe.IsCxx ? "c++" : "c", "-E", source, "-o", copy).Succeeded)
                return (failure, []);
            var result = failure;
            string[] locals = [];
            for (var round = 0; round < MaxRounds && !result.Succeeded; round++)
            {
                var code = new Preprocessed(File.ReadAllBytes(copyPath));
                var blamed = Blamed(code, result.Output);
                if (blamed.Count == 0)
                    break;
                mends.AddRange(blamed.Select(obstacle => Describe(code, obstacle)));
                File.WriteAllBytes(copyPath, Without(code, blamed));
                // The outputs of assembly that is left out are to stay zero.
                if (blamed.Exists(obstacle => obstacle.IsInstruction) && words.Contains(LocalsOption + "pattern"))
                    locals = [LocalsOption + "zero"];
                var language = recipe.IsCxx ? "c++-cpp-output" : "cpp-output";
                result = Run([.. locals, "-x", language, "-c", copy, "-o", output]);
            }

            return (result, [.. mends.Distinct()]);
        }
        finally
        {
            File.Delete(copyPath);
        }
    }

    private static byte[] Without(Preprocessed code, List<Obstacle> obstacles)
    {
        var text = new List<byte>(code.Text.Length);
        var done = 0;
        foreach (var obstacle in obstacles)
        {
            text.AddRange(code.Text.AsSpan(done..obstacle.Start));
            text.AddRange(Encoding.Latin1.GetBytes(obstacle.Replacement));
            text.AddRange(code.FrameOf(obstacle.Start, obstacle.End));
            done = obstacle.End;
        }

        text.AddRange(code.Text.AsSpan(done));
        return [.. text];
    }

    /// <summary>Only the end of a file's name counts, since a message does not say where the name begins.</summary>
    private static Place Shortened(Place place) => place with { File = place.File.Split('/', ' ', ':')[^1] };

    private static HashSet<Place> PlacesIn(string messages) =>
        [
            .. MessagePlace()
                .Matches(messages)
                .Select(match => new Place(
                    match.Groups[1].Value,
                    int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)
                ))
                .Select(Shortened),
        ];

    private List<Obstacle> Blamed(Preprocessed code, string messages)
    {
        var named = PlacesIn(messages);
        var obstacles = Obstacle
            .In(code)
            .Where(obstacle => !IsSystems(code.PlacesOf(obstacle.Start, obstacle.End).First()))
            .ToList();
        var blamed = obstacles.FindAll(obstacle =>
            code.PlacesOf(obstacle.Start, obstacle.End).Select(Shortened).Any(named.Contains)
        );
        // For assembly outside a function, the assembler names only its own input.
        var isAssemblers = blamed.Count == 0 && named.Any(place => AssemblersInput().IsMatch(place.File));
        return isAssemblers ? obstacles.FindAll(obstacle => obstacle.IsInstruction) : blamed;
    }

    private bool IsSystems(Place place) =>
        Array.Exists(recipe.SystemFolders, folder => Paths.IsWithin(place.File, folder));

    private string Describe(Preprocessed code, Obstacle obstacle)
    {
        var place = code.PlacesOf(obstacle.Start, obstacle.End).First();
        var file = Paths.InCommand(recipe.Folder, Path.GetFullPath(place.File, recipe.Folder));
        return $"{place with { File = file }}: {obstacle.Description}";
    }

    private ChildResult Run(params string[] more) =>
        Tools.Run([.. words, .. more], recipe.Folder, cancellation: cancellation);

    [GeneratedRegex(@"^(?!In file included from| )([^\n]+?):(\d{1,9}):", RegexOptions.Multiline)]
    private static partial Regex MessagePlace();

    [GeneratedRegex(@"(\.s|input}|asm>)$")]
    private static partial Regex AssemblersInput();
}
