using System.Net.Sockets;

namespace LvvSim.Targets.Remote;

internal sealed class TcpLink(TcpSource source) : IByteLink
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private Socket? _socket;

    public string Description => source.ToString();

    public PlainFraming Framing => PlainFraming.Lines;

    public bool SurvivesReboot => false;

    // A board program that was started just before may not listen yet.
    public TimeSpan FirstOpenPatience => TimeSpan.FromSeconds(1);

    public bool IsOpen => _socket is not null;

    public void Open()
    {
        Dispose();
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            SendTimeout = (int)source.Board.StallTimeout.TotalMilliseconds,
        };
        try
        {
            using var limit = new CancellationTokenSource(ConnectTimeout);
            socket.ConnectAsync(source.Host, source.Port, limit.Token).AsTask().GetAwaiter().GetResult();
            _socket = socket;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException or ArgumentException)
        {
            socket.Dispose();
            var cause = (error as SocketException)?.SocketErrorCode switch
            {
                SocketError.ConnectionRefused => "nothing listens there",
                SocketError.HostNotFound or SocketError.TryAgain => "the host name is not known",
                null when error is OperationCanceledException => "the host does not answer",
                _ => error.Message,
            };
            var advice = source.WasChosen
                ? "check the board, --host and --port"
                : "no target was given: use --app, --host or --serial, or run `lvvsim init`";
            throw new IOException($"cannot connect to {Description}: {cause}; {advice}", error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_socket!.Send(bytes, SocketFlags.None, out var error) < bytes.Length)
            throw Cut(error);
    }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        if (!_socket!.Poll(timeout, SelectMode.SelectRead))
            return 0;
        var count = _socket.Receive(buffer, SocketFlags.None, out var error);
        return count > 0 ? count : throw Cut(error);
    }

    public void Pulse(ResetMethod line) =>
        throw new SetupException("--reset dtr and rts need a serial port; over TCP use --reset-command");

    public string SilenceHint() =>
        "is another host connected, or does the firmware call neither lvvsim_start_timer() nor lvvsim_poll()?";

    public string ExplainGarbage() => $"{Description} answers, but not as an agent";

    public TimeSpan TimeToCarry(int bytes) => TimeSpan.Zero;

    public void Dispose()
    {
        _socket?.Dispose();
        _socket = null;
    }

    private IOException Cut(SocketError error) =>
        new(
            $"the connection to {Description} was {(error == SocketError.Success ? "closed" : $"lost ({error})")}; the board may have crashed or rebooted"
        );
}
