using System.Text;

namespace LvvSim.Building.Inputs;

/// <summary>Reads the rule for Make in which a compiler or an assembler lists the files that it has read.</summary>
internal static class DependencyFile
{
    public static List<string> Read(string path) => File.Exists(path) ? Parse(File.ReadAllText(path)) : [];

    public static List<string> Parse(string rule)
    {
        var files = new List<string>();
        var name = new StringBuilder();
        var isPastTarget = false;
        rule = rule.Replace("\r\n", "\n", StringComparison.Ordinal) + "\n";
        for (var at = 0; at < rule.Length; at++)
        {
            var (letter, next) = (rule[at], at + 1 < rule.Length ? rule[at + 1] : '\n');
            var isEscaped = (letter, next) is ('\\', ' ' or '\t' or '#') or ('$', '$');
            var continues = (letter, next) is ('\\', '\n');
            if (isEscaped)
                name.Append(rule[++at]);
            else if (!continues && letter is not (' ' or '\t' or '\n'))
                name.Append(letter);
            else
                EndName();

            if (continues)
                at++;
            else if (letter == '\n' && isPastTarget)
                break;
        }

        return files;

        void EndName()
        {
            if (isPastTarget && name.Length > 0)
                files.Add(name.ToString());
            isPastTarget |= name.Length > 0 && name[^1] == ':';
            name.Clear();
        }
    }
}
