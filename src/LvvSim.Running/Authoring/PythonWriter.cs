using System.Globalization;
using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Running.Authoring;

/// <summary>Writes the calls of the bridge back as the Python that makes them. Users' text only ever becomes a literal.</summary>
internal static class PythonWriter
{
    public static string Test(string name, IEnumerable<string> statements, string? comment = null)
    {
        var body = statements
            .SelectMany(statement => statement.Split('\n'))
            .DefaultIfEmpty("pass")
            .Select(line => line == "" ? "\n" : $"    {line}\n")
            .ToList();
        var imports = (
            (string?[])
                [
                    Uses("re.compile(") ? "import re\n" : null,
                    Uses("datetime.fromisoformat(") ? "from datetime import datetime\n" : null,
                    Uses("lvv.") ? "import lvv" : null,
                    Uses("expect(") ? "from lvv import expect" : null,
                ]
        )
            .OfType<string>()
            .ToList();
        var head = comment is null
            ? ""
            : $"    # {Literal(comment.Split('\n')[0])[1..^1].Replace("\\\"", "\"", StringComparison.Ordinal)}\n";
        return $"{string.Join('\n', imports)}{(imports.Count > 0 ? "\n\n\n" : "")}def test_{Identifier(name)}(ui):\n{head}{string.Concat(body)}";

        bool Uses(string text) => body.Exists(line => line.Contains(text, StringComparison.Ordinal));
    }

    public static string Identifier(string text) =>
        string.Join(
            '_',
            string.Concat(
                    text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')
                )
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Take(8)
                .DefaultIfEmpty("it")
        );

    /// <summary>Valid in both Python and C#.</summary>
    public static string Literal(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (var letter in text)
        {
            var invisible =
                char.GetUnicodeCategory(letter)
                is UnicodeCategory.Control
                    or UnicodeCategory.PrivateUse
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator
                    or UnicodeCategory.Format;
            literal.Append(
                letter switch
                {
                    '"' or '\\' => "\\" + letter,
                    '\n' => "\\n",
                    _ when invisible => $"\\u{(int)letter:x4}",
                    _ => letter.ToString(),
                }
            );
        }

        return literal.Append('"').ToString();
    }

    public static string Locator(JsonElement spec) =>
        $"{(spec.Field("within") is { } outer ? Locator(outer) : "ui")}.get({Arguments(spec, "selector", "name= type= text= contains= visible=")}){(spec.Int("index") is { } index ? $".nth({index})" : "")}";

    /// <summary>Null for a call that only reads, and so changes nothing that follows.</summary>
    public static string? Statement(JsonElement call)
    {
        var (method, locator) = (call.RequiredString("call"), call.Field("locator") is { } spec ? Locator(spec) : "ui");
        const string Timed = "ms= timeout_ms=";
        return method switch
        {
            "locator.click" when call.Int("count") == 2 => On(locator, "double_click", "timeout_ms="),
            "locator.click" when call.Field("x") is not null => $"{locator}.click(position={Point("x", "y")})",
            "locator.click"
            or "locator.check"
            or "locator.uncheck"
            or "locator.scroll_into_view"
            or "locator.long_press" => On(locator, method[8..], Timed),
            "locator.drag_by" or "locator.scroll_by" => On(locator, method[8..], "x y " + Timed),
            "locator.drag_to" => $"{locator}.drag_to({Locator(call.GetProperty("destination"))})",
            "locator.swipe" or "locator.pinch" => On(locator, method[8..], "direction scale distance= " + Timed),
            "locator.type"
            or "locator.fill"
            or "locator.tap_text"
            or "locator.set_value"
            or "locator.select_option"
            or "locator.press_button" => On(locator, method[8..], "text index value timeout_ms="),
            "ui.click_at"
            or "ui.press"
            or "ui.move_to"
            or "ui.release"
            or "ui.type"
            or "ui.key"
            or "ui.settle"
            or "ui.clear_logs" => On("ui", method[3..], "x y text key " + Timed),
            "ui.drag" or "ui.swipe" =>
                $"ui.{method[3..]}({Point("x", "y")}, {Point("x_end", "y_end")}, {Arguments(call, "ms=")})",
            "ui.encoder" => call.Field("steps") is not null
                ? On("ui", "turn_encoder", "steps")
                : On("ui", "press_encoder", "ms="),
            "ui.wait" or "ui.slept" => On("ui", "wait", "ms"),
            "ui.fast_forward" => On("ui", "fast_forward", "ms"),
            "ui.press_button" => On("ui", "press_button", "index ms="),
            "ui.restart" => "ui.restart()",
            "ui.set_clock" => $"ui.set_clock(datetime.fromisoformat({Arguments(call, "time")}))",
            "ui.tell_fake" =>
                $"{Fake()}.{(call.Int("parameter") is { } place ? $"writes({place}, " : "returns(")}{Value(call.Field("value") ?? default)})",
            "expect.called" => On($"expect({Fake()})", "to_have_been_called", "times= timeout_ms="),
            "expect.called_with" or "expect.not_called_with" =>
                $"expect({Fake()}).{(method == "expect.called_with" ? "" : "not_")}to_have_been_called_with({string.Join(", ", call.Items("arguments").Select(Value))})",
            "ui.action" => On("ui", "call", "name argument"),
            "ui.write_subject" => On(On("ui", "subject", "name"), "set", "value"),
            "expect.visible" or "expect.hidden" => On($"expect({locator})", "to_be_" + method[7..], "timeout_ms="),
            "expect.count" => On($"expect({locator})", "to_have_count", "count timeout_ms="),
            "expect.property" => Property(call, $"expect({locator})"),
            "expect.subject" => $"expect({On("ui", "subject", "name")}).to_have_value({Expected(call)})",
            "expect.logged" or "expect.not_logged" =>
                $"expect(ui).{(method == "expect.logged" ? "" : "not_")}to_have_logged({Expected(call)})",
            "expect.screenshot" =>
                $"expect({locator}).to_match_screenshot({Arguments(call, "name threshold= color_tolerance= ignore=")}{Masks(call)})",
            "expect.tree" => On($"expect({locator})", "to_match_tree", "name geometry= tolerance="),
            "expect.audit" => On("expect(ui)", "to_pass_audit", "rules= waive="),
            "lvv.click"
            or "lvv.key"
            or "lvv.sync"
            or "lvv.wait_for"
            or "lvv.wait_until"
            or "lvv.assert_visible"
            or "lvv.assert_hidden"
            or "lvv.assert_value"
            or "lvv.load_object_map" => On("lvv", method[4..], "name key path property text timeout_ms"),
            "lvv.assert_that" => On(
                "lvv",
                call.Field("pattern") is null ? "assert_range" : "assert_match",
                "name property min max pattern"
            ),
            "lvv.assert_truth" => On(
                "lvv",
                call.Bool("truth") == true ? "assert_true" : "assert_false",
                "name property"
            ),
            "lvv.assert_tree" => On("lvv", "assert_tree", "reference root geometry tolerance"),
            "lvv.screenshot_compare" => On("lvv", "screenshot_compare_ex", "reference threshold= ignore= check="),
            _ => null,
        };

        string On(string receiver, string name, string keys) => $"{receiver}.{name}({Arguments(call, keys)})";

        string Fake() => On("ui", "fake", "name");

        string Point(string x, string y) => $"({Value(call.GetProperty(x))}, {Value(call.GetProperty(y))})";
    }

    private static string Property(JsonElement call, string subject)
    {
        var (name, not) = (call.RequiredString("name"), call.Bool("negated") == true ? "not_" : "");
        var timeout = call.Field("timeout_ms") is { } time ? $"timeout_ms={Value(time)}" : null;
        var (assertion, arguments) = (name, call.Field("equals")?.ValueKind) switch
        {
            _ when call.Field("min") is not null => ("to_have_property_between", Arguments(call, "name min max")),
            ("text", _) when call.Field("contains") is not null => (not + "to_contain_text", Expected(call)),
            ("text" or "value", _) => ($"{not}to_have_{name}", Expected(call)),
            ("checked" or "focused", JsonValueKind.True or JsonValueKind.False) when not == "" => (
                $"{(call.Bool("equals") == true ? "" : "not_")}to_be_{name}",
                null
            ),
            ("disabled", JsonValueKind.True or JsonValueKind.False) when not == "" => (
                call.Bool("equals") == true ? "to_be_disabled" : "to_be_enabled",
                null
            ),
            _ => (not + "to_have_property", $"{Literal(name)}, {Expected(call)}"),
        };
        return $"{subject}.{assertion}({string.Join(", ", ((string?[])[arguments, timeout]).OfType<string>())})";
    }

    private static string Expected(JsonElement call) =>
        call.String("pattern") is { } pattern
            ? $"re.compile({Literal(pattern)})"
            : Value(call.Field("contains") ?? call.GetProperty("equals"));

    private static string Masks(JsonElement call) =>
        call.Items("mask") is { Count: > 0 } masks ? $", mask=[{string.Join(", ", masks.Select(Locator))}]" : "";

    /// <summary>Writes the fields that are set: by position, or by keyword for a key ending in "=".</summary>
    private static string Arguments(JsonElement json, params string[] keys) =>
        string.Join(
            ", ",
            from key in keys.SelectMany(list => list.Split(' '))
            let value = json.Field(key.TrimEnd('='))
            where value is not null && !(key.EndsWith('=') && value.Value.GetRawText() == "[]")
            select (key.EndsWith('=') ? key : "") + Value(value.Value)
        );

    private static string Value(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Literal(value.GetString()!),
            JsonValueKind.True => "True",
            JsonValueKind.False => "False",
            JsonValueKind.Number => value.GetRawText(),
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Value))}]",
            JsonValueKind.Object when value.Field(Fakes.ValueReader.AnyKey) is not null => "...",
            JsonValueKind.Object =>
                $"{{{string.Join(", ", value.EnumerateObject().Select(field => $"{Literal(field.Name)}: {Value(field.Value)}"))}}}",
            _ => "None",
        };
}
