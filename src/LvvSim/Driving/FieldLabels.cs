using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Tells which fields a label stands for. LVGL does not tie the two, so the tree and the layout decide.</summary>
internal sealed class FieldLabels
{
    private readonly WidgetSet _widgets;
    private readonly string? _type;
    private readonly List<Widget> _fields;
    private readonly List<Widget> _captions;

    /// <param name="type">Widgets of this type count as fields too.</param>
    public FieldLabels(Session session, string? type)
    {
        session.Require(Capabilities.WidgetState, "finding a field by its label needs LvvSim's agent");
        if (type is not null && WidgetRoles.Of(type).IsCaption())
            throw new BadInputException($"label finds fields, and a {type} is none; use sibling or next_sibling");
        (_widgets, _type) = (new(session.Target, Detail.State), type);
        _fields = _widgets.All.FindAll(IsField);
        _captions = _widgets.All.FindAll(IsCaption);
    }

    /// <summary>The texts that label a field.</summary>
    public IEnumerable<string> Texts =>
        _widgets.All.Where(widget => FieldsOf(widget).Count > 0).Select(widget => widget.Text);

    public HashSet<ulong> Labelled(Func<string, bool> accepts) =>
        [
            .. _captions
                .Concat(_fields.Where(LabelsItself))
                .Where(label => accepts(label.Text))
                .SelectMany(FieldsOf)
                .Select(field => field.Id),
        ];

    private static bool LabelsItself(Widget widget) => widget.Type == "checkbox" && widget.Text != "";

    private bool IsField(Widget widget) =>
        widget.Role.HasKnob()
        || widget.Role.ShowsInput()
        || widget.Role is WidgetRole.Toggle or WidgetRole.Bar or WidgetRole.Matrix
        || widget.Type == _type;

    /// <summary>False for a label that is a part of a field, such as the text of a text area.</summary>
    private bool IsCaption(Widget widget)
    {
        if (!widget.Role.IsCaption() || widget.Text == "" || _widgets.ParentOf(widget) is not { } parent)
            return false;
        var isPart = parent.Role.OwnsLabel() || parent.Role == WidgetRole.OpenList || IsField(parent);
        // A row of a list or a menu may hold a switch.
        return !isPart || _fields.Exists(field => IsInside(field, parent.Id));
    }

    /// <summary>Looks among its siblings, then inside them, and then beside a parent that holds no field.</summary>
    private List<Widget> FieldsOf(Widget label)
    {
        if (LabelsItself(label))
            return [label];
        if (!IsCaption(label))
            return [];
        var found = Beside(label, other => other.Parent == label.Parent);
        if (found.Count > 0)
            return found;
        if (_fields.Exists(field => IsInside(field, label.Parent)))
            return Beside(label, other => IsInside(other, label.Parent));
        var grandparent = _widgets.ParentOf(label)!.Parent;
        return Beside(label, other => other.Parent == grandparent || other.Parent == label.Parent);
    }

    private List<Widget> Beside(Widget label, Func<Widget, bool> isKin)
    {
        // What is hidden keeps a stale place, so it goes only with what is hidden along with it.
        var hider = HiderOf(label);
        bool Counts(Widget other) => isKin(other) && HiderOf(other) == hider;
        var fields = _fields.FindAll(Counts);
        if (fields.Count == 0)
            return [];
        var found = new FormLayout(_captions.FindAll(Counts), fields).FieldsOf(label);
        return found.FindAll(field => !LabelsItself(field));
    }

    private Widget? HiderOf(Widget widget) => _widgets.Ancestry(widget).FirstOrDefault(above => above.State.IsHidden);

    private bool IsInside(Widget widget, ulong outer) => _widgets.Ancestry(widget).Any(above => above.Parent == outer);
}
