using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using CliWrap;

namespace LvvSim.Building;

/// <param name="Output">Standard output and errors, in the order they came.</param>
internal sealed record ToolResult(int Status, string Output)
{
    public bool Succeeded => Status == 0;
}

/// <summary>Finds and runs the computer's build tools.</summary>
internal static class Tools
{
    private const int MaxOutput = 16 << 20;

    /// <summary>LvvSim's own C sources and CMake files, which lie beside the tool.</summary>
    public static string NativeFolder => Path.Combine(AppContext.BaseDirectory, "native");

    public static string CMakeFolder => Path.Combine(AppContext.BaseDirectory, "cmake");

    /// <summary>The words that run this tool.</summary>
    public static string[] Self =>
        [
            Path.GetFullPath(
                Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")
            ),
            Path.Combine(AppContext.BaseDirectory, "LvvSim.Cli.dll"),
        ];

    /// <summary>The program's path, or null if it is not installed.</summary>
    public static string? Find(string name)
    {
        if (name.Contains('/', StringComparison.Ordinal))
            return File.Exists(name) ? Path.GetFullPath(name) : null;
        return (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder =>
                Path.GetFullPath(Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            )
            .FirstOrDefault(File.Exists);
    }

    public static ToolResult Run(
        IReadOnlyList<string> command,
        string? folder = null,
        Action<string>? onLine = null,
        CancellationToken cancellation = default
    )
    {
        var output = new StringBuilder();
        var lines = PipeTarget.ToDelegate(
            line =>
            {
                lock (output)
                {
                    if (output.Length < MaxOutput)
                        output.Append(line).Append('\n');
                    onLine?.Invoke(line);
                }
            },
            Encoding.UTF8
        );
        try
        {
            var result = Cli.Wrap(command[0])
                .WithArguments(command.Skip(1))
                .WithWorkingDirectory(folder ?? Environment.CurrentDirectory)
                // Their messages and progress are read here.
                .WithEnvironmentVariables(variables =>
                    variables
                        .Set("LC_ALL", "C")
                        .Set("NINJA_STATUS", "[%f/%t] ")
                        .Set("MAKEFLAGS", null)
                        .Set("CLICOLOR_FORCE", null)
                )
                .WithStandardOutputPipe(lines)
                .WithStandardErrorPipe(lines)
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(cancellation)
                .GetAwaiter()
                .GetResult();
            return new(result.ExitCode, output.ToString());
        }
        catch (Win32Exception error)
        {
            throw new SetupException($"cannot run {command[0]}; is it installed?", error);
        }
    }

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];

    /// <summary>Leaves a file that already holds the text untouched, so that nothing is rebuilt for it.</summary>
    public static bool WriteIfChanged(string path, string text)
    {
        if (File.Exists(path) && File.ReadAllText(path) == text)
            return false;
        Support.AtomicFile.WriteText(path, text);
        return true;
    }
}
