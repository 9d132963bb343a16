using LvvSim.Configuration;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Cli.Init;

/// <summary>An answer that a fake may need in place of zero.</summary>
/// <param name="Toml">The value as lvvsim.toml writes it.</param>
internal sealed record Guess(FakeAnswer Answer, string Toml)
{
    /// <summary>As a line of [fakes]. The long form goes with others for the same fake.</summary>
    public override string ToString()
    {
        var name = FirmwareTables.Identifier().IsMatch(Answer.Name) ? Answer.Name : TomlText.Quote(Answer.Name);
        return Answer.Parameter is { } place ? $"{name}.writes.{place} = {Toml}" : $"{name}.returns = {Toml}";
    }
}

/// <summary>Gives the plausible answers of a fake from its types, the likeliest first.</summary>
internal static class Guesses
{
    private const int MaxEnumerators = 6;

    /// <summary>Enumerators with these in their names are those that firmware waits for.</summary>
    private static readonly string[] Hopeful = ["_CONNECTED", "READY", "SUCCESS", "_OK", "DONE", "IDLE", "_SET"];

    public static IEnumerable<Guess> For(FakeSignature fake)
    {
        // No fixed answer could be as large as the caller asks for.
        var allocates =
            fake.Result.Kind == NativeKind.Pointer && fake.Parameters?.Any(type => type.Name == "size_t") == true;
        var results = allocates ? [] : ValuesOf(fake.Result).Select(value => Of(fake, null, value));
        var written = (fake.Parameters ?? [])
            .Index()
            .Where(parameter => ReceivesNumber(parameter.Item))
            .SelectMany(parameter =>
                ValuesOf(parameter.Item.Element!).Select(value => Of(fake, parameter.Index, value))
            );
        return results.Concat(written);
    }

    private static bool ReceivesNumber(NativeType type) =>
        type is { Kind: NativeKind.Pointer, Element: { IsConst: false, Kind: NativeKind.Bool or NativeKind.Integer } };

    private static IEnumerable<object> ValuesOf(NativeType type) =>
        type switch
        {
            { Kind: NativeKind.Bool } => [true],
            { Enumerators: { } names } => names
                .Where(name => name.Value != 0)
                .OrderBy(name => !Hopeful.Any(word => name.Key.Contains(word, StringComparison.OrdinalIgnoreCase)))
                .Take(MaxEnumerators)
                .Select(name => (object)name.Key),
            // Zero is success already.
            { Name: "esp_err_t" } => [],
            // A flag or a count, and then all bits, which also says that there is nothing to read.
            { Kind: NativeKind.Integer, IsSigned: true } => [1L, -1L],
            { Kind: NativeKind.Integer } => [1L, (1L << Math.Min(8 * type.Size, 16)) - 1],
            { Kind: NativeKind.Floating } => [1L],
            { Kind: NativeKind.Text } => [""],
            { Kind: NativeKind.Pointer, Element.Kind: NativeKind.Record } => [new TableValue([])],
            // A handle, which points at nothing that the firmware knows.
            { Kind: NativeKind.Pointer } => [new List<long> { 0, 0, 0, 0, 0, 0, 0, 0 }, 1L],
            _ => [],
        };

    private static Guess Of(FakeSignature fake, int? parameter, object value)
    {
        var answer = TestValue.Of(value);
        // TOML writes all of these as JSON does.
        return new(new(fake.Name, parameter, answer), $"{answer}");
    }
}
