using System.Security.Cryptography;
using System.Text;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Review;

/// <summary>A changed screen or tree that waits for a verdict. Its paths are absolute.</summary>
internal sealed record PendingChange(
    string File,
    int Place,
    string Test,
    string Reference,
    string? ReferenceHash,
    string Actual,
    string? Diff,
    double Percentage,
    ReviewStatus Status
)
{
    public string Id =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{File} {Place} {ReferenceHash} {References.HashOf(Actual)}"))
        )[..16];

    public bool IsTree => Actual.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    /// <summary>The reference as that run saw it, or null if there was none.</summary>
    public string? Expected =>
        Path.Combine(
            Path.GetDirectoryName(Actual)!,
            Path.GetFileName(Actual).Replace(".actual", ".expected", StringComparison.Ordinal)
        )
            is var path
        && System.IO.File.Exists(path)
            ? path
            : null;
}

/// <summary>
/// The changes.json beside a failed test's pictures. It names references from the working directory and pictures
/// from its own folder, so a results folder can be downloaded from CI and reviewed elsewhere.
/// </summary>
internal static class ChangeList
{
    public const string FileName = "changes.json";
    private const int Version = 1;

    public static void Write(Session session, TestCase test)
    {
        if (session.Changes.Count == 0)
            return;
        var file = Path.Combine(session.Options.ResultsFolder, FileName);
        Save(
            file,
            [
                .. session.Changes.Select(
                    (change, place) =>
                        new PendingChange(
                            file,
                            place,
                            test.Id,
                            change.Reference,
                            change.ReferenceHash,
                            change.Actual,
                            change.Diff,
                            change.Percentage,
                            ReviewStatus.Pending
                        )
                ),
            ]
        );
    }

    public static List<PendingChange> Find(string folder) =>
        Directory.Exists(folder)
            ?
            [
                .. Directory
                    .EnumerateFiles(Path.GetFullPath(folder), FileName, SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal)
                    .SelectMany(Read),
            ]
            : [];

    /// <summary>Replaces the reference, unless someone has changed it since the run.</summary>
    public static void Approve(PendingChange change, string referenceFolder)
    {
        var name = Words.ShortPath(change.Reference);
        // The list may come from a download, so it is not trusted to say where to write.
        var (extension, kind) = change.IsTree ? (".json", "tree snapshot") : (".png", "picture");
        if (
            !Sandbox.Contains(referenceFolder, change.Reference)
            || !name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
        )
            throw new LvvSimException($"{name} is not a {kind} inside {referenceFolder}");
        if (change.IsTree)
            TreeSnapshots.Check(change.Actual);
        else
            Png.Load(change.Actual);
        var now = References.HashOf(change.Reference);
        if (now != References.HashOf(change.Actual))
        {
            if (now != change.ReferenceHash)
                throw new ConflictException($"{name} has changed since that run; run the test again");
            AtomicFile.Write(change.Reference, File.ReadAllBytes(change.Actual));
        }

        Mark(change, ReviewStatus.Approved);
    }

    public static void Reject(PendingChange change) =>
        Mark(
            change,
            change.Status == ReviewStatus.Approved
                ? throw new ConflictException("it is approved already; restore the reference from version control")
                : ReviewStatus.Rejected
        );

    private static void Mark(PendingChange change, ReviewStatus status) =>
        Save(
            change.File,
            Read(change.File).ConvertAll(other => other.Place == change.Place ? other with { Status = status } : other)
        );

    private static List<PendingChange> Read(string file)
    {
        var (json, folder) = (TextFile.ReadJson(file), Path.GetDirectoryName(file)!);
        try
        {
            json.CheckVersion(Version);
            var stored = TypedJson.Read(json, ReviewJson.Instance.StoredChanges).Changes ?? [];
            return [.. stored.Select(Restore)];
        }
        catch (ArgumentException error) when (ErrorKinds.IsMistake(error))
        {
            throw new LvvSimException(
                $"{Words.ShortPath(file)} is not a usable list of changes: {error.Message}",
                error
            );
        }

        PendingChange Restore(StoredChange item, int place) =>
            new(
                file,
                place,
                item.Test,
                Path.GetFullPath(item.Reference),
                item.ReferenceHash,
                Beside(item.Actual),
                item.Diff is null ? null : Beside(item.Diff),
                item.Percentage,
                item.Status
            );

        string Beside(string name) =>
            Path.Combine(folder, Path.GetFileName(name)) is var path && Sandbox.Contains(folder, path)
                ? path
                : throw new BadInputException($"{name} leads out of its folder");
    }

    private static void Save(string file, List<PendingChange> changes) =>
        TypedJson.Save(file, new(Version, changes.ConvertAll(Store)), ReviewJson.Instance.StoredChanges);

    private static StoredChange Store(PendingChange change) =>
        new(
            change.Test,
            Path.GetRelativePath(".", change.Reference).Replace('\\', '/'),
            Path.GetFileName(change.Actual),
            change.Status,
            change.ReferenceHash,
            Path.GetFileName(change.Diff),
            change.Percentage
        );
}

/// <summary>The request was sound, but things have changed under it.</summary>
internal sealed class ConflictException(string message) : LvvSimException(message);
