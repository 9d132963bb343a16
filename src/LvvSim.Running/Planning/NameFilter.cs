using LvvSim.Support;

namespace LvvSim.Running.Planning;

/// <summary>The expression of -k: parts of names in any letter case, joined by and, or, not and brackets.</summary>
internal sealed class NameFilter
{
    private const int MaxWords = 200;

    private readonly Queue<string> _words;
    private readonly string _text;

    private NameFilter(string text)
    {
        _text = text;
        _words = new(
            text.Replace("(", " ( ", StringComparison.Ordinal)
                .Replace(")", " ) ", StringComparison.Ordinal)
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
    }

    public static Func<string, bool> Parse(string text)
    {
        var parser = new NameFilter(text);
        if (parser._words.Count == 0)
            return _ => true;
        if (parser._words.Count > MaxWords)
            throw parser.Invalid($"it has more than {MaxWords} words");
        var filter = parser.Any();
        return parser._words.TryPeek(out var extra)
            ? throw parser.Invalid($"{Words.Quote(extra)} needs and or or before it")
            : filter;
    }

    private Func<string, bool> Any()
    {
        List<Func<string, bool>> choices = [All()];
        while (Take("or"))
            choices.Add(All());
        return id => choices.Exists(choice => choice(id));
    }

    private Func<string, bool> All()
    {
        List<Func<string, bool>> parts = [One()];
        while (Take("and"))
            parts.Add(One());
        return id => parts.TrueForAll(part => part(id));
    }

    private Func<string, bool> One()
    {
        if (Take("not"))
        {
            var opposite = One();
            return id => !opposite(id);
        }

        if (Take("("))
        {
            var inner = Any();
            return Take(")") ? inner : throw Invalid("a bracket is not closed");
        }

        if (!_words.TryDequeue(out var word) || word is ")" or "and" or "or")
            throw Invalid("a name is missing");
        return id => id.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    private bool Take(string word) => _words.TryPeek(out var next) && next == word && _words.TryDequeue(out _);

    private SetupException Invalid(string why) => new($"-k {Words.Quote(_text)} is not valid: {why}");
}
