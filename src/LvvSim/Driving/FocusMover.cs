using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Brings the focus to a widget as a user would: one detent of the encoder, or one key, at a time.</summary>
internal sealed class FocusMover(Session session, Selector selector, TimeSpan? timeout)
{
    private const int MaxMoves = 1000;

    private static readonly TimeSpan BeyondLongPress = TimeSpan.FromMilliseconds(200);

    private TargetInput Input => session.Target.Input;

    public void Focus()
    {
        var (widget, state) = AwaitFocusable();
        try
        {
            // A group that does not wrap around ends before the widgets behind the focus.
            var hasArrived = Walk(widget, ref state, forwards: true) || Walk(widget, ref state, forwards: false);
            if (!hasArrived)
                throw Failure(ExplainUnreached(state));
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            throw Failure(error.Message);
        }
    }

    private (Widget Widget, FocusState State) AwaitFocusable()
    {
        Aim? aim = null;
        FocusState? state = null;
        string? obstacle = null;
        var isReady = session.Retry(timeout, () =>
        {
            aim = session.FindAndAim(selector, default, after: null);
            state = aim is null ? null : BestDevice(aim.Widget);
            obstacle = aim is null || state is null ? null : ObstacleTo(aim, state);
            return state is not null && obstacle is null;
        });
        if (isReady)
            return (aim!.Widget, state!);
        throw obstacle is null
            ? Failure(session.ExplainMissing(selector, session.Waited(timeout)), ErrorKind.NotFound)
            : Failure($"{obstacle} {session.Waited(timeout)}");
    }

    /// <summary>Null if the widget is gone.</summary>
    private FocusState? BestDevice(Widget widget)
    {
        FocusState?[] states = [Input.FocusOf(widget, FocusDevice.Encoder), Input.FocusOf(widget, FocusDevice.Keypad)];
        return states
            .OfType<FocusState>()
            .OrderBy(state => state.IsMissing)
            .ThenBy(state => state.DeviceGroup != state.Group)
            .ThenBy(state => state.DeviceGroup == 0)
            .ThenBy(state => state.IsEditing)
            .FirstOrDefault();
    }

    private static string? ObstacleTo(Aim aim, FocusState state)
    {
        if (aim.Widget.IsItem)
            return "it is only a part of a widget; focus that widget";
        if (state.IsMissing)
            return "the app has neither an encoder nor a keypad";
        if (aim.Obstacle is Obstacle.Hidden or Obstacle.Disabled)
            return Reacher.ExplainState(aim);
        if (state.Group == 0)
            return "it is in no group; see lv_group_add_obj";
        return state.DeviceGroup == 0 ? $"the {Words.Of(state.Device)} has no group; see lv_indev_set_group" : null;
    }

    /// <summary>False once the focus is back where it has been. The app may hand it to another group on the way.</summary>
    private bool Walk(Widget widget, ref FocusState state, bool forwards)
    {
        HashSet<ulong> passed = [];
        while (state.Focused != widget.Id)
        {
            if (!passed.Add(state.Focused))
                return false;
            if (passed.Count > MaxMoves)
                throw Failure($"the focus has not reached it in {MaxMoves} moves");
            if (state.IsEditing)
                StopEditing(widget, state);
            if (state.Device == FocusDevice.Encoder)
                Input.Encoder(forwards ? 1 : -1, TimeSpan.Zero);
            else
                Input.Key(forwards ? "NEXT" : "PREV");
            state = Read(widget, state.Device);
        }

        return true;
    }

    /// <summary>Turning would change the widget that is being edited. LVGL leaves any such widget at a long press.</summary>
    private void StopEditing(Widget widget, FocusState state)
    {
        Input.Encoder(0, state.LongPressTime + BeyondLongPress);
        if (Read(widget, state.Device).IsEditing)
            throw Failure($"the encoder edits {Holder(state)}, and a long press does not end that");
    }

    private FocusState Read(Widget widget, FocusDevice device) =>
        Input.FocusOf(widget, device) ?? throw Failure("it was deleted while the focus moved");

    private string ExplainUnreached(FocusState state) =>
        state.DeviceGroup == state.Group
            ? $"the {Words.Of(state.Device)} does not take the focus there; it is on {Holder(state)}"
            : $"the {Words.Of(state.Device)} is in another group, whose focus is on {Holder(state)}";

    private string Holder(FocusState state) =>
        (state.Focused == 0 ? null : session.Target.Widgets.ById(state.Focused))?.ToString() ?? "nothing that shows";

    private UiAssertionException Failure(string why, ErrorKind kind = ErrorKind.Assertion) =>
        new($"cannot focus {selector}\n{why}", kind);
}
