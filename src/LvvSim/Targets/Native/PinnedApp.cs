using System.Diagnostics;
using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>
/// A copy of an app library that no build touches, so that every test of a run gets the same code. It lies beside
/// the original, where the loader and a debugger find what belongs to it.
/// </summary>
internal sealed partial class PinnedApp : IDisposable
{
    private const string Prefix = ".lvvsim-";
    private const int MaxTries = 5;

    /// <summary>An app takes a library that is newer than this for one that may still change, and makes no copies of itself.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(25);

    private readonly Stopwatch _age = Stopwatch.StartNew();
    private readonly string _original;
    private readonly FileStamp _state;
    private readonly FileStream _hold;

    private PinnedApp(string original, FileStamp state, FileStream hold) =>
        (_original, _state, _hold) = (original, state, hold);

    public string File => _hold.Name;

    public bool IsReplaced => StateOf(_original) != _state;

    /// <summary>Null if the app cannot be read, which loading it will explain, or if nobody can write beside it.</summary>
    public static PinnedApp? Of(string path)
    {
        var original = Path.GetFullPath(AppFile.Locate(path));
        try
        {
            for (var tries = 1; ; tries++)
            {
                var pin = Copy(original);
                if (!pin.IsReplaced || tries == MaxTries)
                    return pin;
                pin.Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Changes when the library is written again.</summary>
    public static FileStamp StateOf(string path) => FileStamp.Of(AppFile.Locate(path));

    /// <summary>The text with the original's name for that of a copy.</summary>
    public static string WithOriginalNames(string text) => CopyMark().Replace(text, "");

    public void AwaitSettled()
    {
        if (Settling - _age.Elapsed is { Ticks: > 0 } rest)
            Thread.Sleep(rest);
    }

    public void Dispose()
    {
        _hold.Dispose();
        TryDelete(File);
    }

    private static PinnedApp Copy(string original)
    {
        const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
        var state = StateOf(original);
        using var source = new FileStream(original, FileMode.Open, FileAccess.Read, Shared, 0);
        var folder = Path.GetDirectoryName(original)!;
        // Those of runs that were killed.
        foreach (var left in Directory.EnumerateFiles(folder, Prefix + "*").Where(MayBeLeftOver))
            TryDelete(left);
        var path = Path.Combine(folder, $"{Prefix}{Random.Shared.Next():x8}-{Path.GetFileName(original)}");
        using var copy = new FileStream(path, FileMode.CreateNew, FileAccess.Write, Shared, 0);
        var hold = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
        try
        {
            source.CopyTo(copy, 1 << 16);
            return new(original, state, hold);
        }
        catch (IOException)
        {
            hold.Dispose();
            System.IO.File.Delete(path);
            throw;
        }
    }

    /// <summary>A new one may not be held yet.</summary>
    private static bool MayBeLeftOver(string file) =>
        CopyMark().IsMatch(Path.GetFileName(file))
        && DateTime.UtcNow - System.IO.File.GetLastWriteTimeUtc(file) > TimeSpan.FromMinutes(1);

    /// <summary>Leaves a copy that some process holds.</summary>
    private static void TryDelete(string path)
    {
        try
        {
            System
                .IO.File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run tries again.
        }
    }

    [GeneratedRegex(@"\.lvvsim-[0-9a-f]{8}-")]
    private static partial Regex CopyMark();
}
