using LvvSim.Support;

namespace LvvSim.Building.Init;

/// <summary>Builds until it succeeds, leaving out what cannot be compiled here and faking what is then missing.</summary>
/// <param name="entryFile">Without this one there is no app.</param>
/// <param name="owner">For a file that the compiler was given, the user's file and the folder that goes with it, if any.</param>
internal sealed class Sorting(string root, string? entryFile, Func<string, (string File, string? Package)> owner)
{
    private const int MaxRounds = 500;

    /// <param name="build">Writes the project for the record as it stands, and builds all that it can.</param>
    public void Settle(BuildRecord record, Func<BuildOutcome> build)
    {
        for (var round = 1; build() is { Succeeded: false } outcome; round++)
        {
            var before = record.LeftOut.Count + record.Fakes.Count;
            foreach (
                var (file, error) in outcome.FailedFiles(root).OrderBy(failed => failed.Key, StringComparer.Ordinal)
            )
                LeaveOut(record, file, error);
            foreach (var (first, second, symbol) in outcome.Duplicates())
            {
                var (kept, dropped) = IsEssential(second) ? (second, first) : (first, second);
                if (!record.LeavesOut(root, owner(kept).File))
                    record.LeftOut.TryAdd(
                        Paths.From(root, owner(dropped).File),
                        $"it defines {symbol}, as {(IsOwn(kept) ? "LvvSim" : Paths.From(root, owner(kept).File))} does"
                    );
            }

            record.Fakes.UnionWith(outcome.Unaccepted);
            if (round == MaxRounds || record.LeftOut.Count + record.Fakes.Count == before)
                throw WithLeftOut(outcome.Failure(root), record);
        }
    }

    // The headers of the C++ library have no extension.
    private static string Advice(string error) =>
        error.StartsWith("it needs ", StringComparison.Ordinal) && !error.Contains('.', StringComparison.Ordinal)
            ? "; cc and cxx in [firmware] of lvvsim.toml can name a newer compiler"
            : "";

    private static bool IsOwn(string file) => Path.GetFileName(file).StartsWith("lvs_", StringComparison.Ordinal);

    // What is missing is often in a file that did not compile.
    private static SetupException WithLeftOut(SetupException failure, BuildRecord record) =>
        record.LeftOut.Count == 0
            ? failure
            : new(
                $"{failure.Message}\nLeft out so far:{string.Concat(record.LeftOut.Take(20).Select(entry => $"\n  {entry.Key}: {entry.Value}"))}"
            );

    private bool IsEssential(string file) => IsOwn(file) || owner(file).File == entryFile;

    private void LeaveOut(BuildRecord record, string compiled, string error)
    {
        var (file, package) = owner(compiled);
        if (IsOwn(compiled))
            throw new SetupException(
                $"LvvSim's {Path.GetFileName(compiled)} does not compile with the firmware's flags and LVGL: {error}"
            );
        if (file == entryFile)
            throw new SetupException(
                $"{Words.ShortPath(file)}, which starts the app, does not compile on this computer: {error}{Advice(error)}"
            );
        // A part of a driver library would run on the fakes of its other parts.
        if (package is null)
            record.LeftOut.TryAdd(Paths.From(root, file), error);
        else
            record.LeftOut.TryAdd(Paths.From(root, package), $"{Paths.From(package, file)}: {error}");
    }
}
