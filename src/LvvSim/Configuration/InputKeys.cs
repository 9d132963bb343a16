using LvvSim.Touching;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>Reads the table [input] of lvvsim.toml.</summary>
internal static class InputKeys
{
    private const int MaxFunctions = 8;

    public static TouchSetting Touch(TomlText toml, KeyValueSyntax pair)
    {
        if (pair.Value is BooleanValueSyntax flag)
            return new([], IsOff: !flag.Value);
        var names = pair.Value is StringValueSyntax or ArraySyntax
            ? toml.Strings(pair).ConvertAll(name => name.Trim())
            : [];
        if (names.Count is 0 or > MaxFunctions)
            throw toml.Problem(pair, $"touch takes the name of a function, a list of up to {MaxFunctions}, or false");
        return new(names);
    }
}
