using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Running.Results;

/// <summary>What a test printed, and the last lines that the app logged.</summary>
internal sealed record Transcript(string Output, IReadOnlyList<string> Logs);

/// <summary>Keeps the transcripts of a talkative run in a temporary file until the reports are written.</summary>
internal sealed class OutputSpool
{
    private const int KeptInMemory = 1 << 20;

    // Results outlive the run, so the file is closed when the last of them is collected.
    private readonly Lazy<TemporaryFile> _file = new(() => new TemporaryFile().Unlinked());
    private long _characters,
        _size;

    /// <summary>The same result, holding less memory. May be called from several threads.</summary>
    public TestResult Stow(TestResult result)
    {
        if (result.FlakyAttempt is { } first)
            result = result with { FlakyAttempt = Stow(first) };
        var characters = result.Output.Length + result.Logs.Sum(line => line.Length);
        if (characters == 0 || Interlocked.Add(ref _characters, characters) <= KeptInMemory)
            return result;

        var bytes = JsonSerializer.SerializeToUtf8Bytes(result.ReadTranscript(), ResultsJson.Instance.Transcript);
        var (size, at) = (bytes.Length, Interlocked.Add(ref _size, bytes.Length) - bytes.Length);
        try
        {
            RandomAccess.Write(_file.Value.Handle, bytes, at);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With no room on the disk it stays where it is.
            return result;
        }

        return result with
        {
            Transcript = () => Read(at, size),
        };
    }

    private Transcript Read(long at, int size)
    {
        var bytes = new byte[size];
        var read = RandomAccess.Read(_file.Value.Handle, bytes, at);
        return JsonSerializer.Deserialize(bytes.AsSpan(0, read), ResultsJson.Instance.Transcript)!;
    }
}
