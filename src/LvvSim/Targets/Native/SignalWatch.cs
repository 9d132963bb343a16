using System.Runtime.InteropServices;

namespace LvvSim.Targets.Native;

/// <summary>
/// Lets a crash of an app in this process end its call rather than the process. A signal handler must be native code
/// that outlives every app, so the first app's library is loaded once more for it, and is never started or unloaded.
/// </summary>
internal static unsafe class SignalWatch
{
    private static readonly Lock Gate = new();
    private static bool _isStarted;
    private static void* _watch;

    /// <summary>Does nothing where the system or the library is not able to.</summary>
    public static void Cover(HostAbi app, string path)
    {
        if (!OperatingSystem.IsLinux() || app.lvvsim_host_catch_crashes is null)
            return;
        lock (Gate)
        {
            if (!_isStarted && TryLoadCopy(path, out var copy))
            {
                _watch = new HostAbi(copy).lvvsim_host_watch_signals();
                _isStarted = true;
            }

            app.lvvsim_host_catch_crashes(_watch);
        }
    }

    /// <summary>False if programs may not run from the temporary folder.</summary>
    private static bool TryLoadCopy(string path, out nint library)
    {
        var folder = Directory.CreateTempSubdirectory("lvvsim-");
        try
        {
            var copy = Path.Combine(folder.FullName, "signal-watch.so");
            File.Copy(path, copy);
            return NativeLibrary.TryLoad(copy, out library);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
