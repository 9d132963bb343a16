using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>
/// Steps by their names, read from {"call": name, ...}. The serializer could do that itself, but would prepare every
/// step before it read the first.
/// </summary>
internal static class StepCatalog
{
    private const string NameKey = "call";

    private static readonly StepJson Context = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));

    public static IReadOnlyDictionary<string, Type> Types { get; } =
        typeof(Step)
            .GetCustomAttributes<JsonDerivedTypeAttribute>()
            .ToDictionary(entry => (string)entry.TypeDiscriminator!, entry => entry.DerivedType);

    public static string NameOf(JsonElement call) => call.Field(NameKey)?.PlainText() ?? "";

    /// <summary>The line of the test that made the call, if Python tells.</summary>
    public static int? LineOf(JsonElement call) =>
        call.Field("line") is { ValueKind: JsonValueKind.Number } line && line.TryGetInt32(out var number)
            ? number
            : null;

    /// <summary>The fields of a step, for reading it and for describing it.</summary>
    public static JsonTypeInfo FieldsOf(string name) =>
        Types.TryGetValue(name, out var type)
            ? Context.Options.GetTypeInfo(type)
            : throw new ArgumentException($"unknown call {name}; is the lvv package newer than lvvsim?");

    /// <summary>Throws an <see cref="ArgumentException"/> that names what is wrong.</summary>
    public static Step Parse(JsonElement call)
    {
        var step = (Step)TypedJson.Read(call, FieldsOf(call.RequiredString(NameKey)), UnknownFields.Ignore);
        step.Validate();
        return step;
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Step))]
internal sealed partial class StepJson : JsonSerializerContext;
