using System.Buffers.Binary;
using System.Runtime.InteropServices;
using LvvSim.DebugInfo;

namespace LvvSim.Targets.Native;

/// <summary>Says in one line why a file cannot be loaded as an app; the system's loader rarely does.</summary>
internal static class AppFile
{
    /// <summary>A project names its app libNAME.so on every system. MinGW writes libNAME.dll, and MSVC NAME.dll.</summary>
    public static string Locate(string path)
    {
        if (!OperatingSystem.IsWindows() || Path.Exists(path))
            return path;
        var name = Path.GetFileNameWithoutExtension(path);
        var other = name.StartsWith("lib", StringComparison.Ordinal) ? name["lib".Length..] : "lib" + name;
        var folder = Path.GetDirectoryName(path) ?? "";
        string[] candidates = [Path.Combine(folder, name + ".dll"), Path.Combine(folder, other + ".dll")];
        return Array.Find(candidates, File.Exists) ?? path;
    }

    /// <summary>Whether it is built with LvvSim's platform, as far as a file that is not loaded tells.</summary>
    public static bool MayHavePlatform(string file)
    {
        const string OfAgent = "lvs_anchor",
            OfKernel = "lvs_current";
        using var image = ElfImage.Open(file);
        if (image is null)
            return false;
        var names = image.Symbols(name => name is OfAgent or OfKernel);
        var isStripped = !names.ContainsKey(OfAgent);
        return isStripped || names.ContainsKey(OfKernel);
    }

    public static void Check(string file)
    {
        var path = PinnedApp.WithOriginalNames(file);
        if (Directory.Exists(file))
            throw new SetupException($"{path} is a folder; --app takes the library that lvvsim_add_app builds");
        if (!File.Exists(file))
            throw new SetupException($"{path} does not exist; build it first, or correct --app");
        if (!OperatingSystem.IsLinux())
            return;

        Span<byte> header = stackalloc byte[64];
        long length;
        try
        {
            using var handle = File.OpenHandle(file);
            length = RandomAccess.GetLength(handle);
            RandomAccess.Read(handle, header, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SetupException($"cannot read {path}: {error.Message}", error);
        }

        if (!header.StartsWith("\u007fELF"u8))
            throw new SetupException($"{path} is not a shared library; build the app with lvvsim_add_app");
        var machine =
            header[5] == 2
                ? BinaryPrimitives.ReadUInt16BigEndian(header[18..])
                : BinaryPrimitives.ReadUInt16LittleEndian(header[18..]);
        var cpu = machine switch
        {
            3 => "X86",
            40 => "Arm",
            62 => "X64",
            94 => "Xtensa",
            183 => "Arm64",
            243 => "RiscV64",
            _ => $"ELF machine {machine}",
        };
        var isNarrow = cpu == "X86" && RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if (!isNarrow && cpu != RuntimeInformation.ProcessArchitecture.ToString())
        {
            throw new SetupException(
                $"{path} is built for another CPU ({cpu}, not {RuntimeInformation.ProcessArchitecture}); build it with this computer's compiler"
            );
        }

        // Loading a library that is cut short ends in a bus error. Its section table comes last.
        var sections =
            header[4] == 2
                ? BinaryPrimitives.ReadInt64LittleEndian(header[40..])
                : BinaryPrimitives.ReadUInt32LittleEndian(header[32..]);
        if (sections > length)
            throw new SetupException($"{path} is cut short; is it still being built?");
    }

    public static SetupException Explain(string path, Exception failure)
    {
        const string Undefined = "undefined symbol: ";
        var cause = failure.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[
            ^1
        ];
        var at = cause.IndexOf(Undefined, StringComparison.Ordinal);
        return new(
            at < 0
                ? $"cannot load {path}: {cause}"
                : $"{path} has an undefined symbol, {cause[(at + Undefined.Length)..]}; add its source, or a fake of it, to lvvsim_add_app",
            failure
        );
    }
}
