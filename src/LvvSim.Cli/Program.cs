using System.CommandLine;
using LvvSim;
using LvvSim.Cli;
using LvvSim.Cli.Commands;
using LvvSim.Cli.Init;
using LvvSim.Running.Executing;
using LvvSim.Support;

// Compiled ahead of time, .NET 10 spins for ever if two threads race to read its settings first.
_ = AppContext.GetData("");
if (!Installation.IsNative && args.Contains("run"))
    HeadStart.Begin();

var root = new Command("lvvsim", "Tests LVGL user interfaces in-process and on boards.")
{
    RunCommand.Create(),
    DemoCommand.Create(),
    ServeCommands.Serve(),
    ServeCommands.Review(),
    McpCommand.Create(),
    ResultCommands.Approve(),
    ResultCommands.Trace(),
    ResultCommands.Merge(),
    ExploreCommands.Explore(),
    ExploreCommands.Audit(),
    TokenCommand.Create(),
    InitCommand.Create(),
    BuildCommands.Build(),
    DoctorCommand.Create(),
    TargetsCommand.Create(),
    InspectCommands.Ping(),
    InspectCommands.Tree(),
    InspectCommands.Screenshot(),
    InspectCommands.Symbols(),
    BuildCommands.CMakeDir(),
    BuildCommands.Link(),
    BuildCommands.Mend(),
    BuildCommands.ConvertSketch(),
    BridgeCommand.Create(),
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
};
SettingOptions.AddGlobal(root);

var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
try
{
    if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        throw new SetupException($"{parsed.Errors[^1].Message.TrimEnd('.')}; see lvvsim --help");
    var status = parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    return args.Length == 0 ? ExitStatus.Unusable : status;
}
catch (Exception error)
    when (error is LvvSimException or IOException or UnauthorizedAccessException || ErrorKinds.IsMistake(error))
{
    Terminal.Error(error.Message);
    return ExitStatus.Unusable;
}
catch (OperationCanceledException)
{
    Terminal.Error("interrupted");
    return ExitStatus.Interrupted;
}
