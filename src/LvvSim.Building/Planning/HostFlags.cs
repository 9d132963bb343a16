using LvvSim.Building.Commands;
using LvvSim.Building.Database;
using LvvSim.Building.Inputs;
using LvvSim.Configuration;

namespace LvvSim.Building.Planning;

/// <summary>Turns a firmware's flags into options for the computer's compiler.</summary>
internal sealed class HostFlags(
    FirmwareSettings firmware,
    Toolchain toolchain,
    IReadOnlyList<Sdk> sdks,
    string? lvglFolder
)
{
    /// <summary>A folder with one of these belongs to the cross compiler or its C library.</summary>
    private static readonly string[] OfToolchain =
    [
        "stdio.h",
        "stdint.h",
        "stddef.h",
        "cstdio",
        "bits/c++config.h",
        "syslimits.h",
    ];

    private readonly Dictionary<string, string?> _folders = [];
    private readonly Dictionary<(string, bool), string> _standards = [];

    /// <summary>The names of the headers that the platform replaces.</summary>
    private readonly HashSet<string> _replaced =
    [
        .. sdks.Select(sdk => Path.Combine(sdk.Folder, "include"))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.h"))
            .Select(header => Path.GetFileName(header)),
    ];

    /// <summary>The folders on whose content or absence the options depend.</summary>
    public HashSet<string> Inputs { get; } = [];

    /// <summary>Firmware is written for 32-bit pointers and its own compiler's warnings.</summary>
    public static string[] Lenient(CompilerFacts compiler) =>
        compiler switch
        {
            { IsCxx: true, IsClang: true } => ["-w", "-Wno-everything", "-fms-extensions"],
            { IsCxx: true } => ["-w", "-fpermissive", "-Wno-narrowing"],
            { IsClang: true } => ["-w", "-Wno-everything", "-fcommon"],
            // GCC 14 made errors of implicit declarations, of missing return values and of mixing pointers with numbers.
            { Major: >= 14 } => ["-w", "-fcommon", "-fpermissive"],
            _ => ["-w", "-fcommon"],
        };

    /// <summary>For a file of the firmware.</summary>
    public string[] For(CommandFlags flags, CompilerFacts compiler, params IEnumerable<string> more)
    {
        var fitsLanguage = flags.Standard?.Contains("++", StringComparison.Ordinal) == flags.IsCxx;
        string[] newlib = flags.IsBareMetal ? ["-include", Short(Runtime.NewlibHeader)] : [];
        return
        [
            // Less would leave the inline functions of C undefined, and more would blur stacks.
            "-O1",
            .. Lenient(compiler),
            .. fitsLanguage ? [Standard(flags.Standard!, flags.IsCxx)] : UsualStandard(compiler),
            .. newlib,
            .. Preprocessing(flags),
            .. flags.Dialect,
            .. more,
            .. firmware.Flags,
        ];
    }

    /// <summary>For a file of LvvSim that must see the same configuration as <paramref name="flags"/>.</summary>
    public string[] ForOwn(CommandFlags flags) =>
        [
            "-O1",
            "-w",
            .. Preprocessing(flags),
            .. lvglFolder is null ? [] : (string[])["-I" + Short(lvglFolder)],
            .. firmware.Flags.Where(flag => !flag.StartsWith("-std=", StringComparison.Ordinal)),
        ];

    /// <summary>For a file of LvvSim that includes nothing of the firmware.</summary>
    public string[] ForPlain() =>
        [
            "-O1",
            "-w",
            .. firmware.Flags.Where(flag =>
                flag.StartsWith("-stdlib=", StringComparison.Ordinal) || flag.StartsWith("-f", StringComparison.Ordinal)
            ),
        ];

    /// <summary>The path by which an SDK's source finds the platform's headers in place of its neighbours.</summary>
    public string Shadowed(string source) =>
        Usable(Path.GetDirectoryName(source)!) is { } folder ? Path.Combine(folder, Path.GetFileName(source)) : source;

    /// <summary>From GCC 15 on C is C23, which refuses what firmware has long done, such as defining bool.</summary>
    private static string[] UsualStandard(CompilerFacts compiler) =>
        compiler is { IsGcc: true, IsCxx: false, Major: >= 15 } ? ["-std=gnu17"] : [];

    private static bool HasAny(string folder, IEnumerable<string> names) =>
        names.Any(name => File.Exists(Path.Combine(folder, name)));

    private IEnumerable<string> Preprocessing(CommandFlags flags) =>
        [
            .. flags.HasUnsignedChar ? ["-funsigned-char"] : (string[])[],
            // Libraries choose their back end by these. So does libc++, which must be told instead.
            .. flags.IsBareMetal
                ?
                [
                    "-U__linux__",
                    "-U__linux",
                    "-Ulinux",
                    "-U__unix__",
                    "-U__unix",
                    "-Uunix",
                    "-D_LIBCPP_HAS_THREAD_API_PTHREAD",
                ]
                : (string[])[],
            .. flags.Defines.Where(define => lvglFolder is not null || !IsAboutLvglConfiguration(define)),
            .. firmware.Include.Select(folder => "-I" + Short(folder)),
            .. flags
                .Folders.Distinct()
                .Select(folder => Usable(folder.Path) is { } path ? folder.Option + Short(path) : null)
                .OfType<string>(),
            .. flags.Preludes.Select(Short),
        ];

    // An installed LVGL has been built with its own configuration, which the firmware must then see too.
    private static bool IsAboutLvglConfiguration(string define) =>
        define.AsSpan(2).StartsWith("LV_") && !define.Contains("INCLUDE_SIMPLE", StringComparison.Ordinal);

    private string Standard(string asked, bool isCxx) =>
        _standards.TryGetValue((asked, isCxx), out var known)
            ? known
            : _standards[(asked, isCxx)] = toolchain.Standard(asked, isCxx);

    private string? Usable(string folder) =>
        _folders.TryGetValue(folder, out var known) ? known : _folders[folder] = Examine(folder);

    private string? Examine(string folder)
    {
        var isOutside =
            !Paths.IsWithin(folder, firmware.Root)
            || Paths.Above(folder + "/.").TakeWhile(above => above != firmware.Root).Any(Origins.IsReplaced);
        // A folder of the project that is missing may be made later.
        if (!Directory.Exists(folder) && !isOutside)
            return folder;
        if (!Directory.Exists(folder))
        {
            Inputs.Add(folder);
            return null;
        }

        if (isOutside && HasAny(folder, OfToolchain.Concat(sdks.SelectMany(sdk => sdk.Hides))))
            return null;
        return isOutside && HasAny(folder, _replaced) ? Shadow(folder) : folder;
    }

    /// <summary>
    /// A header finds its neighbours before any others, so the SDK's folder is shown through links, less the
    /// headers that the platform replaces.
    /// </summary>
    private string Shadow(string folder)
    {
        Inputs.Add(folder);
        var entries = Directory
            .EnumerateFileSystemEntries(folder)
            .Where(entry => !_replaced.Contains(Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal)
            .ToList();
        var shadow = Path.Combine(firmware.BuildFolder, "headers", $"{Digest.Of(entries)}");
        Directory.CreateDirectory(shadow);
        foreach (var entry in entries)
        {
            var link = new FileInfo(Path.Combine(shadow, Path.GetFileName(entry)));
            if (link.LinkTarget is null)
                link.CreateAsSymbolicLink(entry);
        }

        return shadow;
    }

    private string Short(string path) => Paths.InCommand(firmware.Root, path);
}
