using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Tests.Steps;

/// <summary>What a step needs besides its record: a line in the catalog, a method in Python and in C#, and the manual.</summary>
public sealed class EveryStepTests : IDisposable
{
    // Runs each statement, and prints the last call that it made.
    private const string Echo = """
        import json, re, sys
        from datetime import datetime
        import lvv
        from lvv import _bridge, expect, ui
        sent = []
        _bridge.exchange = lambda message: sent.append(message) or {"result": RESULTS.get(message["call"], {})}
        RESULTS = {
            **dict.fromkeys(("ui.now", "locator.count", "lvv.load_object_map", "ui.read_duty"), 0),
            **dict.fromkeys(("ui.received", "ui.read_register", "ui.read_file", "ui.read_nvs"), ""),
            "ui.http_request": {"status": 200, "headers": {}, "body": ""},
        }
        for statement in json.load(open("statements.json")):
            sent.clear()
            exec(statement)
            print(json.dumps(sent[-1]))
        """;

    // Python makes these around other code, so no statement stands for one.
    private static readonly string[] Implicit =
    [
        "ui.slept",
        "ui.require_memory",
        "ui.free_memory",
        "expect.no_leak",
        "ui.answer_fake",
        "ui.answer_device",
        "ui.answer_route",
    ];

    private readonly Workspace _folder = new();

    private static IEnumerable<string> Written => StepCatalog.Types.Keys.Except(Implicit);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_step_is_in_the_catalog()
    {
        var defined = typeof(Step)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Step)) && !type.IsAbstract);
        Assert.Equal(
            defined.Select(type => type.Name).Order(),
            StepCatalog.Types.Values.Select(type => type.Name).Order()
        );
    }

    [Fact]
    public void A_step_written_as_Python_makes_the_same_step_with_every_field()
    {
        var calls = Written.SelectMany(Samples.Of).ToList();
        foreach (var name in Written)
        {
            var tried = Samples.Of(name).SelectMany(call => call.EnumerateObject().Select(field => field.Name));
            Assert.Empty(StepCatalog.FieldsOf(name).Properties.Select(field => field.Name).Except(tried));
        }

        var statements = calls.ConvertAll(call => StepCatalog.Parse(call).ToPython()!.ToString());
        _folder.Write("statements.json", Json.Text(statements)).Write("echo.py", Echo);
        var lines = _folder
            .Exec($"PYTHONPATH={Repo.At("src", "python")}", "python3", "echo.py")
            .Expect(0)
            .Output.TrimEnd()
            .Split('\n');
        Assert.Equal(calls.Count, lines.Length);
        foreach (var (call, statement, line) in calls.Zip(statements, lines))
        {
            var sent = JsonElement.Parse(line);
            StepCatalog.Parse(sent);
            foreach (var field in call.EnumerateObject())
            {
                var isKept =
                    sent.TryGetProperty(field.Name, out var value) && JsonElement.DeepEquals(field.Value, value);
                Assert.True(isKept, $"{statement} loses {field.Name} of {call}: {line}");
            }
        }
    }

    [Fact]
    public void A_step_written_as_a_call_keeps_every_field()
    {
        foreach (var call in StepCatalog.Types.Keys.SelectMany(Samples.Of))
        {
            var step = StepCatalog.Parse(call);
            var written = StepCatalog.Write(step);
            Assert.Equal($"{step.ToPython()}", $"{StepCatalog.Parse(written).ToPython()}");
            Assert.All(call.EnumerateObject(), field => Assert.NotNull(written.Field(field.Name)));
        }
    }

    [Fact]
    public void Python_makes_each_step_and_no_other_call()
    {
        var source = SourceOf("*.py", "src", "python", "lvv");
        var whole = Regex.Matches(source, @"""((?:ui|expect|lvv)\.[a-z_]+)""").Select(match => match.Groups[1].Value);
        var ofLocators = Regex
            .Matches(source, @"self\._call\(""([a-z_]+)""")
            .Select(match => "locator." + match.Groups[1].Value);
        Assert.Equal(StepCatalog.Types.Keys.Order(), whole.Concat(ofLocators).Distinct().Order());
    }

    [Fact]
    public void CSharp_makes_each_step_but_those_of_LVVs_scripts()
    {
        var source = SourceOf("*.cs", "src", "LvvSim", "Api");
        var wanted = StepCatalog.Types.Where(step =>
            !step.Key.StartsWith("lvv.", StringComparison.Ordinal) && step.Key != "ui.slept"
        );
        Assert.All(wanted, step => Assert.Matches($@"\bnew {step.Value.Name}\b", source));
    }

    [Fact]
    public void The_manual_names_each_step()
    {
        var manual = SourceOf("*.md", "docs");
        var methods = Written
            .SelectMany(Samples.Of)
            .Select(call => StepCatalog.Parse(call).ToPython()!.Method)
            .Distinct();
        Assert.Equal("", string.Join(' ', methods.Where(method => !Regex.IsMatch(manual, $@"[`.]{method}[`(]"))));
    }

    [Fact]
    public void Each_public_function_of_Python_has_a_docstring()
    {
        _folder.Write(
            "bare.py",
            """
            import inspect, lvv
            named = [(name, getattr(lvv, name)) for name in lvv.__all__]
            for name, value in list(named):
                if inspect.isclass(value):
                    own = [base for base in value.__mro__ if base.__module__.startswith("lvv")]
                    named += [(f"{name}.{key}", member) for base in own for key, member in vars(base).items() if key[0] != "_"]
            print(len(named) > 120, [name for name, value in named if name != "ui" and not value.__doc__])
            """
        );
        _folder.Exec($"PYTHONPATH={Repo.At("src", "python")}", "python3", "bare.py").Expect(0, "True []");
    }

    private static string SourceOf(string pattern, params string[] folder) =>
        string.Concat(
            Directory.GetFiles(Repo.At(folder), pattern, SearchOption.AllDirectories).Select(File.ReadAllText)
        );
}
