using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>How an app's library is built, as far as that decides which process can load it.</summary>
/// <param name="IsNarrow">It has 32-bit pointers.</param>
internal readonly record struct AppKind(bool IsNarrow, bool IsSanitized)
{
    /// <summary>What the name of a library's own worker has after the library's.</summary>
    public const string WorkerSuffix = ".worker";

    public static AppKind Narrow => new(IsNarrow: true, IsSanitized: false);

    /// <summary>.NET cannot load it, so its build makes a worker for it, from native/worker.</summary>
    public bool HasOwnWorker => IsNarrow || IsSanitized;

    /// <summary>The plain kind if the file cannot be read, which loading it will explain.</summary>
    public static AppKind Of(string library)
    {
        try
        {
            using var image = OperatingSystem.IsLinux() ? ElfImage.Open(library) : null;
            if (image is null)
                return default;
            var isNarrow = Environment.Is64BitProcess && ElfBits.Of(library) == 32;
            return new(isNarrow, image.Imports().Contains("__asan_init"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return default;
        }
    }

    /// <summary>Whether a library is sanitized and its LVGL is not.</summary>
    public static bool LeavesLvglOut(string library)
    {
        // lvs_channel.c defines it.
        const string Mark = "lvvsim_host_sanitized_lvgl";
        if (!Of(library).IsSanitized)
            return false;
        using var image = ElfImage.Open(library);
        return image?.Symbols(name => name == Mark).Count == 0;
    }

    /// <summary>A run that was asked to sanitize must not pass on a library that checks nothing.</summary>
    public static void RequireSanitized(string library)
    {
        if (!Of(library).IsSanitized)
            throw new SetupException(
                $"sanitize is set, but {Words.ShortPath(PinnedApp.WithOriginalNames(library))} is built without sanitizers; give lvvsim_add_app SANITIZE, or configure with -DLVVSIM_SANITIZE=ON"
            );
    }

    /// <summary>The worker beside a library, or beside the original of its pin.</summary>
    public string WorkerOf(string library)
    {
        var original = PinnedApp.WithOriginalNames(Path.GetFullPath(library));
        var worker = original + WorkerSuffix;
        if (File.Exists(worker))
            return worker;
        var (kind, argument) = IsSanitized ? ("sanitized", "SANITIZE") : ("a 32-bit library", "BITS 32");
        throw new SetupException(
            $"{original} is {kind}, and needs {Path.GetFileName(worker)} beside it; lvvsim_add_app builds both with {argument}"
        );
    }
}
