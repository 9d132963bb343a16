namespace LvvSim.Tests.Boards;

public sealed class SuiteOnBoardsTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sample_passes_with_the_references_made_in_process(bool serial)
    {
        var tally = _folder
            .Run("thermostat", Repo.SampleTests, "--color-format", "RGB565")
            .ExpectPassed(21, maySkip: 1)
            .Output.TrimEnd()
            .Split('\n')[^1];
        using var board = serial
            ? Board.Serial("thermostat", "--color-format", "RGB565")
            : Board.Tcp("thermostat", "--color-format", "RGB565");
        _folder.Lvvsim(["run", "--ci", Repo.SampleTests, .. board.Flags]).Expect(0, tally);
    }

    [Fact]
    [Slow]
    public void The_gallery_passes_on_a_board()
    {
        using var board = Board.Tcp("gallery");
        // Setting every value takes too long in real time.
        _folder
            .Lvvsim([
                "run",
                Repo.At("tests", "suites", "gallery"),
                "-k",
                "not every_value",
                "--timeout",
                "120",
                .. board.Flags,
            ])
            .ExpectPassed(62, maySkip: 6);
    }
}
