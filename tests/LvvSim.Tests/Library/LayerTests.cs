using System.Text.RegularExpressions;

namespace LvvSim.Tests.Library;

public sealed class LayerTests
{
    [Fact]
    public void No_namespaces_use_each_other_in_a_circle()
    {
        var uses = new Dictionary<string, HashSet<string>>();
        foreach (
            var text in Directory.GetFiles(Repo.At("src"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
        )
        {
            // The root holds the exceptions, which all use, beside the public API, which uses all.
            if (Regex.Match(text, @"^namespace (LvvSim\.[\w.]+);", RegexOptions.Multiline) is not { Success: true } own)
                continue;
            uses.TryAdd(own.Groups[1].Value, []);
            var used = Regex.Matches(text, @"^using (LvvSim\.[\w.]+);", RegexOptions.Multiline);
            uses[own.Groups[1].Value].UnionWith(used.Select(match => match.Groups[1].Value));
        }

        Assert.True(uses.Count > 20);
        while (uses.Keys.FirstOrDefault(name => !uses[name].Any(uses.ContainsKey)) is { } lowest)
            uses.Remove(lowest);
        Assert.Empty(uses.Keys);
    }
}
