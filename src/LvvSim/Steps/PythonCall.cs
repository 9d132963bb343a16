using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A call in Python, put together so that users' text only ever becomes a literal.</summary>
internal sealed record PythonCall
{
    private readonly string _callee;

    private PythonCall(string callee, string method) => (_callee, Method) = (callee, method);

    public static PythonCall Ui { get; } = new("ui", "");

    public static PythonCall Lvv { get; } = new("lvv", "");

    /// <summary>The last function that it calls.</summary>
    public string Method { get; }

    /// <summary>The modules that it needs besides lvv, as import statements.</summary>
    public IReadOnlyList<string> Imports { get; private init; } = [];

    private string Arguments { get; init; } = "";

    public static PythonCall Expect(PythonCall subject) =>
        new PythonCall("expect", "expect").Needing("from lvv import expect").With(subject);

    public static PythonCall Symbol(string path) => Ui.Call("symbol", path);

    public static PythonCall Device(DeviceId device) =>
        device switch
        {
            { Name: "" } => Ui.Property(device.KindName),
            { Kind: DeviceKind.Socket } => Ui.Call(device.KindName, device.Peer.Host, device.Peer.Port),
            { Kind: DeviceKind.I2c, Number: { } address } => Ui.Call(device.KindName, Hex(address)),
            _ => Ui.Call(device.KindName, device.Number ?? (object)device.Name),
        };

    public static PythonCall Hex(int number) => new($"0x{number:X2}", "");

    /// <summary>A function of any arguments that makes these calls, and then returns a value.</summary>
    public static PythonCall Lambda(IReadOnlyList<PythonCall> calls, object result) =>
        new PythonCall(
            calls.Count == 0
                ? $"lambda *_: {Code(result)}"
                : $"lambda *_: ({string.Join(", ", calls)}, {Code(result)})[-1]",
            ""
        )
        {
            Imports = [.. calls.Append(result).SelectMany(ImportsOf)],
        };

    public static PythonCall Tuple(double x, double y) => new($"({Number(x)}, {Number(y)})", "");

    public static PythonCall Moment(string iso) =>
        new PythonCall("datetime", "").Needing("from datetime import datetime").Call("fromisoformat", iso);

    /// <summary>Valid in both Python and C#.</summary>
    public static string Literal(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (var letter in text)
        {
            if (letter is '"' or '\\')
                literal.Append('\\').Append(letter);
            else if (letter == '\n')
                literal.Append("\\n");
            else if (IsInvisible(letter))
                literal.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}");
            else
                literal.Append(letter);
        }

        return literal.Append('"').ToString();
    }

    /// <summary>Calls a method of what this gives.</summary>
    public PythonCall Call(string method, params ReadOnlySpan<object?> arguments)
    {
        var call = new PythonCall($"{this}.{method}", method) { Imports = this == Lvv ? ["import lvv"] : Imports };
        foreach (var argument in arguments)
            call = call.With(argument);
        return call;
    }

    /// <summary>Reads a property of what this gives.</summary>
    public PythonCall Property(string name) => new($"{this}.{name}", "") { Imports = Imports };

    /// <summary>The same call on the fixture world, if it is one on ui.</summary>
    public PythonCall OnWorld() =>
        _callee.StartsWith($"{Ui}.", StringComparison.Ordinal)
            ? new("world" + _callee[Ui._callee.Length..], Method) { Imports = Imports, Arguments = Arguments }
            : this;

    public PythonCall With(object? value) => Add("", value);

    /// <summary>Adds a last positional argument, unless it is null.</summary>
    public PythonCall Optional(object? value) => value is null ? this : With(value);

    /// <summary>Adds a keyword argument, unless it is null or an empty list.</summary>
    public PythonCall Named(string name, object? value) =>
        value is null or ICollection { Count: 0 } ? this : Add(name + "=", value);

    /// <summary>Adds a keyword argument, unless it has the value that Python would give it.</summary>
    public PythonCall Named<T>(string name, T value, T usual) => Equals(value, usual) ? this : Named(name, value);

    public override string ToString() => Method == "" ? _callee : $"{_callee}({Arguments})";

    private static bool IsInvisible(char letter) =>
        char.GetUnicodeCategory(letter)
            is UnicodeCategory.Control
                or UnicodeCategory.PrivateUse
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.Format;

    private static string Number(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static string Code(object? value) =>
        value switch
        {
            null => "None",
            string text => Literal(text),
            bool flag => flag ? "True" : "False",
            TimeSpan time => Number(time.TotalMilliseconds),
            Enum word => Literal(Words.Of(word)),
            IFormattable number => Number(number),
            PythonCall call => call.ToString(),
            LocatorSpec locator => locator.ToPython().ToString(),
            Region region => Code(region.Numbers),
            TestValue given => Code(given),
            Payload payload => payload.IsText ? Literal(payload.Text) : payload.ToBytesLiteral(),
            JsonElement json => Code(TestValueJson.Read(json)),
            IReadOnlyDictionary<string, string> texts => Code(TestValue.Of(texts)),
            IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Code))}]",
            _ => throw new InvalidOperationException($"{value.GetType().Name} has no form in Python"),
        };

    private static string Code(TestValue value) =>
        value switch
        {
            { IsAny: true } => "...",
            TextValue text => Literal(text.Text),
            FlagValue flag => Code(flag.IsTrue),
            NumberValue number => number.Literal,
            PointerValue pointer => $"{Symbol(pointer.Path)}",
            ListValue list => Code(list.Items),
            TableValue table => $"{{{string.Join(", ", table.Members.Select(Member))}}}",
            _ => "None",
        };

    private static string Member(TableMember member) => $"{Literal(member.Name)}: {Code(member.Value)}";

    private static IEnumerable<string> ImportsOf(object? value) =>
        value switch
        {
            PythonCall call => call.Imports,
            LocatorSpec locator => locator.ToPython().Imports,
            IEnumerable<object> items => items.SelectMany(ImportsOf),
            _ => [],
        };

    private PythonCall Needing(string import) => this with { Imports = [.. Imports, import] };

    private PythonCall Add(string prefix, object? value)
    {
        if (value is TextMatch match)
            value = match.Whole ?? (object?)match.Pattern;
        if (value is TextPattern pattern)
            value = new PythonCall("re", "").Needing("import re").Call("compile", pattern.Source);
        return this with
        {
            Arguments = $"{Arguments}{(Arguments == "" ? "" : ", ")}{prefix}{Code(value)}",
            Imports = [.. Imports, .. ImportsOf(value)],
        };
    }
}
