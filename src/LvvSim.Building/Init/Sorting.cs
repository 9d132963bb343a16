using LvvSim.Building.Commands;
using LvvSim.Support;

namespace LvvSim.Building.Init;

/// <summary>Builds until it succeeds, leaving out what cannot be compiled here and faking what is then missing.</summary>
/// <param name="entryFile">Without this one there is no app.</param>
internal sealed class Sorting(string root, string? entryFile)
{
    private const int MaxRounds = 50;

    /// <param name="build">Builds all that it can, for the record as it stands.</param>
    public void Settle(BuildRecord record, Func<BuildOutcome> build)
    {
        for (var round = 1; build() is { Succeeded: false } outcome; round++)
        {
            var before = record.LeftOut.Count + record.Fakes.Count;
            if (outcome.Failures.FirstOrDefault(failure => IsEssential(failure.Unit)) is { } fatal)
                throw Explain(fatal);
            foreach (var failure in outcome.Failures.OrderBy(failure => failure.Unit.File, StringComparer.Ordinal))
                LeaveOut(record, failure);
            foreach (var duplicate in outcome.Duplicates())
                LeaveOut(record, duplicate);
            record.Fakes.UnionWith(outcome.Unaccepted);
            if (round == MaxRounds || record.LeftOut.Count + record.Fakes.Count == before)
                throw outcome.Failure(root);
        }
    }

    private static string NextStep(CompileFailure failure) =>
        CompilerOutput.MissingHeader(failure.Output) switch
        {
            null =>
                $"correct that, or give the compiler the options that it needs as `flags` in [firmware] of lvvsim.toml",
            // The headers of the C++ library have no extension.
            var header when !Path.HasExtension(header) =>
                "name a newer compiler as `cc` and `cxx` in [firmware] of lvvsim.toml",
            var header => $"install or generate {header}, or name its folder as `include` in [firmware] of lvvsim.toml",
        };

    private SetupException Explain(CompileFailure failure)
    {
        var reason = CompilerOutput.Reason(failure.Output, root);
        var what =
            failure.Unit.Kind == UnitKind.Runtime
                ? $"LvvSim's {Path.GetFileName(failure.Unit.File)} does not compile with the firmware's flags and LVGL"
                : $"{Words.ShortPath(failure.Unit.File)}, which starts the app, does not compile on this computer";
        return new($"{what}: {reason}\nNext: {NextStep(failure)}; then run `lvvsim init` again.");
    }

    private bool IsEssential(Unit unit) => unit.Kind == UnitKind.Runtime || unit.File == entryFile;

    private void LeaveOut(BuildRecord record, CompileFailure failure)
    {
        var (file, package) = (failure.Unit.File, failure.Unit.Package);
        var reason = CompilerOutput.Reason(failure.Output, root);
        // A part of a driver library would run on the fakes of its other parts.
        if (package is null)
            record.LeftOut.TryAdd(Paths.From(root, file), reason);
        else
            record.LeftOut.TryAdd(Paths.From(root, package), $"{Paths.From(package, file)}: {reason}");
    }

    private void LeaveOut(BuildRecord record, Duplicate duplicate)
    {
        var (kept, dropped) = IsEssential(duplicate.Second)
            ? (duplicate.Second, duplicate.First)
            : (duplicate.First, duplicate.Second);
        if (record.LeavesOut(root, kept.File) || IsEssential(dropped))
            return;
        var other = kept.Kind == UnitKind.Runtime ? "LvvSim" : Paths.From(root, kept.File);
        record.LeftOut.TryAdd(Paths.From(root, dropped.File), $"it defines {duplicate.Symbol}, as {other} does");
    }
}
