using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Reaches the page of a tab view that cannot be swiped, by its tab.</summary>
internal static class TabPicker
{
    /// <summary>Taps the tab of the outermost page that holds the widget and is not shown. False if there is none to tap.</summary>
    public static bool TryTurnTo(Session session, Widget widget)
    {
        var widgets = session.Target.Widgets;
        var chain = widget.Ancestry(id => widgets.ById(id, Detail.State)).ToList();
        // A page lies in the view's content, which lies in the view.
        for (var at = chain.Count - 1; at >= 2; at--)
        {
            var (view, content, page) = (chain[at], chain[at - 1], chain[at - 2]);
            if (view.State.ActiveTab is not { } active || active == page.Index)
                continue;
            var bars = widgets.Query(new(Within: view.Id)).Where(bar => bar.Parent == view.Id && bar.Id != content.Id);
            var tab = bars.SelectMany(bar => widgets.Query(new(Type: "button", Within: bar.Id)))
                .ElementAtOrDefault(page.Index);
            if (tab is null || widgets.Aim(tab, default) is not { Obstacle: Obstacle.None } aim)
                return false;
            session.Target.Input.Touch(Touch.Tap(aim.Point) with { Expect = aim.Receiver, Display = tab.Display });
            session.Target.Clock.Settle(session.Options.WaitTimeout, out _);
            return true;
        }

        return false;
    }
}
