using System.Globalization;
using System.Text;

namespace LvvSim.Support;

/// <summary>Ends what a process has started, also after that process has died.</summary>
internal static class ProcessFamily
{
    /// <summary>A variable with a value of its own for each family. Forks and daemons inherit it.</summary>
    public const string MarkVariable = "LVVSIM_FAMILY";

    /// <param name="leader">A process that has made itself the leader of a group.</param>
    /// <param name="mark">Its <see cref="MarkVariable"/>, to find those that left the group. Null spares them.</param>
    public static void End(int leader, string? mark)
    {
        if (OperatingSystem.IsWindows())
            return;
        // Before the group, which may hold the caller.
        if (mark is not null && OperatingSystem.IsLinux())
            EndMarked(leader, Encoding.UTF8.GetBytes($"{MarkVariable}={mark}\0"));
        _ = Posix.Kill(-leader, Posix.SigKill);
    }

    private static void EndMarked(int leader, byte[] mark)
    {
        var newest = NewestProcess();
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var process))
                continue;
            // Numbers are given out in turn, and start again from the lowest.
            var isYounger = process > leader || (newest < leader && process <= newest);
            if (isYounger && IsMarked(folder, mark))
                _ = Posix.Kill(process, Posix.SigKill);
        }
    }

    private static int NewestProcess() =>
        int.TryParse(Read("/proc/sys/kernel/ns_last_pid"), CultureInfo.InvariantCulture, out var newest) ? newest : 0;

    private static bool IsMarked(string folder, byte[] mark) => Read(folder + "/environ").AsSpan().IndexOf(mark) >= 0;

    private static byte[] Read(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has ended, or is another user's.
            return [];
        }
    }
}
