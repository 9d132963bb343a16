using System.Text.Json.Serialization;
using System.Threading.Channels;
using LvvSim.Imaging;
using LvvSim.Server.Http;

namespace LvvSim.Server.Live;

/// <summary>One WebSocket's wishes, and the messages that wait for it. A slow one loses the oldest.</summary>
internal sealed class Viewer
{
    public Channel<ReadOnlyMemory<byte>> Messages { get; } =
        Channel.CreateBounded<ReadOnlyMemory<byte>>(
            new BoundedChannelOptions(256) { FullMode = BoundedChannelFullMode.DropOldest }
        );

    /// <summary>0 while it does not stream.</summary>
    public int Fps { get; set; }

    public bool Lossless { get; set; }

    /// <summary>LVV's clients expect nothing but frames.</summary>
    public bool Subscribed { get; set; }
}

/// <summary>Something a user did, with the events and log lines of the second that followed.</summary>
internal sealed record Interaction(
    long Id,
    string Action,
    [property: JsonPropertyName("time_ms")] TimeSpan Time,
    List<string> Events,
    List<string> Logs
)
{
    public Interaction Copy() => this with { Events = [.. Events], Logs = [.. Logs] };
}

/// <summary>What a target has lately shown and done, and who watches. Safe from any thread, and never waits for a viewer.</summary>
internal sealed class Feed
{
    public const int MaxViewers = 100;
    private const int KeptFrames = 30,
        KeptInteractions = 100,
        MaxEffects = 200,
        KeptPixels = 32 << 20;

    private readonly Lock _gate = new();
    private readonly List<Viewer> _viewers = [];
    private readonly List<Shown> _frames = [];
    private readonly List<Interaction> _interactions = [];
    private long _frameCount,
        _interactionCount;

    public int Fps => Read(() => _viewers.Count == 0 ? 0 : _viewers.Max(viewer => viewer.Fps));

    /// <summary>The target's clock when the app was taken over. The times of news count from it.</summary>
    public TimeSpan Started { get; set; }

    public int ViewerCount => Read(() => _viewers.Count);

    public Shown? Latest => Read(_frames.LastOrDefault);

    public List<Shown> Frames => Read(_frames.ToList);

    public List<Interaction> Interactions => Read(() => _interactions.ConvertAll(interaction => interaction.Copy()));

    public Viewer Join() =>
        Read(() =>
        {
            if (_viewers.Count >= MaxViewers)
                throw new HttpError(429, $"a target takes at most {MaxViewers} viewers");
            _viewers.Add(new());
            return _viewers[^1];
        });

    public void Leave(Viewer viewer) => Read(() => _viewers.Remove(viewer));

    public void StopStreams()
    {
        lock (_gate)
            _viewers.ForEach(viewer => viewer.Fps = 0);
    }

    /// <summary>Takes the frame over, and keeps it if it differs from the last.</summary>
    public Shown Show(Frame frame, TimeSpan time)
    {
        if (
            Latest is { } latest
            && latest.Frame.Width == frame.Width
            && latest.Frame.Pixels.AsSpan().SequenceEqual(frame.Pixels)
        )
        {
            frame.Recycle();
            return latest;
        }

        lock (_gate)
        {
            _frames.Add(new(++_frameCount, frame, time));
            while (_frames.Count > Math.Clamp(KeptPixels / frame.Pixels.Length, 2, KeptFrames))
                _frames.RemoveAt(0);
            return _frames[^1];
        }
    }

    public void Begin(string action, TimeSpan time)
    {
        lock (_gate)
        {
            _interactions.Add(new(++_interactionCount, action, time, [], []));
            if (_interactions.Count > KeptInteractions)
                _interactions.RemoveAt(0);
        }

        Push(new InteractionNews(action, time - Started));
    }

    public void Event(string text, TimeSpan time)
    {
        Attribute(text, time, interaction => interaction.Events);
        Push(new EventNews(text, time - Started));
    }

    public void Log(string text, TimeSpan time)
    {
        Attribute(text, time, interaction => interaction.Logs);
        Push(new LogNews(text, time - Started));
    }

    public void Push(News news)
    {
        lock (_gate)
        {
            if (!_viewers.Exists(viewer => viewer.Subscribed))
                return;
            var message = news.ToMessage();
            foreach (var viewer in _viewers.Where(viewer => viewer.Subscribed))
                viewer.Messages.Writer.TryWrite(message);
        }
    }

    /// <summary>Puts an effect down to the last interaction, if that was just before.</summary>
    private void Attribute(string text, TimeSpan time, Func<Interaction, List<string>> list)
    {
        lock (_gate)
        {
            if (
                _interactions is [.., var last]
                && time - last.Time <= TimeSpan.FromSeconds(1)
                && list(last).Count < MaxEffects
            )
                list(last).Add(text);
        }
    }

    private T Read<T>(Func<T> read)
    {
        lock (_gate)
            return read();
    }
}
