using System.Globalization;
using System.Text.RegularExpressions;

namespace LvvSim.DebugInfo;

/// <summary>One index in the name of a variable.</summary>
/// <param name="After">What follows it in the name, up to the next index.</param>
internal sealed record Axis(long Length, long Stride, string After);

/// <summary>
/// The variables whose names differ only in their indices, such as every rows[i].title. An array of any length
/// takes no more room than a single variable.
/// </summary>
/// <param name="Head">The name up to its first index.</param>
/// <param name="Offset">That of the first of them.</param>
internal sealed partial record VariableFamily(string Head, long Offset, bool IsSubject, IReadOnlyList<Axis> Axes)
{
    /// <summary>The name with its indices left blank.</summary>
    public string Shape { get; } = ShapeOf(Head) + string.Concat(Axes.Select(axis => "[]" + axis.After));

    public static string ShapeOf(string name) =>
        name.Contains('[', StringComparison.Ordinal) ? Index().Replace(name, "[]") : name;

    /// <summary>The same places, seen from what holds them.</summary>
    public VariableFamily Under(string step, long offset) => new(step + Head, offset + Offset, IsSubject, Axes);

    /// <summary>The same places in each element of an array.</summary>
    public VariableFamily Repeated(long length, long stride) =>
        new("", Offset, IsSubject, [new(length, stride, Head), .. Axes]);

    public IEnumerable<Variable> Members() => Members(Head, Offset, 0, []);

    /// <summary>Those that have this name, or this last part.</summary>
    public IEnumerable<Variable> EndingWith(string name)
    {
        var indices = Index().Matches(name).Select(NumberIn).TakeLast(Axes.Count).ToList();
        // The other members differ only in indices that the name leaves open.
        return Members(Head, Offset, 0, indices).TakeWhile(variable => variable.EndsWith(name));
    }

    private static long NumberIn(Match index) => long.Parse(index.Groups[1].ValueSpan, CultureInfo.InvariantCulture);

    /// <param name="lastIndices">Fixes the indices of the last axes.</param>
    private IEnumerable<Variable> Members(string name, long offset, int depth, List<long> lastIndices)
    {
        if (depth == Axes.Count)
        {
            yield return new(name, (int)offset, IsSubject);
            yield break;
        }

        var axis = Axes[depth];
        var given = depth - (Axes.Count - lastIndices.Count);
        var (first, end) = given < 0 ? (0, axis.Length) : (lastIndices[given], lastIndices[given] + 1);
        for (var index = first; index < Math.Min(end, axis.Length); index++)
        {
            var inner = Members($"{name}[{index}]{axis.After}", offset + index * axis.Stride, depth + 1, lastIndices);
            foreach (var variable in inner)
                yield return variable;
        }
    }

    [GeneratedRegex(@"\[([0-9]{1,18})\]")]
    private static partial Regex Index();
}
