using System.Globalization;

namespace LvvSim.Benchmarks;

/// <summary>Samples the resident memory of a command and of its children, in megabytes, from Linux's /proc.</summary>
internal sealed class MemoryWatch
{
    private readonly List<long> _own = [];

    /// <summary>Of whichever process held the most.</summary>
    public long Peak { get; private set; }

    /// <summary>The peak of the command's own process, until this share of its time had passed.</summary>
    public long Own(double share = 1) => _own.Take((int)Math.Ceiling(_own.Count * share)).DefaultIfEmpty().Max();

    public void Sample(int process)
    {
        try
        {
            _own.Add(PeakOf($"{process}"));
            var children = Directory
                .GetDirectories($"/proc/{process}/task")
                .SelectMany(task =>
                    File.ReadAllText(task + "/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                );
            Peak = children.Select(PeakOf).Append(_own[^1]).Append(Peak).Max();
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
