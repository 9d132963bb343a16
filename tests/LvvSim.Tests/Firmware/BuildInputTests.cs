using System.Text;
using LvvSim.Building;
using LvvSim.Building.Database;
using LvvSim.Building.Inputs;
using LvvSim.Building.Mending;
using LvvSim.Building.Staleness;
using LvvSim.Support;

namespace LvvSim.Tests.Firmware;

/// <summary>The readers by which a build knows what goes into it.</summary>
public sealed class BuildInputTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Includes_are_found_where_the_compiler_finds_them()
    {
        string[] pieces =
        [
            "#include \"N.h\"\n",
            " # /* c */ include <N.h> // c\r\n",
            "#include \\\n \"N.h\"\n",
            "/* a\n#include \"N.h\" */\n",
            "// a \\\n#include \"N.h\"\n",
            "auto vN = \"/* \\\" //\";\n",
            "auto vN = R\"x(\n#include \"N.h\"\n)\" )x\";\n",
            "auto vN = '\"' + 1'000; /* ' */\n",
            "#define DN(include) \\\n  #include \"N.h\"\n",
            "#pragma it's\n",
        ];
        var random = new Random(23);
        var text = string.Concat(
            Enumerable
                .Range(0, 400)
                .Select(number =>
                    pieces[random.Next(pieces.Length)].Replace("N", $"{number}", StringComparison.Ordinal)
                )
        );
        _folder.Write("a.cpp", text);
        for (var number = 0; number < 400; number++)
            _folder.Write($"{number}.h", "");
        var rule = _folder.Exec("c++", "-w", "-std=c++17", "-I.", "-MM", "a.cpp").Expect(0).Output;
        var found = Include.AllIn(new(File.ReadAllBytes(_folder["a.cpp"]))).Select(include => include.Name);
        Assert.Equal(DependencyFile.Parse(rule).Skip(1).Select(Path.GetFileName), found);
    }

    [Fact]
    public void Any_bytes_can_be_outlined_and_searched_for_obstacles()
    {
        string[] pieces =
        [
            "#",
            "include",
            "\"",
            "'",
            "<",
            ">",
            "\\",
            "\n",
            "\r",
            "/*",
            "*/",
            "//",
            "R\"",
            "(",
            ")",
            "[",
            "]",
            " ",
            "1",
            "asm",
            "sizeof",
            "é",
            "# 1 \"a\"",
        ];
        var random = new Random(29);
        for (var round = 0; round < 5000; round++)
        {
            var bytes = Encoding.Latin1.GetBytes(string.Concat(random.GetItems(pieces, random.Next(20))));
            var code = new Preprocessed([.. bytes, (byte)'\n']);
            Assert.All(Obstacle.In(code), obstacle =>
                Assert.InRange(code.FrameOf(obstacle.Start, obstacle.End).Count(), 0, bytes.Length)
            );
            var outline = new Outline(bytes);
            Assert.All(Include.AllIn(outline), include => Assert.NotEmpty(include.Name));
            Assert.All(outline.Parts, part => Assert.All(outline.Words(part), Assert.NotEmpty));
        }
    }

    [Fact]
    public void The_names_in_a_dependency_file_read_back()
    {
        var random = new Random(31);
        var names = Enumerable
            .Range(0, 50)
            .Select(number => $"{new string(random.GetItems("a #$(&',é".AsSpan(), 6))}{number}.h")
            .ToList();
        names.ForEach(name => _folder.Write(name, ""));
        _folder.Write("a.c", string.Concat(names.Select(name => $"#include \"{name}\"\n")));
        Assert.Equal(["a.c", .. names], DependencyFile.Parse(_folder.Exec("cc", "-MM", "-MP", "a.c").Expect(0).Output));
    }

    [Fact]
    public void A_ledger_reads_back_and_a_damaged_one_is_empty()
    {
        var ledger = new Ledger
        {
            Files =
            {
                [_folder["a.c"]] = KnownFile.Read(
                    _folder.Write("a.c", "#include <é.h>")["a.c"],
                    new(EntryKind.File, 1, 2, 3, 4)
                ),
            },
        };
        ledger.Outputs["a.o"] = new(Digest.Of("key"), null, ["extra"], ["mend"]);
        LedgerFile.Save(ledger, _folder.Root);
        var read = LedgerFile.Load(_folder.Root);
        Assert.Equivalent(ledger.Outputs["a.o"], read.Outputs["a.o"], strict: true);
        Assert.Equal([new("é.h", IncludeKind.Angled)], read.Files[_folder["a.c"]].Includes);

        var (whole, random) = (File.ReadAllBytes(_folder["lvvsim.ledger"]), new Random(37));
        for (var round = 0; round < 100; round++)
        {
            var damaged = whole[..random.Next(1, whole.Length + 1)];
            damaged[random.Next(damaged.Length)] ^= 1;
            File.WriteAllBytes(_folder["lvvsim.ledger"], damaged);
            Assert.Empty(LedgerFile.Load(_folder.Root).Outputs);
        }
    }

    [Theory]
    [InlineData("fakes = ['a', 'b', 'c']", "fakes = ['a', 'c']")]
    [InlineData("fakes = 'b' # one", "fakes = [] # one")]
    [InlineData("fakes = [\n  'a',\n  'b'\n]", "fakes = [\n  'a',\n]")]
    public void A_fake_is_dropped_from_a_list_in_any_layout(string before, string after)
    {
        BuildRecord.Drop(_folder.Write("record.toml", before)["record.toml"], ["b"]);
        Assert.Equal(after + "\n", _folder.Read("record.toml"));
    }

    [Theory]
    [InlineData("#ifdef ESP_PLATFORM\n#include <esp_log.h>\n#endif", "posix")]
    [InlineData("#include <FreeRTOS.h>", "freertos")]
    public void A_program_for_Linux_gets_only_the_layers_that_it_must_include(string includes, string layer)
    {
        var flags = CommandFlags.Read(new("main.c", new(["mips-linux-gnu-gcc"]), path => path));
        Assert.Equal(
            [layer],
            StartUp.LayersFor("main", new Dictionary<string, string> { ["main.c"] = includes }, [flags])
        );
    }

    /// <summary>No link would miss a file that holds only wrappers.</summary>
    [Fact]
    public void Every_file_that_sees_LVGL_is_part_of_one_that_is_compiled()
    {
        var included =
            File.ReadAllText(Repo.At("native", "ports", "lvs_lvgl_port.c"))
            + File.ReadAllText(Repo.At("native", "app", "lvs_lvgl_host.c"));
        var folders = Directory.GetDirectories(Repo.At("native"), "lvgl", SearchOption.AllDirectories);
        var parts = folders.SelectMany(folder => Directory.GetFiles(folder, "*.c")).ToList();
        Assert.NotEmpty(parts);
        Assert.All(parts, part => Assert.Contains($"/{Path.GetFileName(part)}\"", included, StringComparison.Ordinal));
    }

    [Fact]
    public void A_firmware_gets_the_files_and_definitions_that_lvvsim_add_app_gives()
    {
        using var project = new TinyFirmware();
        project.Write("main.c", "void app_main(void) {}").Database(["main.c"]).Write("lvvsim.build.toml", "");
        project
            .Write("lvvsim.toml", "[firmware]\ncompile_commands = 'compile_commands.json'")
            .Lvvsim("build")
            .Expect(0);
        var direct = LedgerFile
            .Load(project[".lvvsim/build"])
            .Plan!.Units.Select(unit => (unit.Source, Words: unit.Recipe.Words.AsEnumerable()));
        var byCMake = CompileDatabase
            .LoadCMakes(Path.Combine(TestApps.Usual.Folder, CompileDatabase.FileName))
            .Where(command =>
                command.Words.Value.Exists(word => word.Contains("/kernel.dir/", StringComparison.Ordinal))
            )
            .Select(command => (command.File, Words: command.Words.Value.AsEnumerable()));
        Assert.Equal(Own(byCMake), Own(direct));

        static IEnumerable<string> Own(IEnumerable<(string Source, IEnumerable<string> Words)> commands) =>
            commands
                .Where(command => DebugInfo.OwnFiles.Include(command.Source))
                .Select(command =>
                    $"{Path.GetFileName(command.Source)} {string.Join(' ', command.Words.Where(IsOwnDefinition).Order())}"
                )
                .Order();

        static bool IsOwnDefinition(string word) =>
            word.StartsWith("-DLV", StringComparison.Ordinal) && word != "-DLVS_32_BIT_TARGET";
    }
}
