using System.Xml.Linq;

namespace LvvSim.Tests.Support;

/// <summary>A user's project folder, in which the real command runs.</summary>
internal sealed class Workspace : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("lvvsim-test-").FullName;

    public string this[string path] => Path.Combine(Root, path);

    public Workspace Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text + "\n");
        return this;
    }

    public string Read(string path) => File.ReadAllText(this[path]);

    public Ran Exec(params string[] command) => Child.Run(Root, command);

    public Ran Lvvsim(params string[] arguments) => Exec([Repo.Launcher, .. arguments]);

    /// <summary>Runs the tests of this folder on one of the test apps, with a JUnit report.</summary>
    public Ran Run(string app, params string[] arguments) =>
        Lvvsim(["run", "--app", Repo.App(app), "--output", "junit.xml", .. arguments]);

    /// <summary>Each test's name in the JUnit report, with "passed", or its outcome and message.</summary>
    public Dictionary<string, string> Results() =>
        XDocument
            .Load(this["junit.xml"])
            .Descendants("testcase")
            .ToDictionary(
                test => test.Attribute("name")!.Value,
                test =>
                    test.Elements().FirstOrDefault(part => part.Name.LocalName is "failure" or "skipped" or "error")
                        is { } end
                        ? $"{end.Name}: {end.Attribute("message")!.Value}\n{end.Value}"
                        : "passed"
            );

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
