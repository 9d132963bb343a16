using System.CommandLine;
using LvvSim.Building.Database;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Cli.Init;

internal static class InitCommand
{
    public static Command Create()
    {
        var database = new Option<string>("--compile-commands")
        {
            Description = $"The firmware's {CompileDatabase.FileName} [found here or in a build folder]",
            HelpName = "FILE",
        };
        var entry = new Option<string>("--entry")
        {
            Description = "The function that starts the app, or builds its UI [found in the sources]",
            HelpName = "FUNCTION",
        };
        var name = new Option<string>("--name")
        {
            Description = "Without a database, the app library's name [my_ui]",
            HelpName = "NAME",
        };
        var editor = new Option<string>("--editor")
        {
            Description = "Set up debugging in this editor. In a project that has its lvvsim.toml, do nothing else",
        }.AcceptOnlyFromAmong(Editors.Names);
        var sources = new Argument<string[]>("SOURCE")
        {
            Description = "Build these files, and use no database",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new Command(
            "init",
            "Find out how to build the firmware here, and write lvvsim.toml and a first test"
        )
        {
            sources,
            database,
            entry,
            name,
            editor,
        };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                if (parsed.GetValue(editor) is { } chosen)
                {
                    var project = parsed.ReadConfig().Folder;
                    Editors.SetUp(chosen, project ?? Environment.CurrentDirectory);
                    if (project is not null)
                        return ExitStatus.Passed;
                }

                var given = parsed.GetValue(sources) ?? [];
                if (
                    Array.Find([parsed.GetValue(name), parsed.GetValue(entry)], word =>
                        word is not null && !FirmwareTables.Identifier().IsMatch(word)
                    ) is
                    { } bad
                )
                    throw new SetupException($"{Words.Quote(bad)} is not a C identifier");
                if (Array.Find(given, file => !File.Exists(file)) is { } missing)
                    throw new SetupException($"{missing} does not exist");
                var usesNone = given.Length > 0 || parsed.GetValue(name) is not null;
                if (usesNone && parsed.GetValue(database) is not null)
                    throw new SetupException("--compile-commands goes with neither --name nor source files");
                new Scaffold(parsed.Flags(), cancellation)
                {
                    Database = usesNone
                        ? null
                        : parsed.GetValue(database) ?? CompileDatabase.Find(Environment.CurrentDirectory),
                    Entry = parsed.GetValue(entry),
                    Name = parsed.GetValue(name) ?? "my_ui",
                    Sources = Array.ConvertAll(given, Path.GetFullPath),
                }.Run();
                return ExitStatus.Passed;
            })
        );
        return command;
    }
}
