using System.Drawing;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Pairs labels with fields by where they lie, as a reader does. Where that is in doubt it gives all.</summary>
internal sealed class FormLayout(List<Widget> labels, List<Widget> fields)
{
    /// <summary>How far above or below a field its label may be, in heights of the label.</summary>
    private const int MaxLines = 3;

    private enum Axis
    {
        Row,
        Column,
    }

    public List<Widget> FieldsOf(Widget label)
    {
        var (inRow, inColumn) = (Along(Axis.Row, label), Along(Axis.Column, label));
        if (inRow.Count == 0)
            return inColumn;
        // A field in the label's own row beats one above it, and one below it that has a label in its row.
        var rivals = inColumn.Where(field =>
            IsBefore(Axis.Column, label, field) && !labels.Exists(other => Adjoin(Axis.Row, other, field))
        );
        return [.. inRow, .. rivals];
    }

    private static Point Middle(Widget widget) => widget.Box.Location + widget.Box.Size / 2;

    private static bool IsBefore(Axis axis, Widget first, Widget second) =>
        axis == Axis.Row ? Middle(first).X <= Middle(second).X : Middle(first).Y <= Middle(second).Y;

    private static int Gap(Axis axis, Widget one, Widget other)
    {
        var (a, b) = (one.Box, other.Box);
        var gap =
            axis == Axis.Row
                ? Math.Max(a.Left - b.Right, b.Left - a.Right)
                : Math.Max(a.Top - b.Bottom, b.Top - a.Bottom);
        return Math.Max(0, gap);
    }

    private static bool SpansMiddleOf(Widget widget, Widget other) =>
        widget.Box.Top <= Middle(other).Y && Middle(other).Y < widget.Box.Bottom;

    private static bool ShareRow(Widget one, Widget other) => SpansMiddleOf(one, other) || SpansMiddleOf(other, one);

    private static bool ShareColumn(Widget one, Widget other) =>
        one.Box.Left < other.Box.Right && other.Box.Left < one.Box.Right && !ShareRow(one, other);

    /// <summary>With a field on each side, a label belongs to the next if the labels lead, and else to a much nearer one.</summary>
    private List<Widget> Along(Axis axis, Widget label)
    {
        var adjoining = fields.FindAll(field => Adjoin(axis, label, field));
        var after = adjoining.FindAll(field => IsBefore(axis, label, field));
        var before = adjoining.FindAll(field => !after.Contains(field));
        if (after.Count == 0 || before.Count == 0)
            return adjoining;

        var (gapAfter, gapBefore) = (Gap(axis, label, after[0]), Gap(axis, label, before[0]));
        var labelsLead = OpensWithLabel(axis, before[0]);
        if (gapBefore * 2 < gapAfter)
            return labelsLead ? adjoining : before;
        return labelsLead || gapAfter * 2 < gapBefore ? after : adjoining;
    }

    /// <summary>Follows labels and fields back, by turns, to the start of their row or column.</summary>
    private bool OpensWithLabel(Axis axis, Widget field)
    {
        if (labels.Find(other => IsBefore(axis, other, field) && Adjoin(axis, other, field)) is not { } label)
            return false;
        var earlier = fields.Find(other => !IsBefore(axis, label, other) && Adjoin(axis, label, other));
        return earlier is null || OpensWithLabel(axis, earlier);
    }

    /// <summary>They are in line, and no other label or field lies between them.</summary>
    private bool Adjoin(Axis axis, Widget label, Widget field)
    {
        var isInLine =
            axis == Axis.Row
                ? ShareRow(label, field)
                : ShareColumn(label, field) && Gap(axis, label, field) <= MaxLines * label.Box.Height;
        return isInLine && !labels.Concat(fields).Any(IsBetween);

        bool IsBetween(Widget other)
        {
            if (other == label || other == field || IsBefore(axis, label, other) != IsBefore(axis, other, field))
                return false;
            if (axis == Axis.Column)
                return ShareColumn(other, field) && !ShareRow(other, label);
            // A value that is written over a field does not part it from its label.
            return ShareRow(other, label) && !(labels.Contains(other) && field.Box.Contains(Middle(other)));
        }
    }
}
