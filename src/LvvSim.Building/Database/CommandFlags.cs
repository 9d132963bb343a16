using System.Text.RegularExpressions;

namespace LvvSim.Building.Database;

/// <param name="Option">-I, -isystem, -iquote or -idirafter.</param>
internal sealed record IncludeFolder(string Option, string Path);

/// <summary>
/// What a compile command means for the source. Only options that are known to be harmless are taken, so a database
/// can neither tie the build to its chip nor have a program or a plugin run.
/// </summary>
internal sealed partial record CommandFlags
{
    private static readonly string[] FolderOptions = ["-isystem", "-iquote", "-idirafter", "-I"];
    private static readonly string[] WithValue =
    [
        .. FolderOptions,
        "-iprefix",
        "-iwithprefixbefore",
        "-iwithprefix",
        "-include",
        "-imacros",
        "-D",
        "-U",
        "-x",
    ];

    /// <summary>Their values are options of another program, or no options at all.</summary>
    private static readonly string[] SkippedWithValue =
    [
        "-o",
        "-MF",
        "-MT",
        "-MQ",
        "-Xclang",
        "-Xassembler",
        "-Xlinker",
        "-Xpreprocessor",
        "-include-pch",
        "-wrapper",
        "-isysroot",
    ];

    public List<string> Defines { get; } = [];

    public List<IncludeFolder> Folders { get; } = [];

    /// <summary>-include and -imacros, each followed by its file.</summary>
    public List<string> Preludes { get; } = [];

    /// <summary>Options that change the language, such as -fno-rtti.</summary>
    public List<string> Dialect { get; } = [];

    public string? Standard { get; private set; }

    public bool IsCxx { get; private set; }

    /// <summary>The compiler is for a microcontroller, with 32-bit pointers and a C library of its own.</summary>
    public bool IsBareMetal { get; private init; }

    /// <summary>It is a microcontroller's, and none of the few with 64 bits.</summary>
    public bool IsNarrow { get; private init; }

    /// <summary>Plain char is unsigned on the target, as on Arm, RISC-V and Xtensa.</summary>
    public bool HasUnsignedChar { get; private init; }

    public static CommandFlags Read(CompileCommand command)
    {
        var words = command.Words.Value;
        var compiler = words
            .TakeWhile(word => !word.StartsWith('-'))
            .Take(2)
            .Select(word => word.Split('/', '\\')[^1])
            .FirstOrDefault(name => !name.Contains("ccache", StringComparison.Ordinal))
            ?? "";
        var target = string.Join(
            ' ',
            words
                .Where(
                    (word, at) =>
                        word.StartsWith("-m", StringComparison.Ordinal)
                        || word.StartsWith("--target", StringComparison.Ordinal)
                        || (at > 0 && words[at - 1] == "-target")
                )
                .Prepend(compiler)
        );
        var isBareMetal = BareMetal().IsMatch(target) && !target.Contains("linux", StringComparison.Ordinal);
        var flags = new CommandFlags
        {
            IsCxx = Paths.IsCxx(command.File) || compiler.Contains("++", StringComparison.Ordinal),
            IsBareMetal = isBareMetal,
            IsNarrow = isBareMetal && (target.Contains("rv32", StringComparison.Ordinal) || !Wide().IsMatch(target)),
            HasUnsignedChar = UnsignedChar().IsMatch(target),
        };
        var prefix = "";
        for (var at = 1; at < words.Count; at++)
        {
            var word = words[at].StartsWith("-Wp,-D", StringComparison.Ordinal) ? words[at].Split(',')[1] : words[at];
            if (SkippedWithValue.Contains(word))
            {
                at++;
            }
            else if (Array.Find(WithValue, option => word.StartsWith(option, StringComparison.Ordinal)) is { } option)
            {
                var value = word.Length > option.Length ? word[option.Length..] : words.ElementAtOrDefault(++at) ?? "";
                if (option == "-iprefix")
                    prefix = value;
                else if (value != "")
                    flags.Take(
                        option,
                        option.StartsWith("-iwith", StringComparison.Ordinal) ? prefix + value : value,
                        command
                    );
            }
            else if (LanguageStandard().Match(word) is { Success: true } standard)
            {
                flags.Standard = "-std=" + standard.Groups[1].Value;
            }
            else if (DialectOption().IsMatch(word))
            {
                flags.Dialect.Add(word);
            }
        }

        return flags;
    }

    /// <summary>The same, for a file in either language.</summary>
    public CommandFlags For(bool isCxx) => this with { IsCxx = isCxx };

    public bool Defined(string macro) =>
        Defines.Exists(define => define == "-D" + macro || define.StartsWith($"-D{macro}=", StringComparison.Ordinal));

    private void Take(string option, string value, CompileCommand command)
    {
        switch (option)
        {
            case "-x":
                IsCxx = value == "c++";
                break;
            case "-D" or "-U":
                // The first would bypass the C layer, and the build sets LvvSim's own.
                if (
                    !value.StartsWith("_FORTIFY_SOURCE", StringComparison.Ordinal)
                    && !value.StartsWith("LVVSIM_", StringComparison.Ordinal)
                )
                    Defines.Add(option + value);
                break;
            case "-include" or "-imacros":
                // A name that is no file here is looked for among the headers.
                var isFile = File.Exists(command.Locate(value)) || value[0] is '@' or '-';
                Preludes.AddRange([option, isFile ? command.Locate(value) : value]);
                break;
            default:
                Folders.Add(new(FolderOptions.Contains(option) ? option : "-I", command.Locate(value)));
                break;
        }
    }

    [GeneratedRegex(
        @"none-(eabi|elf)|-elf\b|zephyr-eabi|xtensa|riscv32|^avr-|armclang|cortex-m|rv32|-mthumb|-mlongcalls"
    )]
    private static partial Regex BareMetal();

    [GeneratedRegex(@"aarch64|riscv64|rv64|x86_64")]
    private static partial Regex Wide();

    [GeneratedRegex(@"^arm|=(arm|thumb)|aarch64|cortex|xtensa|riscv|rv32|rv64|-mthumb|-mlongcalls")]
    private static partial Regex UnsignedChar();

    [GeneratedRegex(@"^--?std=([a-z0-9+:]+)\z")]
    private static partial Regex LanguageStandard();

    [GeneratedRegex(
        @"^-f(no-)?((un)?signed-char|exceptions|rtti|ms-extensions|gnu89-inline|wrapv|char8_t|coroutines|threadsafe-statics|strict-aliasing|delete-null-pointer-checks|concepts|(input|exec)-charset=[\w.-]+)\z"
    )]
    private static partial Regex DialectOption();
}
