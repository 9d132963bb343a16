using System.Net.WebSockets;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Live;

/// <summary>One WebSocket: commands in; frames and, if it subscribes, news out.</summary>
internal sealed class ViewerSocket(HttpContext http, LiveTarget live, Gate gate, Viewer viewer)
{
    public const int MaxFps = 60;
    private const int MaxMessage = 64 << 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30),
        Idle = TimeSpan.FromMilliseconds(100);

    private long _sentFrame;

    private IReadOnlyList<Endpoint> Routes => http.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints;

    public static async Task Run(HttpContext http, LiveTarget live, Gate gate, IHostApplicationLifetime lifetime)
    {
        if (!http.WebSockets.IsWebSocketRequest)
            throw new HttpError(400, "this route takes only a WebSocket");
        var viewer = live.Feed.Join();
        try
        {
            using var socket = await http.WebSockets.AcceptWebSocketAsync();
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(
                http.RequestAborted,
                lifetime.ApplicationStopping
            );
            var self = new ViewerSocket(http, live, gate, viewer);
            Task[] both = [self.Listen(socket, ending.Token), self.Send(socket, ending.Token)];
            await Task.WhenAny(both);
            await ending.CancelAsync();
            await Task.WhenAll(both).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            live.Feed.Leave(viewer);
        }
    }

    private async Task Listen(WebSocket socket, CancellationToken ending)
    {
        var buffer = new byte[MaxMessage];
        while (true)
        {
            var (size, part) = (0, default(ValueWebSocketReceiveResult));
            while (!part.EndOfMessage && size < MaxMessage)
                size += (part = await socket.ReceiveAsync(buffer.AsMemory(size), ending)).Count;
            if (part.MessageType == WebSocketMessageType.Close || !part.EndOfMessage)
            {
                await socket.CloseOutputAsync(
                    part.EndOfMessage ? WebSocketCloseStatus.NormalClosure : WebSocketCloseStatus.MessageTooBig,
                    null,
                    ending
                );
                return;
            }

            try
            {
                await Handle(buffer[..size]);
            }
            catch (Exception error)
            {
                var isInternal = Errors.StatusOf(error) is null;
                if (isInternal)
                    http.RequestServices.GetRequiredService<ILogger<ViewerSocket>>()
                        .InternalError("a socket's message", error);
                // LVV's commands get no answer; a subscriber is told.
                if (viewer.Subscribed)
                    viewer.Messages.Writer.TryWrite(
                        new ErrorNews(isInternal ? Errors.Internal : error.Message).ToMessage()
                    );
            }
        }
    }

    private async Task Handle(byte[] bytes)
    {
        var message = TypedJson.Read(Body.Parse(bytes), NewsJson.Instance.ViewerMessage);
        switch (message.Type)
        {
            case "start_stream":
                (viewer.Lossless, _sentFrame) = (message.Format == "png", 0);
                viewer.Fps = (int)Math.Clamp(message.Fps, 1, MaxFps);
                break;
            case "stop_stream":
                viewer.Fps = 0;
                break;
            case "subscribe":
                // The first look at the routes is slow, and would let a later request overtake the first input.
                _ = Routes;
                viewer.Subscribed = true;
                viewer.Messages.Writer.TryWrite(live.Describe().ToMessage());
                break;
            default:
                await PassToRoute(message.Type, bytes);
                break;
        }
    }

    /// <summary>Any other message is the body of the route that its type names.</summary>
    private async Task PassToRoute(string type, byte[] body)
    {
        var name = type switch
        {
            "click_at" => "click",
            "move_to" => "move",
            _ => type,
        };
        var route = Routes.FirstOrDefault(known =>
            TargetRoute.NameOf(known) == name && known.Metadata.RequiredScope() == Scope.Control
        ) ?? throw new BadInputException($"unknown message type {Words.Quote(type)}");
        gate.Require(http.Request, Scope.Control);
        var request = new DefaultHttpContext { RequestServices = http.RequestServices };
        request.SetEndpoint(route);
        request.Request.RouteValues[LiveTargets.RouteKey] = live.Id;
        request.Request.Body = new MemoryStream(body);
        await route.RequestDelegate!(request);
        if (viewer.Subscribed && FieldWarning.Of(request, envelope: "type") is { } warning)
            viewer.Messages.Writer.TryWrite(new ErrorNews(warning).ToMessage());
    }

    private async Task Send(WebSocket socket, CancellationToken ending)
    {
        var (nextFrame, nextCheck) = (0L, 0L);
        Task<bool>? news = null;
        while (true)
        {
            var now = Environment.TickCount64;
            if (now >= nextCheck)
            {
                // A revoked token ends its stream.
                if (gate.ScopeOf(http.Request) < Scope.View)
                    return;
                nextCheck = now + (long)Idle.TotalMilliseconds;
            }

            while (viewer.Messages.Reader.TryRead(out var message))
                await Write(message, WebSocketMessageType.Text);
            if (viewer.Fps is > 0 and var fps && now >= nextFrame)
            {
                nextFrame = Math.Max(nextFrame + 1000 / fps, now);
                // Always the newest: what was shown while this viewer was slow is skipped. As in LVV, JPEGs come even when nothing changes.
                if (live.Feed.Latest is { } shown && (shown.Number != _sentFrame || !viewer.Lossless))
                {
                    _sentFrame = shown.Number;
                    await Write(viewer.Lossless ? shown.Png : shown.Jpeg, WebSocketMessageType.Binary);
                }
            }

            if (news?.IsCompleted != false)
                news = viewer.Messages.Reader.WaitToReadAsync(ending).AsTask();
            await Task.WhenAny(
                news,
                Task.Delay(
                    viewer.Fps > 0
                        ? TimeSpan.FromMilliseconds(
                            Math.Clamp(nextFrame - Environment.TickCount64, 1, Idle.TotalMilliseconds)
                        )
                        : Idle,
                    ending
                )
            );
            ending.ThrowIfCancellationRequested();
        }

        Task Write(ReadOnlyMemory<byte> bytes, WebSocketMessageType type) =>
            socket.SendAsync(bytes, type, true, ending).AsTask().WaitAsync(Patience, ending);
    }
}
