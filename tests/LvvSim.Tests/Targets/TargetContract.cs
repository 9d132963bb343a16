using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Targets;

/// <summary>What every ITarget does, shown on the sample app.</summary>
public abstract class TargetContract : IDisposable
{
    private readonly Board? _board;
    private readonly ITarget _target;

    private protected TargetContract(ITarget target) => _target = target.Started();

    private protected TargetContract(Board board) => (_board, _target) = (board, board.Connect());

    public void Dispose()
    {
        _target.Dispose();
        _board?.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void It_says_what_it_is()
    {
        Assert.Equal(new(800, 480), _target.Info.Size);
        Assert.Equal(["sensor"], _target.Info.Actions);
        Assert.True(_target.Info.Has(Capabilities.Reset | Capabilities.WidgetState));
        Assert.Equal(_board is null, _target.Info.Has(Capabilities.VirtualTime));
    }

    [Fact]
    public void Its_tree_and_pixels_are_those_of_the_app_in_process()
    {
        using var reference = Shorthand.InProcess("thermostat");
        foreach (var target in (ITarget[])[reference, _target])
            target.Click("btn_schedule");
        Shorthand.AssertSame(reference.SettledFrame(), _target.SettledFrame());
        Assert.Equal(Describe(reference), Describe(_target));

        static IEnumerable<string> Describe(ITarget target) =>
            target.Widgets.Query(default).Select(widget => $"{widget.AutoPath} {widget.Box} {widget.Visible}");
    }

    [Fact]
    public void A_query_returns_only_its_matches()
    {
        var button = Assert.Single(_target.Widgets.Query(new(Name: "btn_settings")));
        Assert.Equal("Settings", Assert.Single(_target.Widgets.Query(new(Within: button.Id))).Text);
        Assert.Empty(_target.Widgets.Query(new(Within: 12345)));
        Assert.Empty(_target.Widgets.Query(new(Text: new string('é', 100_000))));
    }

    [Fact]
    public void A_touch_that_would_land_elsewhere_is_not_made()
    {
        var (up, down) = (_target.Widgets.Aim(_target.Widget("btn_up"), default)!, _target.Widget("btn_down"));
        Assert.False(_target.Input.Touch(Touch.Tap(up.Point) with { Expect = down.Id }).Received);
        Assert.Equal(21, _target.Hooks.ReadSubject("target").As<int>("target"));
        Assert.True(_target.Input.Touch(Touch.Tap(up.Point) with { Expect = up.Receiver }).Received);
        Assert.Equal(22, _target.Hooks.ReadSubject("target").As<int>("target"));
    }

    [Fact]
    public void A_widget_that_has_left_cannot_be_aimed_at()
    {
        var button = _target.Widget("btn_up");
        _target.Click("btn_settings");
        _target.Drive().Settle();
        Assert.Null(_target.Widgets.Aim(button, default));
    }

    [Fact]
    public void A_name_is_aimed_at_only_if_one_widget_has_it()
    {
        var (byId, before) = (_target.Widgets.Aim(_target.Widget("btn_up"), default)!, _target.Clock.Now);
        var byName = _target.Widgets.Aim("btn_up", default, TimeSpan.FromMilliseconds(50))!;
        Assert.Equal((byId.Widget.Id, byId.Point, byId.Receiver), (byName.Widget.Id, byName.Point, byName.Receiver));
        Assert.InRange((_target.Clock.Now - before).TotalMilliseconds, 50, _board is null ? 50 : double.MaxValue);
        Assert.True(_target.Widgets.Query(new(Name: "")).Count > 1);
        foreach (var name in (string[])["", "btn_", "btn_up\0", new('é', 100_000)])
            Assert.Null(_target.Widgets.Aim(name, default));
    }

    [Fact]
    public void A_fresh_start_forgets_state_and_logs()
    {
        _target.Hooks.WriteSubject("target", "28");
        _target.Hooks.CallAction("sensor", "2");
        _target.Start(fresh: false);
        Assert.Equal("28 °C", _target.Widget("dial_value").Text);
        Assert.Contains(
            "frost risk",
            Assert.Single(_target.Diagnostics.TakeLogs().Lines, line =>
                line.Contains("frost", StringComparison.Ordinal)
            ),
            StringComparison.Ordinal
        );
        _target.Start(fresh: true);
        Assert.Equal("21 °C", _target.Widget("dial_value").Text);
        Assert.DoesNotContain(_target.Diagnostics.TakeLogs().Lines, line =>
            line.Contains("frost", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Waiting_moves_its_clock()
    {
        _target.Clock.Sync();
        var before = _target.Clock.Now;
        _target.Clock.Wait(TimeSpan.FromMilliseconds(150));
        Assert.InRange((_target.Clock.Now - before).TotalMilliseconds, 150, _board is null ? 150 : double.MaxValue);
        if (_board is not null)
            Assert.Throws<UnsupportedException>(() => _target.Clock.FastForward(TimeSpan.FromHours(1)));
    }

    [Fact]
    public void Refusals_leave_it_usable()
    {
        Assert.Contains(
            "actions: sensor",
            Assert.Throws<LvvSimException>(() => _target.Hooks.CallAction("nope", "")).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<LvvSimException>(() => _target.Hooks.CallAction("sensor", new string('9', 300_000)));
        Assert.Throws<LvvSimException>(() => _target.Input.Press(new(-1, 0)));
        Assert.Equal("Idle", _target.Widget("status").Text);
    }

    [Fact]
    public void After_an_abort_it_is_lost_until_started()
    {
        _target.Abort(Loss.Stopped("because"));
        Assert.StartsWith(
            "because",
            Assert.Throws<TargetLostException>(() => _target.Clock.Sync()).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<TargetLostException>(() => _target.Display.Capture());
        _target.Start(fresh: true);
        Assert.Equal("Idle", _target.Widget("status").Text);
    }
}

public sealed class InProcessContract() : TargetContract(new InProcessTarget(Repo.App("thermostat"), new()));

public sealed class WorkerContract() : TargetContract(new WorkerTarget(Repo.App("thermostat"), new()))
{
    [Fact]
    public void A_pipe_that_was_closed_behind_a_dead_worker_fails_as_a_broken_one_does()
    {
        var pipe = new MemoryStream();
        pipe.Dispose();
        Assert.Throws<IOException>(() => new WorkerChannel(pipe, pipe).Send(WorkerMessage.Hello, []));
    }
}

public sealed class ReleasedAppContract() : TargetContract(new WorkerTarget(Repo.App("released"), new()));

public sealed class TcpContract() : TargetContract(Board.Tcp("thermostat"));

public sealed class SerialContract() : TargetContract(Board.Serial("thermostat"));
