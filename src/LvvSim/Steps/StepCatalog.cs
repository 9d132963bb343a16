using System.ComponentModel;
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
    private const string BeforeBootKey = "before_boot";

    private static readonly StepJson Context = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));

    public static IReadOnlyDictionary<string, Type> Types { get; } =
        typeof(Step)
            .GetCustomAttributes<JsonDerivedTypeAttribute>()
            .ToDictionary(entry => (string)entry.TypeDiscriminator!, entry => entry.DerivedType);

    public static string NameOf(JsonElement call) => call.Field(NameKey)?.PlainText() ?? "";

    public static string NameOf(Step step) => NameOf(step.GetType());

    public static string NameOf(Type step) => Types.First(entry => entry.Value == step).Key;

    /// <summary>Of a step, or of a field of one. Null if it has none.</summary>
    public static string? DescriptionOf(ICustomAttributeProvider? member) =>
        member
            ?.GetCustomAttributes(typeof(DescriptionAttribute), false)
            .OfType<DescriptionAttribute>()
            .FirstOrDefault()
            ?.Description;

    /// <summary>The line of the test that made the call, if Python tells.</summary>
    public static int? LineOf(JsonElement call) =>
        call.Field("line") is { ValueKind: JsonValueKind.Number } line && line.TryGetInt32(out var number)
            ? number
            : null;

    /// <summary>Whether the test made the call while it held the firmware's boot back.</summary>
    public static bool IsBeforeBoot(JsonElement call) => call.Field(BeforeBootKey) is { ValueKind: JsonValueKind.True };

    /// <summary>The fields of a step, for reading it and for describing it.</summary>
    public static JsonTypeInfo FieldsOf(string name) =>
        Types.TryGetValue(name, out var type)
            ? Context.Options.GetTypeInfo(type)
            : throw new BadInputException($"unknown call {name}; is the lvv package newer than lvvsim?");

    /// <summary>Throws a <see cref="BadInputException"/> that names what is wrong.</summary>
    public static Step Parse(JsonElement call)
    {
        var step = (Step)TypedJson.Read(call, FieldsOf(call.RequiredString(NameKey)), UnknownFields.Ignore);
        step.Validate();
        // Naming a device checks its number.
        _ = step.Subject;
        return step;
    }

    /// <summary>The call that <see cref="Parse"/> reads as this step.</summary>
    public static JsonElement Write(Step step, bool isBeforeBoot = false)
    {
        var call = new JsonFields { { NameKey, NameOf(step) } };
        if (isBeforeBoot)
            call.Add(BeforeBootKey, true);
        try
        {
            var fields = JsonSerializer.SerializeToElement(step, Context.Options.GetTypeInfo(step.GetType()));
            foreach (var field in fields.EnumerateObject())
                call.Add(field.Name, field.Value);
        }
        catch (Exception error) when (error is ArgumentException or JsonException)
        {
            // C# can give a NaN or an undefined enumerator, which no call can hold. The call is then a malformed one.
        }

        return Json.Element(call);
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Step))]
internal sealed partial class StepJson : JsonSerializerContext;
