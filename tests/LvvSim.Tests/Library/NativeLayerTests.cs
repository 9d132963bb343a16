using System.Runtime.InteropServices;
using LvvSim.Building;
using LvvSim.Building.Database;
using LvvSim.Building.Planning;
using LvvSim.DebugInfo;

namespace LvvSim.Tests.Library;

/// <summary>Which of native/'s folders use which, as their object files tell.</summary>
public sealed class NativeLayerTests
{
    private static readonly string[] Platform = ["base", "kernel", "world"];

    [Fact]
    public void No_folder_uses_one_above_it()
    {
        using var folder = new Workspace();
        var runtime = new Runtime(new("main", null, [.. Sdk.All.Select(sdk => sdk.Name)]));
        string[] flags =
        [
            "-DLVS_32_BIT_TARGET",
            "-fno-builtin",
            .. runtime.Definitions(),
            .. runtime.Folders.Select(path => "-I" + path),
            .. runtime.FallbackFolders.Select(path => "-idirafter" + path),
        ];
        var sources = Runtime.Before.Concat(runtime.After);
        var files = sources
            .Where(source => source is { Sight: not Sight.Lvgl, Component: null })
            .Select(source => source.File);
        var objects = files.Select(file => Compile(folder, file, flags)).ToList();

        Assert.Contains(objects, each => each.Folder == "sdk/arduino" && each.Uses.Contains("lvs_now"));
        Assert.Empty(Offences(objects));
        Assert.Empty(InCircles(objects.FindAll(each => Platform.Contains(each.Folder))));
    }

    [Fact]
    public void Nor_do_the_files_that_see_LVGL()
    {
        var build = TestApps.Usual.Build("sketch");
        List<ObjectFile> objects = [];
        foreach (var command in CompileDatabase.LoadCMakes(Path.Combine(build, CompileDatabase.FileName)))
        {
            var words = command.Words.Value;
            var output = words[words.IndexOf("-o") + 1];
            if (
                output.Contains("/sketch.dir/", StringComparison.Ordinal)
                && Paths.IsWithin(command.File, Repo.At("native"))
            )
                objects.Add(ObjectFile.Read(Paths.From(Repo.At("native"), command.File), Path.Combine(build, output)));
        }

        Assert.Contains(objects, each => each.Folder == "ports" && each.Uses.Contains("lv_tick_get"));
        Assert.Empty(Offences(objects));
    }

    [Theory]
    [InlineData("kernel/lvs_a.c", "lvs_b", "app/lvs_b.c")]
    [InlineData("kernel/lvs_a.c", "lvs_b", "agent/lvs_b.c")]
    [InlineData("kernel/lvs_a.c", "mmap", "sdk/posix/lvs_b.c")]
    [InlineData("world/pins/lvs_a.c", "lv_tick_inc", null)]
    [InlineData("agent/lvs_a.c", "lvs_b", "kernel/lvs_b.c")]
    [InlineData("sdk/freertos/lvs_a.c", "lvs_b", "sdk/esp-idf/lvs_b.c")]
    public void A_use_from_below_is_found(string user, string symbol, string? owner)
    {
        List<ObjectFile> objects = [new(user, [], [symbol])];
        if (owner is not null)
            objects.Add(new(owner, [symbol], []));
        Assert.StartsWith($"{user} uses {symbol}", Assert.Single(Offences(objects)), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_kernel_sees_the_insides_of_a_task()
    {
        var seeing = Directory
            .EnumerateFiles(Repo.At("native"), "*", SearchOption.AllDirectories)
            .Where(file => File.ReadAllText(file).Contains("lvs_inside.h\"", StringComparison.Ordinal))
            .Select(file =>
                $"{Paths.From(Repo.At("native"), Path.GetDirectoryName(file)!)}/*{Path.GetExtension(file)}"
            );
        Assert.Equal(["kernel/*.c"], seeing.Distinct());
    }

    private static ObjectFile Compile(Workspace folder, string file, string[] flags)
    {
        Assert.True(OwnFiles.Include(file), $"a stack would show {file} as the firmware's");
        var source = Paths.From(Tools.NativeFolder, file);
        var output = folder[source.Replace('/', '_') + ".o"];
        string[] cache = Tools.Find("ccache") is null ? [] : ["ccache"];
        folder.Exec([.. cache, Paths.IsCxx(file) ? "c++" : "cc", .. flags, "-c", file, "-o", output]).Expect(0);
        return ObjectFile.Read(source, output);
    }

    private static IEnumerable<string> Offences(List<ObjectFile> objects)
    {
        foreach (var user in objects)
        {
            foreach (var symbol in user.Uses)
            {
                var owner = objects.Find(each => each.Defines.Contains(symbol));
                var isAllowed = owner is null ? !IsOfLvgl(symbol) || MaySeeLvgl(user) : MayUse(user, symbol, owner);
                if (!isAllowed)
                    yield return $"{user.Source} uses {symbol} of {owner?.Source ?? "LVGL"}";
            }
        }
    }

    private static bool IsOfLvgl(string symbol) =>
        symbol
            .Replace("__real_", "", StringComparison.Ordinal)
            .TrimStart('_')
            .StartsWith("lv_", StringComparison.Ordinal);

    private static bool MaySeeLvgl(ObjectFile user) =>
        user.Folder is "ports" or "app"
        || Sdk.All.SelectMany(sdk => sdk.Components).Any(name => Path.GetFileName(user.Source) == $"lvs_{name}.c");

    private static bool MayUse(ObjectFile user, string symbol, ObjectFile owner)
    {
        if (user.Folder == "app")
            return true;
        // These also run on boards, so they call the C library whoever supplies it.
        if (user.Folder is "agent" or "ports")
            return owner.Folder is "agent" or "ports" || IsOfLibc(symbol);
        if (Platform.Contains(user.Folder))
            return Platform.Take(Array.IndexOf(Platform, user.Folder) + 1).Contains(owner.Folder);
        var level = Sdk.All.Single(sdk => "sdk/" + sdk.Name == user.Folder).Level;
        var below = Sdk.All.Where(sdk => sdk.Level < level).Select(sdk => "sdk/" + sdk.Name).Append(user.Folder);
        return Platform.Concat(below).Contains(owner.Folder);
    }

    private static bool IsOfLibc(string symbol) =>
        NativeLibrary.TryGetExport(NativeLibrary.Load("libc.so.6"), symbol, out _);

    private static IEnumerable<string> InCircles(List<ObjectFile> objects)
    {
        while (objects.Find(UsesNoOther) is { } lowest)
            objects.Remove(lowest);
        return objects.Select(each => each.Source);

        bool UsesNoOther(ObjectFile user) => !objects.Exists(other => other.Defines.Overlaps(user.Uses));
    }

    /// <param name="Source">From native/.</param>
    private sealed record ObjectFile(string Source, HashSet<string> Defines, HashSet<string> Uses)
    {
        /// <summary>Each SDK counts as one of its own.</summary>
        public string Folder => Source.Split('/') is ["sdk", var sdk, ..] ? "sdk/" + sdk : Source.Split('/')[0];

        public static ObjectFile Read(string source, string path)
        {
            var file = new ObjectFile(source, [], []);
            var listing = Child.Run(Repo.Root, "nm", "--extern-only", "--portability", path).Expect(0).Output;
            foreach (
                var words in listing.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            )
            {
                var isUndefined = words[1] is "U" or "w" or "v";
                (isUndefined ? file.Uses : file.Defines).Add(words[0]);
            }

            return file;
        }
    }
}
