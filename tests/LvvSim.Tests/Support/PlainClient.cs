using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace LvvSim.Tests.Support;

/// <summary>Speaks LVV's wire protocol to a board on loopback.</summary>
internal sealed class PlainClient(int port) : IDisposable
{
    private readonly TcpClient _client = new("127.0.0.1", port) { ReceiveTimeout = 30_000 };

    public NetworkStream Stream => _client.GetStream();

    public void Send(string line) => Stream.Write(Encoding.UTF8.GetBytes(line + "\n"));

    public JsonElement Receive()
    {
        var line = new List<byte>();
        while (Stream.ReadByte() is >= 0 and not '\n' and var next)
            line.Add((byte)next);
        return JsonElement.Parse(line.ToArray());
    }

    public JsonElement Ask(string line)
    {
        Send(line);
        return Receive();
    }

    public void Dispose() => _client.Dispose();
}
