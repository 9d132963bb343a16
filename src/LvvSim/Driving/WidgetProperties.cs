using System.Globalization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Reads a widget's properties by paths such as "styles.bg_color" or "series.0.-1".</summary>
internal static class WidgetProperties
{
    private const int ShownNames = 50;

    /// <summary>Null past the end of a list.</summary>
    public static TestValue? Property(this Session session, Widget widget, string path)
    {
        var steps = path.Split('.');
        if (widget.Field(steps[0]) is not { } field)
            return Unreported(path)
                ?? throw Unknown(session, widget, path, widget.Properties.Select(known => known.Name));
        TestValue? value = field;
        foreach (var step in steps.Skip(1))
        {
            if (value is ListValue list && int.TryParse(step, CultureInfo.InvariantCulture, out var index))
                value = list.Items.ElementAtOrDefault(index < 0 ? index + list.Items.Count : index);
            else if (value is TableValue table && table[step] is { } member)
                value = member;
            else
                throw Unknown(session, widget, path, (value as TableValue)?.Members.Select(known => known.Name));
            if (value is null)
                return null;
        }

        return value;
    }

    public static TestValue ReadProperty(this Session session, Selector selector, string path, TimeSpan? timeout)
    {
        var widget = session.Await(selector, timeout, detail: DetailFor(path));
        return session.Property(widget, path) ?? throw new LvvSimException($"{selector} has nothing at {path}");
    }

    public static Detail DetailFor(string property) =>
        property.Split('.')[0] switch
        {
            "text" or "name" or "type" or "x" or "y" or "width" or "height" or "visible" or "clickable" => Detail.Brief,
            "styles" or "variable" => Detail.Styles,
            _ => Detail.State,
        };

    /// <summary>The value of a property that the agent leaves out when it is the usual one.</summary>
    private static TestValue? Unreported(string path) =>
        path switch
        {
            "display" => TestValue.Of(0),
            "layer" or "variable" => TestValue.Null,
            _ => null,
        };

    /// <param name="names">Those that the path could have gone on with; null if it had reached a plain value.</param>
    private static LvvSimException Unknown(Session session, Widget widget, string path, IEnumerable<string>? names)
    {
        session.Require(Capabilities.WidgetState, $"LVV's agent does not report the property {path}");
        var problem = $"{widget} has no property {Words.Quote(path)}";
        return new(names is null ? problem : $"{problem}; it has {Words.List(names, ShownNames)}");
    }
}
