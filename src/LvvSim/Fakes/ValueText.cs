using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>Values of the app in messages.</summary>
internal static class ValueText
{
    /// <param name="type">Gives enumerators their names.</param>
    public static string Of(TestValue value, NativeType? type = null) =>
        value switch
        {
            { IsAny: true } => "any",
            PointerValue { Kept: { } kept, IsCounted: true } => Of(kept),
            PointerValue { Kept.Items: [var only] } => $"a pointer to {Of(only)}",
            PointerValue pointer => pointer.Address is { } address ? $"{address}" : $"the address of {pointer.Path}",
            NumberValue number when NameOf(number, type) is { } name => $"{name} ({number})",
            ListValue list => $"[{string.Join(',', list.Items.Select(item => Of(item, type?.Element)))}]",
            TableValue table => Of(table, type),
            _ => $"{value}",
        };

    private static string? NameOf(NumberValue number, NativeType? type) =>
        type?.Enumerators?.FirstOrDefault(each => each.Value == number.Whole).Key;

    private static string Of(TableValue table, NativeType? type)
    {
        var text = new StringBuilder();
        foreach (var (name, member) in table.Members)
        {
            var field = type?.Fields?.FirstOrDefault(each => each.Name == name);
            text.Append(text.Length == 0 ? "" : ",")
                .Append(Json.Text(name))
                .Append(':')
                .Append(Of(member, field?.Type));
        }

        return $"{{{text}}}";
    }
}
