using System.CommandLine;
using LvvSim;
using LvvSim.Benchmarks;

var lvv = new Option<FileInfo>("--lvv")
{
    Description = "A built LVV, for the rows that compare with it. It listens on every interface",
}.AcceptExistingOnly();
var lvvBoard = new Option<FileInfo>("--lvv-board")
{
    Description =
        "A program that runs native/panel.c with LVV's own agent on port 5555. Without it LVV drives LvvSim's agent, whose clicks take longer",
}.AcceptExistingOnly();
var examples = new Option<FileSystemInfo[]>("--examples")
{
    Description =
        "For one more cold row: a folder of LVV scripts, their app as a library, and as a program with LVV's agent. Needs --lvv",
    Arity = new(3, 3),
    AllowMultipleArgumentsPerToken = true,
}.AcceptExistingOnly();
var firmware = new Option<DirectoryInfo[]>("--firmware")
{
    Description =
        "For the rows build and edit, in place of a generated firmware: the folder of one with its compile commands. Copies of it are run",
}.AcceptExistingOnly();
var tool = new Option<FileInfo>("--tool")
{
    Description = "An installed lvvsim to measure, in place of the checkout's",
}.AcceptExistingOnly();
var only = new Option<string[]>("--only")
{
    Description =
        "Some of: cold, boot, suite, click, idle, tasks, room, checks, sanitize, bits, answers, symbols, compare, scale, build, edit",
    AllowMultipleArgumentsPerToken = true,
};
var command = new RootCommand(
    "Measures LvvSim beside its alternatives, on the LVGL that CMake finds. Run it from the checkout's root."
)
{
    tool,
    lvv,
    lvvBoard,
    examples,
    firmware,
    only,
};
command.SetAction(parsed =>
{
    try
    {
        using var bench = new Bench(
            parsed.GetValue(tool)?.FullName,
            parsed.GetValue(lvv)?.FullName,
            parsed.GetValue(lvvBoard)?.FullName
        );
        (string Name, Action<Bench> Measure)[] rows =
        [
            ("cold", Cold),
            ("boot", RunRows.Boot),
            ("suite", RunRows.Suite),
            ("click", StepRows.Click),
            ("idle", StepRows.Idle),
            ("tasks", StepRows.Tasks),
            ("room", StepRows.Room),
            ("checks", CheckRows.Default),
            ("sanitize", CheckRows.Sanitized),
            ("bits", CheckRows.Narrow),
            ("answers", FakeRows.Answers),
            ("symbols", FakeRows.Symbols),
            ("world", WorldRows.Megabytes),
            ("compare", StepRows.Compare),
            ("scale", ScaleRows.All),
            ("build", each => BuildRows.For(each, parsed.GetValue(firmware) ?? []).ForEach(one => one.Whole())),
            ("edit", each => BuildRows.For(each, parsed.GetValue(firmware) ?? []).ForEach(one => one.Edit())),
        ];
        var stolen = rows.Where(row => parsed.GetValue(only) is not { Length: > 0 } wanted || wanted.Contains(row.Name))
            .Select(row =>
                $"{row.Name} {(StolenTime.During(() => row.Measure(bench)) is { } percent ? $"{percent:0.0}%" : "unknown")}"
            )
            .ToList();
        Console.WriteLine($"\nProcessor time lost to other virtual machines: {string.Join(", ", stolen)}");
        return 0;
    }
    catch (LvvSimException error)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }

    void Cold(Bench bench)
    {
        RunRows.PythonStart(bench);
        RunRows.Cold(bench);
        if (bench.Lvv is not null && parsed.GetValue(examples) is [var scripts, var app, var board])
            RunRows.Cold(bench, new(scripts.FullName, app.FullName, board.FullName));
    }
});
return command.Parse(args).Invoke();
