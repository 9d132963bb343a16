using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.DebugInfo;

namespace LvvSim.Fakes;

internal enum NativeKind
{
    Void,
    Bool,
    Integer,
    Floating,

    /// <summary>A pointer to constant characters.</summary>
    Text,

    /// <summary>A std::string or an Arduino String; as a parameter, a reference to one.</summary>
    StringObject,
    Pointer,
    Array,
    Record,

    /// <summary>Bytes that a test can neither give nor read.</summary>
    Opaque,

    /// <summary>A std::vector, whose elements lie elsewhere.</summary>
    Vector,
}

/// <summary>As much of a C or C++ type as it takes to turn a test's values into bytes, and back.</summary>
internal sealed record NativeType(NativeKind Kind, int Size, string Name)
{
    public bool IsSigned { get; init; }

    public bool IsConst { get; init; }

    /// <summary>What a pointer points at, or an array holds.</summary>
    public NativeType? Element { get; init; }

    public IReadOnlyList<NativeField>? Fields { get; init; }

    public IReadOnlyDictionary<string, long>? Enumerators { get; init; }

    /// <summary>For a parameter that is a pointer: how many bytes of its target are kept with each call.</summary>
    public int KeptSize { get; init; }

    /// <summary>For the same: the next argument says how many elements there are, and all are kept.</summary>
    public bool IsCounted { get; init; }

    /// <summary>What it was read from. Null for a type from the app's list of fakes.</summary>
    [JsonIgnore]
    public Entry? Source { get; init; }

    /// <summary>What a pointer points at, or a vector holds. Null for void, and without a <see cref="Source"/>.</summary>
    [JsonIgnore]
    public Entry? Target { get; init; }

    [JsonIgnore]
    public bool IsByte => this is { Kind: NativeKind.Integer, Size: 1, Enumerators: null };

    public static NativeType Byte { get; } = new(NativeKind.Integer, 1, "byte");

    public NativeType ArrayOf(int length) =>
        new(NativeKind.Array, Size * length, $"{Name}[{length}]") { Element = this };
}

/// <param name="Bits">The width of a bit field, or 0.</param>
internal sealed record NativeField(string Name, NativeType Type, int BitOffset, int Bits);

/// <summary>A generated fake. The app's library carries a list of these, in the order of its lvs_fakes.</summary>
/// <param name="Parameters">Null if the debug information does not describe the function.</param>
/// <param name="HiddenSize">The bytes that come before the parameters, as "this" does.</param>
internal sealed record FakeSignature(
    string Name,
    NativeType Result,
    IReadOnlyList<NativeType>? Parameters,
    int HiddenSize
)
{
    public const string SectionName = ".lvvsim_fakes";

    /// <summary>The linker's name for it. Libraries of 0.1.0 do not tell.</summary>
    public string? Symbol { get; init; }

    /// <summary>Its last parameter is a format as printf's, and the arguments after it are recorded.</summary>
    public bool IsFormatted { get; init; }

    /// <summary>The app calls it only through the virtual functions of a blank object.</summary>
    public bool IsOnlyVirtual { get; init; }

    public static IReadOnlyList<FakeSignature> Parse(byte[] section)
    {
        try
        {
            return section.Length == 0
                ? []
                : JsonSerializer.Deserialize(section, FakeJson.Default.ListFakeSignature) ?? [];
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("its list of fakes is damaged", error);
        }
    }

    public static byte[] Serialize(List<FakeSignature> fakes) =>
        JsonSerializer.SerializeToUtf8Bytes(fakes, FakeJson.Default.ListFakeSignature);
}

[JsonSourceGenerationOptions(
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(List<FakeSignature>))]
internal sealed partial class FakeJson : JsonSerializerContext;
