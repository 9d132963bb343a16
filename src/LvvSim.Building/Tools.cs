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

    /// <summary>Changes when the tool is replaced, which then plans, mends and fakes in its own way.</summary>
    public static string OwnIdentity =>
        string.Join(' ', Self.Append(Path.Combine(AppContext.BaseDirectory, "LvvSim.Building.dll")).Select(IdentityOf));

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
        Dictionary<string, string?>? environment = null,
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
                    // A compiler takes its working folder from here, if that is a way to the same place.
                    .Set("PWD", null)
                    .Set(environment ?? [])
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

    /// <summary>Changes when the program is replaced.</summary>
    public static string IdentityOf(string program)
    {
        var stamp = FileStamp.Of(program);
        return $"{program} {stamp.Size} {stamp.Modified}";
    }

    /// <summary>Leaves a file that already holds the text untouched, so that nothing is rebuilt for it.</summary>
    public static bool WriteIfChanged(string path, string text) => WriteIfChanged(path, Encoding.UTF8.GetBytes(text));

    public static bool WriteIfChanged(string path, byte[] bytes)
    {
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            return false;
        AtomicFile.Write(path, bytes);
        return true;
    }
}
