using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Tests.Steps;

/// <summary>Calls made from the steps' own definitions, so that a new step or field is tested without being listed.</summary>
internal static class Samples
{
    private const string Awkward = "a\"b\\ \n€\u200b";

    /// <summary>A call for each choice of its optional fields that the step accepts.</summary>
    public static List<JsonElement> Of(string name)
    {
        var fields = StepCatalog.FieldsOf(name).Properties;
        var optional = fields.Where(field => !field.IsRequired).ToList();
        var calls = Enumerable
            .Range(0, 1 << optional.Count)
            .Select(choice => fields.Where(field => field.IsRequired || (choice >> optional.IndexOf(field) & 1) == 1))
            .Select(chosen =>
                JsonFields.Of(chosen.Select(field => KeyValuePair.Create(field.Name, (object?)ValueOf(name, field))))
            )
            .Select(call => Json.Element(call.With("call", name)));
        return [.. calls.Where(call => Answer.To(() => StepCatalog.Parse(call)).Error is null)];
    }

    private static object ValueOf(string step, JsonPropertyInfo field) =>
        field.Name switch
        {
            "device" => "socket:example.com:80",
            "level" => 1,
            "status" => 404,
            "rssi" => -70,
            "method" => "PUT",
            "pattern" when step.EndsWith("route", StringComparison.Ordinal) => "*" + Awkward,
            "headers" => new JsonFields { { "X-Name", "\"€\"" } },
            "type" when step.EndsWith("nvs", StringComparison.Ordinal) => "str",
            "fails" => "reset",
            "time" => "2026-03-04T05:06:07+02:00",
            "path" => "/somewhere/file",
            "name" => "text",
            "given" => Array.Empty<object>(),
            "waiver" => "error-log:x",
            _ when field.AssociatedParameter?.DefaultValue is true => false,
            _ => ValueOf(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType),
        };

    private static object ValueOf(Type type) =>
        type.Name switch
        {
            nameof(String) or nameof(TestValue) or nameof(Payload) or nameof(JsonElement) => Awkward,
            nameof(Boolean) => true,
            nameof(Int32) or nameof(Int64) => 2,
            nameof(Double) => 7.5,
            nameof(TimeSpan) => 1234,
            nameof(Direction) => "left",
            nameof(KeyChoice) => "ENTER",
            nameof(TextPattern) => @"(?P<digits>\d+) €",
            nameof(Region) => (int[])[1, 2, 3, 4],
            nameof(LocatorSpec) => JsonElement.Parse(
                """{"selector":"a/b","name":"n","type":"t","text":"x","contains":"c","visible":false,"index":-1,"within":{"text":"w"}}"""
            ),
            _ => (object[])[ValueOf(type.GenericTypeArguments.Single())],
        };
}
