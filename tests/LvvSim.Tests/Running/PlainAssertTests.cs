namespace LvvSim.Tests.Running;

/// <summary>A file that runs without pytest shows the values of a failed assert, and otherwise behaves as it is written.</summary>
public sealed class PlainAssertTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failure_shows_its_values()
    {
        _folder
            .Write("tests/script.py", "import lvv\nfor count in (1, 2):\n    assert count < 2")
            .Write(
                "tests/test_it.py",
                """
                def test_call(ui):
                    assert ui.get("title").text() == "Attic"
                def test_message():
                    rows = [1, 2]
                    assert len(rows) == 3, "too few"
                def test_passed_over():
                    for found in (True, None):
                        assert found and found.real
                def test_long():
                    text = "a" * 300 + "b" + "a" * 300
                    assert text == text.replace("b", "c")
                def test_changed_afterwards():
                    rows = [7]
                    try:
                        assert not rows
                    finally:
                        rows.clear()
                def test_bad_repr():
                    class Bad:
                        __repr__ = None
                    assert Bad() is None
                """
            );
        _folder.Run("thermostat").Expect(1, "0 passed, 7 failed", "tests/test_it.py:2  an assertion failed");
        var results = _folder.Results();
        Shows("script", "assert 2 < 2");
        Shows("test_call", "assert 'Living room' == 'Attic'", "where ui.get('title').text() = 'Living room'");
        Shows("test_message", "too few", "assert 2 == 3", "where rows = [1, 2]");
        Shows("test_passed_over", "assert None and found.real");
        Shows("test_long", "aaa...aaa", "they first differ in", "aabaa", "aacaa");
        Shows("test_changed_afterwards", "assert not [7]");
        Shows("test_bad_repr", "whose repr raised TypeError");

        void Shows(string test, params string[] parts) =>
            Assert.All(parts, part => Assert.Contains(part, results[test], StringComparison.Ordinal));
    }

    [Fact]
    public void Nothing_is_evaluated_twice_kept_alive_or_raised_differently()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import enum, weakref
            seen = []
            class Noted:
                def __init__(self, name, truth): self.name, self.truth = name, truth; seen.append(name)
                def __bool__(self): seen.append("bool " + self.name); return self.truth
            def same(actual, expected):
                if actual != expected: raise ValueError(actual)
            def test_order():
                seen.clear()
                try:
                    assert (Noted("a", True) or Noted("b", True)) and Noted("c", False), seen.append("why") or "why"
                except AssertionError as error:
                    same(error.args, ("why",))
                same(seen, ["a", "bool a", "c", "bool c", "why"])
                assert True, 1 / 0
            def test_lifetime():
                thing = Noted("x", True)
                weak = weakref.ref(thing)
                assert thing is not None
                del thing
                same((weak(), list(locals())), (None, ["weak"]))
            async def test_every_kind_of_expression():
                async def two(): return 2
                class Colour(enum.Enum):
                    RED = 1
                    assert RED == 1
                assert (n := await two()) == 2 and n < len([*range(3)]) < max(*[1, 9], **{})
                assert all(x for x in [1]) and (lambda: f"{n}")() == "2" if n else {n: [x for x in "ab"][1:]}
                same(list(Colour), [Colour.RED])
            """
        );
        _folder.Run("thermostat").ExpectPassed(3);
    }
}
