using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace LvvSim.Tests.Support;

/// <summary>A board on loopback that speaks LVV's protocol, and answers whatever a test tells it to.</summary>
internal sealed class ScriptedBoard : IDisposable
{
    /// <summary>It answers all that a server asks by itself, which after a second is the tree too.</summary>
    private const string Usual =
        """{"version":"1","width":2,"height":1,"tree":{"id":1,"type":"obj","x":0,"y":0,"width":2,"height":1}}""";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">Gives the bytes of the reply to a command as Latin-1, or null for a harmless one.</param>
    public ScriptedBoard(Func<string, string?> answer)
    {
        _listener.Start();
        // Closing the listener ends it with an exception that nobody needs to see.
        Child.InThread<bool>(() =>
        {
            while (true)
                Serve(_listener.AcceptSocket(), answer);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private static void Serve(Socket socket, Func<string, string?> answer)
    {
        using var stream = new NetworkStream(socket, ownsSocket: true);
        using var reader = new StreamReader(stream);
        try
        {
            while (reader.ReadLine() is { } line)
                stream.Write(
                    Encoding.Latin1.GetBytes(
                        answer(JsonElement.Parse(line).GetProperty("cmd").GetString()!) ?? Usual + "\n"
                    )
                );
        }
        catch (IOException)
        {
            // The host has hung up, and may connect again.
        }
    }
}
