using System.Text.RegularExpressions;

namespace LvvSim.Tests.Checks;

/// <summary>The checks `memory` and `undefined`, on the firmware of tests/apps/checks/sanitize.</summary>
public sealed partial class SanitizerTests : IDisposable
{
    private static readonly string Folder = Repo.At("tests", "apps", "checks", "sanitize");

    private static readonly List<Fault> Faults =
    [
        .. File.ReadLines(Path.Combine(Folder, "faults.txt"))
            .Select(line => line.Split(" | "))
            .Select(fields => new Fault(fields[0], fields[2])),
    ];

    private readonly Workspace _folder = new();

    public SanitizerTests() => _folder.Exec("cp", "-R", Folder + "/.", ".").Expect(0);

    public static TheoryData<string> OtherRoots => TestApps.OtherRoots;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_fault_is_found_and_correct_code_is_not() => FindFaults(Repo.App("sanitized"));

    [Fact]
    [Slow]
    public void So_it_is_in_32_bits() => FindFaults(Repo.App("sanitized32"));

    [Theory]
    [Slow]
    [MemberData(nameof(OtherRoots))]
    public void And_on_other_versions_of_LVGL(string root) => FindFaults(TestApps.Other(root).App("sanitized"));

    [Fact]
    public void The_app_goes_on_after_a_fault_that_is_known_or_not_checked()
    {
        var known = Faults
            .Select(fault => fault.Name)
            .Where(name => name.StartsWith("memory", StringComparison.Ordinal));
        _folder.Write("lvvsim.toml", $"[checks]\nundefined = false\nknown = ['{string.Join("', '", known)}']\n");
        var output = Run(Repo.App("sanitized"), "test_faults.py").Expect(0).Output;
        Assert.Contains($"\n{Faults.Count} passed, 0 failed, ", output, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"\[((?:memory|undefined):\w+)\]")]
    private static partial Regex FindingName();

    private Ran Run(string app, params string[] tests) =>
        _folder.Lvvsim(["run", "--app", app, "--output", "junit.xml", "--python-exe", Repo.Python, .. tests]);

    private void FindFaults(string app)
    {
        var output = Run(app, ".").Expect(1).Output;
        var results = _folder.Results();
        Assert.All(Faults, (fault, line) =>
        {
            var said = results[$"test_fault[{line}]"];
            Assert.Contains(fault.Words, said, StringComparison.Ordinal);
            Assert.Equal([fault.Name], FindingName().Matches(said).Select(match => match.Groups[1].Value).Distinct());
        });
        Assert.Matches(@"it is read:\s+at read_freed .*faults\.c:\d+", output);
        Assert.Matches(@"it was freed:\s+at drop_block .*faults\.c:\d+", output);
        Assert.Matches(@"it was allocated:\s+at make_block .*faults\.c:\d+", output);
        Assert.Contains("7 is divided by zero [undefined:divide]", results["test_division"], StringComparison.Ordinal);
        Assert.Contains("the label is used after it was deleted", results["test_widget"], StringComparison.Ordinal);
        Assert.Contains("[dangling:lend_text]", results["test_local_text"], StringComparison.Ordinal);
        Assert.Contains("\n3 passed, ", output, StringComparison.Ordinal);
    }

    private sealed record Fault(string Name, string Words);
}
