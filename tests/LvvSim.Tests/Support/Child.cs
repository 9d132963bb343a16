using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace LvvSim.Tests.Support;

internal sealed record Ran(int Status, string Output, string Errors)
{
    public string All => Output + Errors;

    public Ran Expect(int status, params string[] parts)
    {
        Assert.True(Status == status, $"status {Status}, not {status}:\n{All}");
        foreach (var part in parts)
            Assert.True(All.Contains(part, StringComparison.Ordinal), $"no \"{part}\" in:\n{All}");
        return this;
    }

    /// <summary>A run of so many tests passed.</summary>
    /// <param name="maySkip">How many of them need what a target, or an LVGL with other options, may lack.</param>
    public Ran ExpectPassed(int tests, int maySkip = 0)
    {
        var tally = Regex.Match(
            Expect(0).Output,
            @"^(\d+) passed, 0 failed(?:, (\d+) skipped)?$",
            RegexOptions.Multiline
        );
        var counts = tally
            .Groups.Values.Skip(1)
            .Select(count => count.Success ? int.Parse(count.Value, CultureInfo.InvariantCulture) : 0)
            .ToList();
        Assert.True(
            counts.Sum() == tests && counts[1] <= maySkip,
            $"not {tests} tests with at most {maySkip} skipped:\n{All}"
        );
        return this;
    }
}

/// <summary>A child process that ends with its test.</summary>
internal sealed class Child : IDisposable
{
    /// <summary>Only keeps a hang from lasting for ever, so no machine is too slow or too busy for it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    /// <summary>With these the many CMake projects of the tests compile LvvSim's own files once.</summary>
    private static readonly (string Name, string Value)[] Sharing = Building.Tools.Find("ccache") is null
        ? []
        :
        [
            ("CMAKE_C_COMPILER_LAUNCHER", "ccache"),
            ("CMAKE_CXX_COMPILER_LAUNCHER", "ccache"),
            ("CCACHE_NOHASHDIR", "1"),
        ];

    private readonly Task<string> _errors;

    /// <param name="command">Leading NAME=value words set variables, as in a shell.</param>
    public Child(string folder, params string[] command)
    {
        var start = new ProcessStartInfo
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name => name == "CI" || name.StartsWith("LVV_", StringComparison.Ordinal))
                .ToList()
        )
            start.Environment.Remove(name);
        foreach (var (name, value) in Sharing)
            start.Environment[name] = value;
        var words = command.SkipWhile(word => word.Contains('=', StringComparison.Ordinal)).ToList();
        foreach (var pair in command[..^words.Count].Select(word => word.Split('=', 2)))
            start.Environment[pair[0]] = pair[1];
        start.FileName = words[0];
        words[1..].ForEach(start.ArgumentList.Add);
        Process = Process.Start(start)!;
        _errors = InThread(Process.StandardError.ReadToEnd);
    }

    public Process Process { get; }

    public static Ran Run(string folder, params string[] command)
    {
        using var child = new Child(folder, command);
        return child.Finish();
    }

    /// <summary>Tests block, so nothing that they wait for may need the thread pool.</summary>
    public static Task<T> InThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static void Await(Func<bool> condition, string what) =>
        Assert.True(SpinWait.SpinUntil(condition, Patience), $"timed out waiting for {what}");

    public string ReadLine()
    {
        var line = InThread(Process.StandardOutput.ReadLine);
        Assert.True(line.Wait(Patience), "the process printed nothing");
        return line.Result ?? throw new InvalidOperationException($"the process ended: {_errors.Result}");
    }

    public void Signal(string name) => Run(".", "kill", "-" + name, $"{Process.Id}").Expect(0);

    public Ran Finish()
    {
        var output = InThread(Process.StandardOutput.ReadToEnd);
        Assert.True(Process.WaitForExit(Patience), $"{Process.StartInfo.FileName} did not end");
        return new(Process.ExitCode, output.Result, _errors.Result);
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}
