using System.Globalization;

namespace LvvSim.Benchmarks;

/// <summary>Samples the resident memory of a command and of all that it starts, in megabytes, from Linux's /proc.</summary>
internal sealed class MemoryWatch
{
    /// <summary>Of whichever process held the most.</summary>
    public long Peak { get; private set; }

    public void Sample(int process) => Sample($"{process}");

    private void Sample(string process)
    {
        try
        {
            Peak = Math.Max(Peak, PeakOf(process));
            var children = Directory
                .GetDirectories($"/proc/{process}/task")
                .SelectMany(task =>
                    File.ReadAllText(task + "/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                );
            foreach (var child in children)
                Sample(child);
        }
        catch (IOException)
        {
            // A process or a thread has just ended.
        }
    }

    private static long PeakOf(string process) =>
        File.ReadLines($"/proc/{process}/status")
            .FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))
            is { } peak
            ? long.Parse(peak[6..^2], CultureInfo.InvariantCulture) >> 10
            : 0;
}
