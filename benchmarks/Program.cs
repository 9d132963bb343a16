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
var only = new Option<string[]>("--only")
{
    Description = "Some of: cold, suite, click, compare, scale",
    AllowMultipleArgumentsPerToken = true,
};
var command = new RootCommand(
    "Measures LvvSim beside its alternatives, on the LVGL that CMake finds. Run it from the checkout's root."
)
{
    lvv,
    lvvBoard,
    only,
};
command.SetAction(parsed =>
{
    try
    {
        using var bench = new Bench(parsed.GetValue(lvv)?.FullName, parsed.GetValue(lvvBoard)?.FullName);
        (string Name, Action<Bench> Measure)[] rows =
        [
            ("cold", Rows.Cold),
            ("suite", Rows.Suite),
            ("click", Rows.Click),
            ("compare", Rows.Compare),
            ("scale", Rows.Scale),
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
});
return command.Parse(args).Invoke();
