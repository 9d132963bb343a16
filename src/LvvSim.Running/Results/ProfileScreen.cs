using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Running.Results;

[JsonConverter(typeof(WordConverter<ScreenState>))]
internal enum ScreenState
{
    /// <summary>No test found a difference, so the picture is the reference.</summary>
    Reference,
    Changed,

    /// <summary>Its reference is missing.</summary>
    New,
}

/// <summary>How one screen looks under one profile of a matrix.</summary>
/// <param name="Name">That of its reference, from the profile's folder.</param>
internal sealed record ProfileScreen(string Profile, string Name, ScreenState State, string Picture)
{
    /// <summary>The screens whose references the tests of these sessions have named.</summary>
    public static List<ProfileScreen> Of(IEnumerable<SessionOptions> sessions, IEnumerable<TestResult> results)
    {
        var changes = results.SelectMany(result => result.Changes).ToLookup(change => change.Reference);
        List<ProfileScreen> screens = [];
        foreach (var session in sessions)
        {
            var folder = session.References.Folder;
            foreach (
                var path in session.References.Used.Where(path => IsPicture(path) && Sandbox.Contains(folder, path))
            )
            {
                var name = Path.ChangeExtension(Path.GetRelativePath(folder, path), null).Replace('\\', '/');
                if (changes[Words.ShortPath(path)].FirstOrDefault() is { } change)
                    screens.Add(
                        new(session.Profile!, name, change.IsNew ? ScreenState.New : ScreenState.Changed, change.Actual)
                    );
                else if (File.Exists(path))
                    screens.Add(new(session.Profile!, name, ScreenState.Reference, path));
            }
        }

        return screens;
    }

    /// <summary>One for each profile and name. A change that any shard found is kept.</summary>
    public static List<ProfileScreen> Merge(IEnumerable<ProfileScreen> screens) =>
        [.. screens.OrderByDescending(screen => screen.State).DistinctBy(screen => (screen.Profile, screen.Name))];

    private static bool IsPicture(string path) => path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
}
