using System.Text.Json;
using System.Threading.Channels;
using LvvSim.Server.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Runs;

/// <summary>Server-sent events. Whoever produces them never waits for the client.</summary>
internal sealed class EventStream
{
    public const string ContentType = "text/event-stream";

    private readonly Channel<RunEvent> _events = Channel.CreateBounded<RunEvent>(
        new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    /// <summary>Answers with the work's result, or with its events if the caller asks for those.</summary>
    public static async Task<IResult> IfWanted<T>(HttpContext http, Func<EventStream?, Task<T>> work) =>
        http.Request.Headers.Accept.ToString().Contains(ContentType, StringComparison.Ordinal)
            ? await Deliver(http, work)
            : TypedResults.Ok(await work(null));

    /// <summary>Streams until the work ends. An error before the first event is an ordinary HTTP error.</summary>
    public static async Task<IResult> Deliver(HttpContext http, Func<EventStream, Task> work)
    {
        var stream = new EventStream();
        var running = work(stream);
        var closing = running.ContinueWith(_ => stream._events.Writer.Complete(), TaskScheduler.Default);
        if (!await stream._events.Reader.WaitToReadAsync())
            await running;
        return TypedResults.ServerSentEvents(Lines());

        async IAsyncEnumerable<string> Lines()
        {
            if (FieldWarning.Of(http) is { } warning)
                yield return Line(new Printed($"warning: {warning}\n"));
            await foreach (var next in stream._events.Reader.ReadAllAsync())
                yield return Line(next);
            await closing;
            if (running.Exception?.InnerException is not { } error)
                yield break;
            var isInternal = Errors.StatusOf(error) is null;
            if (isInternal)
                http.RequestServices.GetRequiredService<ILogger<EventStream>>().InternalError("a run", error);
            yield return Line(new RunBroke(isInternal ? Errors.Internal : error.Message));
        }
    }

    public void Send(RunEvent next) => _events.Writer.TryWrite(next);

    private static string Line(RunEvent next) => JsonSerializer.Serialize(next, RunJson.Instance.RunEvent);
}
