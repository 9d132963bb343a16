using System.Text.Json;
using System.Text.Json.Serialization;

namespace LvvSim.Support;

/// <summary>Reads and writes a <see cref="TestValue"/>. JSON's null is a value like any other.</summary>
internal class TestValueJson : JsonConverter<TestValue>
{
    private const string PointerKey = "$pointer";

    public override bool HandleNull => true;

    public static TestValue Read(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.String => new TextValue(json.GetString()!),
            JsonValueKind.Number => new NumberValue(json.GetRawText()),
            JsonValueKind.True or JsonValueKind.False => new FlagValue(json.GetBoolean()),
            JsonValueKind.Array => new ListValue([.. json.EnumerateArray().Select(Read)]),
            JsonValueKind.Object when json.Field(PointerKey) is { } path => new PointerValue(
                path.PlainText(),
                json.Id("address") is > 0 and var address ? address : null
            ),
            JsonValueKind.Object => new TableValue([.. json.EnumerateObject().Select(ReadMember)]),
            _ => TestValue.Null,
        };

    public static void Write(Utf8JsonWriter writer, TestValue value)
    {
        object? plain = value switch
        {
            TextValue text => text.Text,
            FlagValue flag => flag.IsTrue,
            NumberValue number => JsonElement.Parse(number.Literal),
            ListValue list => list.Items,
            TableValue table => JsonFields.Of(table.Members.Select(FieldOf)),
            PointerValue pointer => FieldsOf(pointer),
            _ => null,
        };
        Json.Write(writer, plain);
    }

    public override TestValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, TestValue value, JsonSerializerOptions options) =>
        Write(writer, value);

    private static JsonFields FieldsOf(PointerValue pointer) =>
        new JsonFields { { PointerKey, pointer.Path } }
            .With("address", pointer.Address)
            .With("bytes", pointer.IsBytes ? true : null)
            .With("counted", pointer.IsCounted ? true : null)
            .With("past", pointer.IsPast ? true : null)
            .With("kept", pointer.Kept);

    private static TableMember ReadMember(JsonProperty member) => new(member.Name, Read(member.Value));

    private static KeyValuePair<string, object?> FieldOf(TableMember member) => new(member.Name, member.Value);

    /// <summary>For a field in which null means that it is not given.</summary>
    internal sealed class Optional : TestValueJson
    {
        public override bool HandleNull => false;
    }
}
