using System.Collections.Concurrent;
using System.Text.Json;
using System.Threading.Channels;
using LvvSim.Executing;
using LvvSim.Running.Python;
using LvvSim.Support;

namespace LvvSim.Server.Live;

/// <summary>
/// A script whose functions answer fakes over HTTP. The app runs between its calls too, so it keeps a request open
/// for the next question. The messages are those of the runner's pipe.
/// </summary>
internal sealed class DistantScript : IDisposable
{
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongestAnswer = TimeSpan.FromSeconds(10);

    private readonly Channel<JsonElement> _toScript = Channel.CreateBounded<JsonElement>(1);
    private readonly BlockingCollection<JsonElement> _fromScript = new(boundedCapacity: 1);
    private PythonAnswers? _answers;

    public void Serve(Executor executor)
    {
        _answers = new(executor, Exchange);
        executor.Asker = _answers.Ask;
    }

    /// <summary>A script has given a fake a function.</summary>
    public void Expect() => _answers?.IsListening = true;

    /// <summary>Takes what the script says, if anything, and waits for what it is told next.</summary>
    public async Task<JsonElement> Post(JsonElement message, CancellationToken cancellation)
    {
        var nothing = Json.Element(new JsonFields());
        if (message.EnumerateObject().Any())
            _fromScript.TryAdd(message);
        if (message.Bool("ended") == true)
        {
            _answers?.IsListening = false;
            return nothing;
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(LongestPoll);
        try
        {
            return await _toScript.Reader.ReadAsync(limit.Token);
        }
        catch (OperationCanceledException)
        {
            return nothing;
        }
    }

    public void Dispose() => _fromScript.Dispose();

    private JsonElement? Exchange(ReadOnlyMemory<byte> line)
    {
        // What is left over belongs to a question that was given up.
        _fromScript.TryTake(out _);
        _toScript.Writer.TryWrite(Json.Parse(line.Span));
        JsonElement? reply = _fromScript.TryTake(out var message, LongestAnswer) ? message : null;
        _toScript.Reader.TryRead(out _);
        if (reply is null)
            _answers!.IsListening = false;
        return reply;
    }
}
