using System.Text.RegularExpressions;
using LvvSim.DebugInfo;

namespace LvvSim.Fakes;

/// <param name="Name">Only a definition tells it.</param>
internal sealed partial record Parameter(Entry? Type, string? Name)
{
    /// <summary>Its type or its name shows that it counts what the pointer before it points at.</summary>
    public bool IsCount =>
        IsInteger && (Type!.Aliases.Any(alias => alias.Name == "size_t") || CountWords().IsMatch(Name ?? ""));

    public bool MayBeCount => IsCount || (IsInteger && Name is null);

    private bool IsInteger => TypeReader.Outline(Type) is { Kind: NativeKind.Integer, Enumerators: null };

    [GeneratedRegex("len|size|count|cnt|num|bytes|^n$", RegexOptions.IgnoreCase)]
    private static partial Regex CountWords();
}

/// <summary>What a function takes and gives.</summary>
/// <param name="Result">Null for void.</param>
/// <param name="This">The type of a method's hidden first parameter.</param>
/// <param name="TakesMore">It ends in "...", or is one of C without a list of parameters.</param>
internal sealed record Prototype(Entry? Result, Entry? This, IReadOnlyList<Parameter> Parameters, bool TakesMore)
{
    public bool NeverReturns { get; private init; }

    /// <param name="function">A declaration, a definition, or the type that a pointer to a function has.</param>
    public static Prototype Of(Entry function)
    {
        var declaration = function.Declaration;
        var own = function.Parameters.Select(parameter => parameter.Declaration).ToList();
        var declared = declaration.Parameters.ToList();
        // A constructor has further hidden ones, which only some of its symbols take.
        var types = declared.FindAll(parameter => !parameter.Has(AttributeName.Artificial));
        var named = own.FindAll(parameter => !parameter.Has(AttributeName.Artificial));
        string? NameAt(int place) => named.Count == types.Count ? named[place].Name : null;
        return new(
            // A result that is declared as auto is known only to the definition.
            function.Origins.Select(origin => origin.Type).FirstOrDefault(type => type is not null),
            declared is [var first, ..] && first.Has(AttributeName.Artificial) ? first.Type : null,
            [.. types.Select((parameter, place) => new Parameter(parameter.Type, NameAt(place)))],
            declaration.Children.Any(child => child.Tag == Tag.MoreParameters)
        )
        {
            NeverReturns = declaration.Has(AttributeName.NoReturn),
        };
    }

    /// <summary>As a header would declare it.</summary>
    public string Declare(string name)
    {
        var parameters = Parameters.Select(parameter => Join(TypeReader.NameOf(parameter.Type), parameter.Name ?? ""));
        var listed = string.Join(", ", TakesMore ? parameters.Append("...") : parameters);
        return $"{Join(TypeReader.NameOf(Result), name)}({listed})";
    }

    public static string Join(string type, string name) =>
        type[^1] is '*' or '&' ? type + name : $"{type} {name}".TrimEnd();
}
