using System.Security.Cryptography;
using System.Text;
using CliWrap;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>Finds and runs the computer's build tools.</summary>
internal static class Tools
{
    /// <summary>LvvSim's own C sources and CMake files, which lie beside the tool.</summary>
    public static string NativeFolder => Path.Combine(AppContext.BaseDirectory, "native");

    public static string CMakeFolder => Path.Combine(AppContext.BaseDirectory, "cmake");

    /// <summary>The words that run this tool.</summary>
    public static string[] Self => Installation.Command("LvvSim.Cli", "lvvsim");

    /// <summary>The program's path, or null if it is not installed.</summary>
    public static string? Find(string name)
    {
        if (Path.GetFileName(name) != name)
            return File.Exists(name) ? Path.GetFullPath(name) : null;
        return (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, Installation.ProgramName(name))))
            .FirstOrDefault(File.Exists);
    }

    public static ChildResult Run(
        IReadOnlyList<string> command,
        string? folder = null,
        Action<string>? onLine = null,
        CancellationToken cancellation = default
    )
    {
        var tool = Cli.Wrap(command[0])
            .WithArguments(command.Skip(1))
            .WithWorkingDirectory(folder ?? Environment.CurrentDirectory)
            // Their messages and progress are read here.
            .WithEnvironmentVariables(variables =>
                variables
                    .Set("LC_ALL", "C")
                    .Set("NINJA_STATUS", "[%f/%t] ")
                    .Set("MAKEFLAGS", null)
                    .Set("CLICOLOR_FORCE", null)
            );
        try
        {
            return ChildProcess.Run(tool, onLine, cancellation);
        }
        catch (CannotStartException error)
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
        AtomicFile.WriteText(path, text);
        return true;
    }
}
