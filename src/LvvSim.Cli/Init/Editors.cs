using System.Text;
using System.Text.Json;
using LvvSim.Building;
using LvvSim.Cli.Commands;
using LvvSim.Support;

namespace LvvSim.Cli.Init;

/// <summary>Writes what an editor needs to run a test under its debugger.</summary>
internal static class Editors
{
    private const string Name = "LvvSim: the open test file";
    private const string NameOfSelected = "LvvSim: the selected test";

    private static readonly JsonReaderOptions AsEditorsRead = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static string[] Names => ["vscode", "clion"];

    public static void SetUp(string editor, string project)
    {
        if (editor == "vscode")
            WriteLaunchFile(Path.Combine(project, ".vscode", "launch.json"));
        else
            WriteGdbInit(Path.Combine(project, ".gdbinit"));
    }

    private static void WriteLaunchFile(string path)
    {
        var text = File.Exists(path) ? TextFile.Read(path) : "";
        if (text.Trim() == "")
            text = "{\n  \"version\": \"0.2.0\",\n  \"configurations\": [\n  ]\n}\n";
        try
        {
            text = WithConfiguration(text, NameOfSelected, ["${file}", "-k", "${selectedText}"]);
            text = WithConfiguration(text, Name, ["${file}"]);
        }
        catch (JsonException error)
        {
            throw new SetupException($"{Words.ShortPath(path)} is left as it is: {error.Message}", error);
        }

        AtomicFile.WriteText(path, text);
        Terminal.Line(
            $"Wrote {Words.ShortPath(path)}. Open a test, and start \"{Name}\"; it needs the C/C++ extension."
        );
    }

    /// <summary>Changes only that entry, so that the user's comments and other entries stay.</summary>
    private static string WithConfiguration(string text, string name, string[] tests)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, AsEditorsRead);
        FindConfigurations(ref reader);
        var entry = Configuration(name, tests);
        var first = (int)reader.BytesConsumed;
        var hasOthers = false;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var start = (int)reader.TokenStartIndex;
            var other = JsonElement.ParseValue(ref reader);
            if (other.ValueKind == JsonValueKind.Object && other.String("name") == name)
                return Spliced(start, (int)reader.BytesConsumed, entry);
            hasOthers = true;
        }

        return Spliced(first, first, $"\n    {entry}{(hasOthers ? "," : "")}");

        string Spliced(int start, int end, string middle) =>
            Encoding.UTF8.GetString(bytes.AsSpan(0, start)) + middle + Encoding.UTF8.GetString(bytes.AsSpan(end));
    }

    private static void FindConfigurations(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            var isKey = reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 };
            if (
                isKey
                && reader.ValueTextEquals("configurations")
                && reader.Read()
                && reader.TokenType == JsonTokenType.StartArray
            )
                return;
        }

        throw new JsonException("it has no list of configurations");
    }

    private static string Configuration(string name, string[] tests)
    {
        string[] arguments = [.. Tools.Self[1..], "run", Gdb.Inside.Name, .. tests];
        return $$"""
            {
                  "name": {{Json.Text(name)}},
                  "type": "cppdbg",
                  "request": "launch",
                  "program": {{Json.Text(Program())}},
                  "args": {{Json.Text(arguments)}},
                  "cwd": "${workspaceFolder}",
                  "MIMode": "gdb",
                  "setupCommands": [{ "text": {{Json.Text("source " + Gdb.Script)}} }]
                }
            """;
    }

    private static void WriteGdbInit(string path)
    {
        var lines = File.Exists(path) ? TextFile.Read(path).TrimEnd().Split('\n') : [];
        var others = lines.Where(line =>
            !line.TrimEnd().EndsWith(Path.GetFileName(Gdb.Script), StringComparison.Ordinal)
        );
        AtomicFile.WriteText(path, string.Join('\n', [.. others, $"source {Gdb.Script}", ""]));
        var arguments = string.Join(' ', [.. Tools.Self[1..], "run", Gdb.Inside.Name, "-k", "NAME"]);
        Terminal.Line(
            $"""
            Wrote {Words.ShortPath(path)}; allow it in ~/.gdbinit with `add-auto-load-safe-path {path}`.
            In CLion, add a Custom Build Application with
              executable:        {Program()}
              arguments:         {arguments}
              working directory: {Path.GetDirectoryName(path)}
            """
        );
    }

    private static string Program() => Tools.Find(Tools.Self[0]) ?? Tools.Self[0];
}
