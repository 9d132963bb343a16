using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Support;

/// <summary>`lvvsim serve` on a free port of loopback, and a client of it.</summary>
internal sealed class Server : IDisposable
{
    public Server(Workspace folder, params string[] arguments)
        : this(folder, [], arguments) { }

    /// <param name="variables">As NAME=value.</param>
    public Server(Workspace folder, string[] variables, string[] arguments)
    {
        Program = new(folder.Root, [.. variables, Repo.Launcher, "serve", "--web-port", "0", .. arguments]);
        Http = new() { BaseAddress = new(Program.ReadLine().Split(' ')[^1]), Timeout = Child.Patience };
    }

    public Child Program { get; }

    public HttpClient Http { get; }

    public JsonElement Get(string path, int status = 200) => Send("GET", path, null, status);

    /// <param name="body">JSON, with ' for ".</param>
    public JsonElement Post(string path, string? body = null, int status = 200) =>
        Send("POST", path, body?.Replace('\'', '"'), status);

    public JsonElement Send(
        string method,
        string path,
        object? body = null,
        int status = 200,
        params (string Name, string Value)[] headers
    ) => Json.Parse(Raw(method, path, body, status, headers));

    public byte[] Raw(
        string method,
        string path,
        object? body = null,
        int status = 200,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new(method), "/api/" + path)
        {
            Content = body is null ? null : new StringContent(body as string ?? JsonSerializer.Serialize(body)),
        };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = Http.Send(request);
        using var content = new MemoryStream();
        response.Content.ReadAsStream().CopyTo(content);
        var text = Encoding.UTF8.GetString(content.ToArray());
        Assert.True(
            (int)response.StatusCode == status,
            $"{method} {path} gave {(int)response.StatusCode}, not {status}: {Words.Shorten(text)}"
        );
        if (status >= 400)
            Assert.DoesNotContain(
                "   at ",
                Json.Parse(content.ToArray()).RequiredString("error"),
                StringComparison.Ordinal
            );
        return content.ToArray();
    }

    public string Text(string widget) => Get("widget/" + widget).RequiredString("text");

    public void AwaitText(string widget, string text) =>
        Child.Await(() => Get($"find?name={widget}").String("text") == text, $"{widget} to say {text}");

    public async Task<Viewer> Watch(params (string Name, string Value)[] headers)
    {
        var socket = new ClientWebSocket();
        foreach (var (name, value) in headers)
            socket.Options.SetRequestHeader(name, value);
        await socket.ConnectAsync(new($"ws://{Http.BaseAddress!.Authority}/ws"), default);
        return new(socket);
    }

    public void Dispose()
    {
        Http.Dispose();
        Program.Dispose();
    }
}

internal sealed class Viewer(ClientWebSocket socket) : IDisposable
{
    private readonly byte[] _buffer = new byte[1 << 20];

    public Task Tell(string json) =>
        socket.SendAsync(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), WebSocketMessageType.Text, true, default);

    public async Task<byte[]> Next()
    {
        using var patience = new CancellationTokenSource(Child.Patience);
        var (size, part) = (0, default(ValueWebSocketReceiveResult));
        while (!part.EndOfMessage)
            size += (part = await socket.ReceiveAsync(_buffer.AsMemory(size), patience.Token)).Count;
        return _buffer[..size];
    }

    public async Task Until(string part)
    {
        while (!Encoding.UTF8.GetString(await Next()).Contains(part.Replace('\'', '"'), StringComparison.Ordinal))
            continue;
    }

    public void Dispose() => socket.Dispose();
}
