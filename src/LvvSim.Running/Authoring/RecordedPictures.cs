using System.Text.RegularExpressions;
using LvvSim.Imaging;
using LvvSim.Steps;

namespace LvvSim.Running.Authoring;

/// <summary>
/// The references that recordings have stored. Each is named after its test, which gets its real name only when it is
/// saved.
/// </summary>
internal sealed partial class RecordedPictures(string folder)
{
    /// <summary>The test of each picture that may still be renamed.</summary>
    private readonly Dictionary<string, string> _provisional = [];
    private readonly Dictionary<string, string> _renamed = [];

    /// <summary>Returns the reference's name, which no other had.</summary>
    public string Store(string test, Frame frame, bool isProvisional)
    {
        var name = FreeName(test);
        Png.Save(frame, PathOf(name));
        _renamed.Remove(name);
        if (isProvisional)
            _provisional[name] = test;
        return name;
    }

    /// <summary>Names each provisional picture of the code after the function that uses it, for good.</summary>
    public string Follow(string code)
    {
        string? test = null;
        return TestOrPicture()
            .Replace(code, match =>
            {
                if (match.Groups["test"].Success)
                    test = PythonFile.Identifier(match.Groups["test"].Value);
                return match.Groups["test"].Success || test is null ? match.Value : NameFor(match.Value, test);
            });
    }

    [GeneratedRegex("""def test_(?<test>\w+)|(?<=to_match_screenshot\(")\w+(?=")""")]
    private static partial Regex TestOrPicture();

    private string NameFor(string name, string test)
    {
        if (_provisional.Remove(name, out var old) && old != test && File.Exists(PathOf(name)))
            File.Move(PathOf(name), PathOf(_renamed[name] = FreeName(test)));
        return File.Exists(PathOf(name)) ? name : _renamed.GetValueOrDefault(name, name);
    }

    private string FreeName(string test) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{PythonFile.Identifier(test)}_{number}")
            .First(name => !Path.Exists(PathOf(name)));

    private string PathOf(string name) => Path.Combine(folder, name + ".png");
}
