using LvvSim.Running.Authoring;
using LvvSim.Steps;

namespace LvvSim.Tests.Explaining;

public sealed class LocatorTextTests
{
    private const string Letters = "ab '\"\\\n(),.=:\uf00cé";

    [Theory]
    [InlineData("btn_ok", "ui.get(\"btn_ok\")")]
    [InlineData(
        " ui . get('a', visible=True,text='it\\'s').last ",
        "ui.get(\"a\", text=\"it's\", visible=True).nth(-1)"
    )]
    [InlineData("Ui.Get(\"a\").First.Get(type: \"label\").Nth(2)", "ui.get(\"a\").nth(0).get(type=\"label\").nth(2)")]
    public void Python_C_sharp_and_bare_selectors_are_read(string text, string python) =>
        Assert.Equal(python, LocatorText.Parse(text).ToPython().ToString());

    [Fact]
    public void What_is_written_is_read_back_and_any_part_of_it_is_read_or_refused()
    {
        var random = new Random(16);
        for (var round = 0; round < 500; round++)
        {
            var spec = Any(random, depth: 3);
            var text = spec.ToPython().ToString();
            Assert.Equal(spec, LocatorText.Parse(text));
            var damaged = text.Remove(random.Next(text.Length), 1)[..random.Next(text.Length)];
            Assert.True(Record.Exception(() => LocatorText.Parse(damaged)) is null or BadInputException, damaged);
        }
    }

    private static LocatorSpec Any(Random random, int depth)
    {
        string? Text() => random.Next(2) == 0 ? null : random.GetString(Letters, random.Next(6));
        return new()
        {
            Selector = Text(),
            Name = Text(),
            Contains = Text(),
            Text = Text() ?? "",
            Visible = random.Next(3) == 0 ? random.Next(2) == 0 : null,
            Index = random.Next(3) == 0 ? random.Next(-3, 3) : null,
            Within = random.Next(depth) == 0 ? null : Any(random, depth - 1),
        };
    }
}
