using System.Diagnostics;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>Opens the link, waits for the board to come up, and finds out whose agent it runs.</summary>
internal sealed class Connector(Wire wire, BoardOptions board)
{
    private static readonly TimeSpan Breath = TimeSpan.FromMilliseconds(10);

    private bool _isExpected,
        _isOurs;

    private TimeSpan Attempt => TimeSpan.FromMilliseconds(350) + wire.Link.TimeToCarry(170);

    /// <summary>After a reset its port may be gone for a while, even if the board has never answered.</summary>
    public void ExpectReturn() => _isExpected = true;

    /// <summary>A session with LvvSim's agent, or null for LVV's.</summary>
    public CheckedChannel? Connect()
    {
        var clock = Stopwatch.StartNew();
        var (received, odd) = (wire.BytesReceived, wire.OddBytes);
        var hello = Json.Line(new JsonFields { { "cmd", "hello" } }.With("secret", board.Secret));
        CheckedChannel? channel = null;
        while (true)
        {
            var wasOpen = wire.Link.IsOpen;
            try
            {
                if (!wasOpen)
                    wire.Reopen();
                wasOpen = true;
                if (!_isOurs && IsLvv())
                    break;
                // The session stays the same from try to try, so that a slow answer to an earlier one does no harm.
                var reply = Json.Parse((channel ??= new(wire)).Exchange(hello.Span, Attempt));
                if (reply.String("error") is { } refusal)
                    throw new SetupException($"{wire.Link.Description} refused: {refusal}; set LVV_SECRET or --secret");
                break;
            }
            catch (IOException error)
            {
                wire.Link.Dispose();
                var patience = _isExpected || wasOpen ? board.BootTimeout : wire.Link.FirstOpenPatience;
                if (clock.Elapsed > patience)
                {
                    throw new SetupException(
                        _isExpected ? $"the board did not come back: {error.Message}" : error.Message,
                        error
                    );
                }

                if (wire.AbortReason is { } reason)
                    throw new TargetLostException(reason);
                Thread.Sleep(Breath);
            }
            catch (TimeoutException error)
            {
                if (clock.Elapsed > board.BootTimeout)
                    throw new SetupException(ExplainSilence(wire.BytesReceived - received, wire.OddBytes - odd), error);
            }
        }

        _isExpected = true;
        return channel;
    }

    /// <summary>Asks in LVV's framing, which both agents read. Noise could mangle our answer into LVV's once, but not twice alike.</summary>
    private bool IsLvv()
    {
        var first = Ping();
        _isOurs = first.Field("lvvsim") is not null;
        if (_isOurs)
            return false;
        if (first.Field("version") is null || first.Field("now") is not null || !JsonElement.DeepEquals(first, Ping()))
            throw new TimeoutException();
        // Answers to earlier tries would be taken for those of the next commands.
        while (wire.ReadPlain(Breath * 10) is not null)
            continue;
        return true;
    }

    private JsonElement Ping()
    {
        wire.SendPlain("{\"cmd\":\"ping\"}"u8);
        try
        {
            return Json.Parse(wire.ReadPlain(Attempt) ?? throw new TimeoutException());
        }
        catch (JsonException)
        {
            throw new TimeoutException();
        }
    }

    private string ExplainSilence(long received, long odd)
    {
        wire.EndLine();
        var place = wire.Link.Description;
        if (received == 0)
            return $"the agent is silent: {place} is open, but nothing came in {board.BootTimeout.TotalSeconds} s; {wire.Link.SilenceHint()}";
        if (odd * 4 > received)
            return wire.Link.ExplainGarbage();
        var last = wire.TakeLogs().Lines is [.., var line] ? $" (last: {Words.Quote(line)})" : "";
        return $"the agent is silent: {place} sends text{last}, but no answer; {wire.Link.SilenceHint()}";
    }
}
