using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Running;

public sealed class JsonFileTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "1: not valid JSON: the file is empty")]
    [InlineData("{\n\"a\": 1,\n}", "3: not valid JSON: there is a comma before the closing bracket")]
    [InlineData("{\n\"a\": 1\n\"b\": 2}", "3: not valid JSON: a comma is missing before \"b\"")]
    [InlineData("{\r\n'a': 1}", "2: not valid JSON: names and texts need straight double quotes")]
    [InlineData("{\n// why\n}", "2: not valid JSON: JSON has no comments")]
    [InlineData("{\"a\": [1,\n2", "2: not valid JSON: the file ends too soon")]
    [InlineData("{\"a\": 1,\n\"a\": 2}", "2: not valid JSON: \"a\" is given twice")]
    [InlineData("{\"a\": \"C:\\work\"}", "1: not valid JSON: a backslash in a text must be doubled")]
    [InlineData("{\"a\": \"open\n}", "1: not valid JSON: a text has a line break")]
    [InlineData("{\"a\" 1}", "1: not valid JSON: a colon is missing before 1")]
    [InlineData("{\"a\": True}", "1: not valid JSON: True is not a value")]
    public void A_mistake_is_told_by_file_line_and_plain_words(string text, string told)
    {
        _folder.Write("a.json", text);
        var error = Assert.Throws<LvvSimException>(() => TextFile.ReadJson(_folder["a.json"]));
        Assert.Contains("a.json:" + told, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_damage_is_explained()
    {
        var random = new Random(15);
        const string Whole = "{\"a\": [1, true, {\"é\": \"x\\n\"}],\n\"b\": null}";
        const string Signs = "{}[]\",:\\'/ \nu1";
        for (var round = 0; round < 5000; round++)
        {
            var at = random.Next(Whole.Length);
            var text = Whole
                .Remove(at, random.Next(Math.Min(4, Whole.Length - at) + 1))
                .Insert(at, new(random.GetItems<char>(Signs, random.Next(3))));
            if (Record.Exception(() => JsonElement.Parse(text)) is not null)
                Assert.InRange(JsonMistake.Find(Encoding.UTF8.GetBytes(text)).Line, 1, text.Split('\n').Length);
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_streamed_list_equals_the_whole_one(string encoding)
    {
        var random = new Random(16);
        var items = Enumerable
            .Range(0, 300)
            .Select(_ => new string('é', random.Next(4) == 0 ? random.Next(90_000) : random.Next(9)))
            .ToList();
        var list = string.Join(", ", items.Select(item => $"{{\"text\": [\"{item}\"]}}"));
        File.WriteAllText(
            _folder["a.json"],
            $"{{\"before\": [1], \"list\": [{list}], \"after\": 12}}",
            Encoding.GetEncoding(encoding)
        );
        List<string> taken = [];
        var rest = JsonStream.Read(_folder["a.json"], "list", (_, item) =>
            taken.Add(item.GetProperty("text")[0].GetString()!)
        );
        Assert.Equal(items, taken);
        Assert.Equal("{\"before\":[1],\"after\":12}", rest.GetRawText());
    }
}
