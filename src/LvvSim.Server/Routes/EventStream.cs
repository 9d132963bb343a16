using System.Threading.Channels;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>Server-sent events. Whoever produces them never waits for the client.</summary>
internal sealed class EventStream
{
    private readonly Channel<JsonFields> _events = Channel.CreateBounded<JsonFields>(
        new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    public void Send(string type, JsonFields fields) => _events.Writer.TryWrite([new("type", type), .. fields]);

    /// <summary>Streams until the work ends. An error before the first event is an ordinary HTTP error.</summary>
    public async Task<Reply> Deliver(HttpResponse response, Task work)
    {
        var closing = work.ContinueWith(_ => _events.Writer.Complete(), TaskScheduler.Default);
        if (!await _events.Reader.WaitToReadAsync())
            await work;
        response.ContentType = "text/event-stream";
        await foreach (var next in _events.Reader.ReadAllAsync())
            await Write(next);
        await closing;
        if (work.Exception?.InnerException is { } error)
            await Write(
                new()
                {
                    { "type", "error" },
                    { "error", Errors.StatusOf(error) is null ? "internal error" : error.Message },
                }
            );
        return new(null);

        async Task Write(JsonFields fields)
        {
            await response.WriteAsync($"data: {Json.Text(fields)}\n\n");
            await response.Body.FlushAsync();
        }
    }
}
