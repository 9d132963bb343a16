using LvvSim.Building;
using LvvSim.Building.Database;
using LvvSim.Configuration;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Tests.Support;

namespace LvvSim.Tests.Firmware;

/// <summary>The readers behind a firmware's build: commands, debug information, values and lists.</summary>
public sealed class ReadingTests : IDisposable
{
    private const string Variables = """
        typedef struct _lv_obj_t lv_obj_t;
        typedef struct { int value; } lv_subject_t;
        typedef lv_obj_t *widget;
        char lvs_anchor;
        extern "C" void lvvsim_poll(void) {}
        struct Base { int before; lv_obj_t *title; };
        struct Page : Base { lv_subject_t level; union { widget icon; int number; }; widget cells[2][1]; static widget shared; };
        widget Page::shared;
        namespace app { Page page; }
        lv_obj_t **not_a_widget;
        lv_obj_t **inner(void) { static lv_obj_t *kept; return &kept; }
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("g++", "-gdwarf-2")]
    [InlineData("g++", "-gdwarf-4", "-O2", "-gz")]
    [InlineData("g++", "-gdwarf-5", "-gdwarf64")]
    [InlineData("arm-none-eabi-g++", "-g", "-Os")]
    public void Variables_are_found_in_every_version_of_the_debug_information(string compiler, params string[] flags)
    {
        var symbols = AppSymbols.Of(Compile(compiler, flags));
        var size = symbols.PointerSize;
        var start = symbols.Variables.Single(variable => variable.Name == "app::page.title").Offset;
        Assert.Equal(
            [
                ("app::page.title", 0, false),
                ("app::page.level", size, true),
                ("app::page.icon", 2 * size, false),
                ("app::page.cells[0][0]", 3 * size, false),
                ("app::page.cells[1][0]", 4 * size, false),
            ],
            symbols
                .Variables.Where(variable => variable.Name.StartsWith("app", StringComparison.Ordinal))
                .Select(variable => (variable.Name, variable.Offset - start, variable.IsSubject))
                .OrderBy(place => place.Item2)
        );
        Assert.Equal(
            ["Page::shared", "kept"],
            symbols
                .Variables.Select(variable => variable.Name)
                .Where(name => name[0] != 'a')
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Damaged_debug_information_is_read_or_refused_but_nothing_else()
    {
        using var image = ElfImage.Open(Compile("g++", ["-g"]))!;
        var (random, refused) = (new Random(11), 0);
        for (var round = 0; round < 2000; round++)
        {
            try
            {
                VariableReader.Read(new(name => Damage(image.Section(name))), 0);
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 1999);

        byte[] Damage(byte[] bytes)
        {
            if (bytes.Length > 0 && random.Next(2) == 0)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            return bytes;
        }
    }

    [Fact]
    public void Quoted_words_split_back_as_they_were()
    {
        var random = new Random(5);
        for (var round = 0; round < 2000; round++)
        {
            var words = Enumerable.Range(0, random.Next(5)).Select(_ => RandomText(random)).ToList();
            Assert.Equal(words, CommandLine.Split(string.Join(' ', words.Select(CommandLine.Quote)), windows: false));
        }
    }

    [Theory]
    [InlineData(false, @"cc -DA=\""x\ y\"" '-DB=""z\'", "cc", "-DA=\"x y\"", "-DB=\"z\\")]
    [InlineData(true, @"C:\cc -I""C:\a b\\"" -DA=\""it's\""", @"C:\cc", @"-IC:\a b\", "-DA=\"it's\"")]
    public void Commands_are_split_as_their_system_would(bool windows, string command, params string[] words) =>
        Assert.Equal(words, CommandLine.Split(command, windows));

    [Fact]
    public void The_record_reads_back_as_it_was_written()
    {
        var random = new Random(7);
        for (var round = 0; round < 200; round++)
        {
            var record = new BuildRecord();
            record.Fakes.Add("f" + RandomText(random));
            record.LeftOut["p" + RandomText(random).Replace('\\', '/')] = "r" + RandomText(random);
            var added = "g" + RandomText(random);
            _folder.Write("record.toml", record.ToString());
            BuildRecord.Accept(_folder["record.toml"], [added]);
            var read = BuildRecord.Load(_folder["record.toml"]);
            Assert.Equal([.. record.Fakes, added], read.Fakes);
            Assert.Equal(record.LeftOut, read.LeftOut);
        }

        _folder.Write("record.toml", "future = 1\nversion = 2");
        Assert.Contains(
            "version 1 of the file, not 2",
            Assert.Throws<SetupException>(() => BuildRecord.Load(_folder["record.toml"])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Numbers_of_every_width_read_back_as_they_were_written()
    {
        var random = new Random(3);
        for (var round = 0; round < 2000; round++)
        {
            var (bits, first, isSigned) = (random.Next(1, 41), random.Next(24), random.Next(2) == 0);
            var number = random.NextInt64(1L << bits) - (isSigned ? 1L << (bits - 1) : 0);
            var type = new NativeType(NativeKind.Record, 8, "s")
            {
                Fields = [new("n", new(NativeKind.Integer, 8, "int") { IsSigned = isSigned }, first, bits)],
            };
            var value = TestValue.Of(new JsonFields { { "n", number } });
            Assert.Equal(value, ValueReader.Read(type, new ValueWriter().Result(type, value, out _).Bytes));
            Assert.Throws<BadInputException>(() =>
                new ValueWriter().Result(type, TestValue.Of(new JsonFields { { "n", number + (1L << bits) } }), out _)
            );
        }
    }

    [Fact]
    public void Defaults_of_fakes_keep_their_letter_case_in_every_spelling()
    {
        _folder.Write(
            "lvvsim.toml",
            "[FAKES]\nreadPin = 1\n'Bus::read' = { returns = { Ok = true }, writes = { 1 = [2] } }\n[fakes.other]\nwrites.0 = 'x'"
        );
        Assert.Equal(
            ["readPin  1", "Bus::read  {\"Ok\":true}", "Bus::read 1 [2]", "other 0 \"x\""],
            ConfigFile.Find(_folder.Root).Fakes.Select(fake => $"{fake.Name} {fake.Parameter} {Json.Text(fake.Value)}")
        );
    }

    [Theory]
    [InlineData("[firmware]\nentry = 'f'", "either compile_commands or cmake")]
    [InlineData("[firmware]\ncmake = 'x'\nflags = ['-O0']", "3: flags goes with compile_commands")]
    [InlineData("[firmware]\nplatfrom = 'x'", "did you mean platform?")]
    [InlineData("[firmware]\nplatform = 'zephyr'", "unknown platform \"zephyr\"")]
    [InlineData("[firmware]\nentry = 'f) evil('", "not a C identifier")]
    [InlineData("[fakes]\nread = { return = 1 }", "2: write a fake's default as")]
    public void A_wrong_table_is_refused_with_its_line(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<SetupException>(() => ConfigFile.Find(_folder.Write("lvvsim.toml", text).Root)).Message,
            StringComparison.Ordinal
        );

    private static string RandomText(Random random) => new(random.GetItems("a \"'\\$`#]é\t".AsSpan(), random.Next(8)));

    private string Compile(string compiler, string[] flags)
    {
        Repo.NeedTool(compiler);
        _folder
            .Write("a.cpp", Variables)
            .Exec([compiler, .. flags, "-nostdlib", "-Wl,-e,lvvsim_poll", "a.cpp", "-o", "a.elf"])
            .Expect(0);
        return _folder["a.elf"];
    }
}
