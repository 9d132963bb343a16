using LvvSim.Building;
using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.DebugInfo;

namespace LvvSim.Tests.Firmware;

/// <summary>Leaving out empty sources and precompiling headers must never change what is built.</summary>
public sealed class ShortCutTests : IDisposable
{
    private const int Many = 10;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Only_sources_that_compile_to_nothing_are_left_out()
    {
        _folder
            .Write("config.h", "#pragma once\n#define ON 1\n#define OFF 0\nint declared(void);")
            .Write("later.h", "#define SEEN 1");
        for (var number = 0; number < Many; number++)
            _folder.Write(
                $"off{number}.c",
                $"#include \"config.h\"\n/* int no; */\n#if OFF\n#include <absent.h>\nint off{number};\n#endif"
            );
        _folder
            .Write("on.c", "#include \"config.h\"\n#if ON\nint on = 1;\n#endif")
            .Write("p_defines.c", "#include \"later.h\"")
            .Write("q_needs_it_undefined.c", "#ifndef SEEN\nint alone = 1;\n#endif")
            .Write("body.h", "#ifdef WHOLE\nint whole = 1;\n#endif")
            .Write("r_implements.c", "#define WHOLE\n#include \"body.h\"");
        var made = BuildBothWays(UnitKind.Lvgl);
        Assert.Equal(
            ["on.c", "q_needs_it_undefined.c", "r_implements.c"],
            made.Where(unit => File.Exists(unit.Output)).Select(NameOf)
        );

        // A source whose only code is in a header spoils the proof, and so nothing is left out.
        _folder.Write("data.h", "int data = 1;").Write("s_data.c", "#include \"data.h\"");
        Assert.All(BuildBothWays(UnitKind.Lvgl), unit => Assert.True(File.Exists(unit.Output)));
    }

    [Fact]
    public void A_header_is_read_early_only_where_nothing_can_tell()
    {
        var padding = string.Concat(Enumerable.Range(0, 20_000).Select(number => $"int declared{number}(void);\n"));
        _folder
            .Write("part.h", "")
            .Write(
                "big.h",
                $"#ifndef BIG_H\n#define BIG_H\n#include \"part.h\"\n#ifndef SIZE\n#define SIZE 1\n#endif\nstruct pair {{ char a; int b; }};\n{padding}#endif"
            )
            .Write(
                "screen.h",
                "#pragma once\n#include <stdint.h>\ntypedef int mine;\n#ifdef FLAT\n#include \"big.h\"\n#else\n#include \"./big.h\"\n#endif"
            );
        for (var number = 0; number < Many; number++)
            _folder.Write($"fit{number}.c", $"#include \"screen.h\"\nint fit{number} = SIZE + sizeof(struct pair);");
        _folder
            .Write("x_configures.c", "#define SIZE 2\n#include \"big.h\"\nint configured = SIZE;")
            .Write("x_tests.c", "#ifdef SIZE\nint early = 1;\n#endif\n#include \"big.h\"\nint tested = 1;")
            .Write("x_packs.c", "#pragma pack(1)\n#include \"big.h\"\nint packed = sizeof(struct pair);")
            .Write("x_never.c", "#if 0\n#include \"big.h\"\n#endif\n#ifdef BIG_H\nint never = 1;\n#endif");
        // GCC does not list what it has taken from a precompiled header.
        var early = BuildBothWays(UnitKind.Firmware)
            .Where(unit => !File.ReadAllText(unit.Output + ".d").Contains("part.h", StringComparison.Ordinal));
        Assert.Equal(
            [.. Enumerable.Range(0, Many).Select(number => $"fit{number}.c"), "x_never.c"],
            early.Select(NameOf)
        );
    }

    private static string NameOf(Unit unit) => Path.GetFileName(unit.Source);

    private static string ContentOf(Unit unit)
    {
        if (!File.Exists(unit.Output))
            return "";
        using var image = ElfImage.Open(unit.Output)!;
        var symbols = image.Symbols(name => name != "" && !name.EndsWith(".c", StringComparison.Ordinal)).Keys;
        return string.Concat(symbols.Order())
            + Convert.ToHexString([.. image.Section(".text"), .. image.Section(".data")]);
    }

    /// <returns>The units of the build with short cuts.</returns>
    private List<Unit> BuildBothWays(UnitKind kind)
    {
        Repo.NeedTool("gcc");
        var (quick, plain) = (Build(kind, takesShortCuts: true), Build(kind, takesShortCuts: false));
        Assert.Equal(plain.Select(ContentOf), quick.Select(ContentOf));
        return quick;
    }

    private List<Unit> Build(UnitKind kind, bool takesShortCuts)
    {
        var output = Directory.CreateDirectory(_folder[$"{Guid.NewGuid()}"]);
        var recipe = CompilerFacts.Ask("gcc", isCxx: false).Recipe(_folder.Root, ["-w", "-O1"]);
        var sources = Directory.GetFiles(_folder.Root, "*.c").Order(StringComparer.Ordinal);
        var units = sources
            .Select(source => new Unit(
                source,
                Path.Combine(output.FullName, Path.GetFileName(source) + ".o"),
                recipe,
                kind
            ))
            .ToList();
        var scratch = output.CreateSubdirectory("scratch").FullName;
        var run = new CompileRun(
            new(new(), new FileIndex([]), _folder.Root),
            new(null, default),
            scratch,
            _ => { },
            default
        )
        {
            TakesShortCuts = takesShortCuts,
        };
        Assert.Empty(run.Run(units));
        return units;
    }
}
