using System.Net;
using System.Net.Sockets;

namespace LvvSim.Tests.Support;

/// <summary>Stands between a host and a board on loopback, passing each piece through a filter. A null result cuts the connection.</summary>
internal sealed class FaultProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public FaultProxy(int boardPort, Func<byte[], byte[]?> toBoard, Func<byte[], byte[]?> toHost)
    {
        _listener.Start();
        Child.InThread<bool>(() =>
        {
            while (true)
            {
                var host = _listener.AcceptSocket();
                var board = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
                host.NoDelay = true;
                try
                {
                    board.Connect(IPAddress.Loopback, boardPort);
                    Child.InThread(() => Relay(host, board, toBoard));
                    Child.InThread(() => Relay(board, host, toHost));
                }
                catch (SocketException)
                {
                    host.Dispose();
                    board.Dispose();
                }
            }
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private static bool Relay(Socket from, Socket to, Func<byte[], byte[]?> filter)
    {
        using (from)
        using (to)
        {
            var buffer = new byte[512];
            while (from.Receive(buffer) is > 0 and var count && filter(buffer[..count]) is { } passed)
                to.Send(passed);
        }

        return true;
    }
}
