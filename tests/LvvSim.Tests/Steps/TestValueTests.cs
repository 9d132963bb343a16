using System.Text.Json;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Tests.Steps;

public sealed class TestValueTests
{
    private const string Samples = """
        [null, true, false, "", "0", "24", "é", "\u00e9", "null",
         0, -0, 0.0, 0e5, 1, -1, 10, 100, 1e2, 1E+2, 0.01, 1e-2, 24, 24.0, 2.4e1, 240e-1, 24.000000000000000000000000000001,
         9007199254740992, 9007199254740993, 18446744073709551615, 1e400, 10e399, 1e401,
         [], [[]], [null], [1, 2], [1.0, 2], [2, 1], [1, 2, 3],
         {}, {"a": null}, {"a": 1}, {"b": 1}, {"a": 1, "b": [2]}, {"b": [2.0], "a": 1}, {"a": 1, "a": 2}, {"a": 2, "a": 1}]
        """;

    [Fact]
    public void Values_are_equal_and_are_written_exactly_as_their_JSON_is()
    {
        var all = JsonElement.Parse(Samples).EnumerateArray().ToList();
        foreach (var one in all)
        {
            var value = TestValueJson.Read(one);
            Assert.Equal(Json.Text(one), $"{value}");
            foreach (var other in all)
            {
                var areEqual = value == TestValueJson.Read(other);
                Assert.True(areEqual == JsonElement.DeepEquals(one, other), $"{one} and {other}");
            }
        }
    }

    [Fact]
    public void Null_is_a_value_to_equal_or_to_pass_but_none_to_contain()
    {
        var equals = Parse<ExpectProperty>(
            """{"call":"expect.property","locator":{"name":"a"},"name":"layer","equals":null,"contains":null}"""
        );
        Assert.Equal((TestValue.Null, null), (equals.EqualTo, equals.Contains));
        var logged = Parse<ExpectLogged>("""{"call":"expect.logged","pattern":"a","contains":null}""");
        Assert.Null(logged.Contains);
        var called = Parse<ExpectCalledWith>("""{"call":"expect.called_with","name":"f","arguments":[null]}""");
        Assert.Equal([TestValue.Null], called.Arguments);
    }

    private static T Parse<T>(string call)
        where T : Step => (T)StepCatalog.Parse(JsonElement.Parse(call));
}
