using System.Text.RegularExpressions;
using LvvSim.Building.Commands;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Building.Faking;

/// <summary>
/// Stands between a build and the linker. It links, sees what is missing, and if the fakes must change makes them and
/// links again. It keeps the project's functions and variables that nothing uses, for tests to reach; what only those
/// need is faked without being accepted.
/// </summary>
/// <param name="Work">A folder of the target's own.</param>
/// <param name="Accepted">The names that may be fakes.</param>
/// <param name="Real">Functions that must not be faked, such as the entry.</param>
internal sealed record LinkStep(string Work, IReadOnlyCollection<string> Accepted, IReadOnlyList<string> Real)
{
    public const string WorkSuffix = "_lvvsim";

    /// <summary>After a link that failed for them, this file of <see cref="Work"/> lists the names to accept.</summary>
    private const string MissingFile = "missing.txt";

    /// <summary>This one lists the accepted fakes of the last link, and those that it wanted accepted.</summary>
    private const string UsedFile = "faked.txt";

    /// <summary>This one lists the names for want of which the last link took files without room for patching.</summary>
    private const string SparedFile = "spared.txt";

    private string Source => Path.Combine(Work, "lvs_generated_fakes.c");

    private string Compiled => Path.Combine(Work, "lvs_generated_fakes.o");

    /// <summary>Where the command runs.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    /// <summary>The objects whose unused functions and variables are kept.</summary>
    public IReadOnlyList<string> Kept { get; init; } = [];

    /// <summary>Gives the firmware's files behind the objects that are linked, to be tried without room for patching.</summary>
    public Func<IReadOnlySet<string>, IEnumerable<Unit>> UnitsOf { get; init; } = _ => [];

    /// <summary>Told of each file that is then linked without that room.</summary>
    public Action<string> OnNote { get; init; } = _ => { };

    /// <summary>Whether the last link would come out the same with the names that are accepted now.</summary>
    public bool SuitsAccepted =>
        !Lines(Path.Combine(Work, UsedFile)).Except(Accepted).Any()
        && !Lines(Path.Combine(Work, SparedFile)).Intersect(Accepted).Any();

    /// <summary>What the last link lacked, and could not fake because it is not accepted.</summary>
    public List<string> Unaccepted => [.. Lines(Path.Combine(Work, MissingFile))];

    /// <summary>The names in a lvvsim.build.toml, or in a file with a name a line.</summary>
    public static IEnumerable<string> NamesIn(string list) =>
        Path.GetExtension(list).Equals(".toml", StringComparison.OrdinalIgnoreCase)
            ? BuildRecord.Load(list).Fakes
            : TextFile.Read(list).Split('\n', StringSplitOptions.TrimEntries);

    /// <summary>The same as <see cref="Unaccepted"/>, for all the apps in a build folder.</summary>
    public static List<string> UnacceptedIn(string buildFolder) => Listed(buildFolder, MissingFile);

    public static List<string> UsedIn(string buildFolder) => Listed(buildFolder, UsedFile);

    public static void ForgetUnaccepted(string buildFolder) => Lists(buildFolder, MissingFile).ForEach(File.Delete);

    public ChildResult Run(IReadOnlyList<string> command, CancellationToken cancellation = default)
    {
        var link = LinkCommand.Parse(command, Folder, Work);
        var library = link.Output;
        Directory.CreateDirectory(Work);
        File.Delete(Path.Combine(Work, MissingFile));
        var finished = false;
        try
        {
            var result = TryKeeping(link, cancellation) ?? Link(link, [], cancellation);
            finished = result.Succeeded;
            return result;
        }
        catch (InvalidDataException error)
        {
            throw new SetupException($"cannot make fakes for {library}: {error.Message}", error);
        }
        finally
        {
            // Or the next build would take it for up to date.
            if (!finished)
                File.Delete(library);
        }
    }

    /// <summary>The work folders of all the apps in a build folder, each named after its app.</summary>
    public static List<string> WorkFoldersIn(string buildFolder)
    {
        var nested = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 6,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        return [.. Directory.EnumerateDirectories(buildFolder, "*" + WorkSuffix, nested)];
    }

    private static string[] Lines(string list) => File.Exists(list) ? File.ReadAllLines(list) : [];

    private static List<string> Lists(string buildFolder, string name) =>
        [.. WorkFoldersIn(buildFolder).Select(work => Path.Combine(work, name)).Where(File.Exists)];

    private static List<string> Listed(string buildFolder, string name) =>
        [.. Lists(buildFolder, name).SelectMany(File.ReadLines).Distinct()];

    private static List<string> NamesOf(IEnumerable<Missing> missing) =>
        [.. missing.Where(each => !each.IsGranted).Select(each => each.Name).Distinct().Order(StringComparer.Ordinal)];

    private static bool IsLvgls(string name) => name.StartsWith("lv_", StringComparison.Ordinal);

    /// <summary>Null if there is nothing to keep, or if it cannot be linked. Unused code must not stop a build.</summary>
    private ChildResult? TryKeeping(LinkCommand link, CancellationToken cancellation)
    {
        try
        {
            var inputs = link.Inputs.ToHashSet();
            // CMake names the objects by the path of its build folder, which may lead through a link.
            var kept = Kept.Select(path => Path.GetFullPath(path, Folder))
                .Select(path => inputs.Contains(path) ? path : Sandbox.Real(path))
                .Intersect(inputs)
                .Select(ObjectFile.Read)
                .OfType<ObjectFile>()
                .ToList();
            if (kept.Count == 0)
                return null;
            if (Link(link, kept, cancellation) is { Succeeded: true } result)
                return result;
        }
        catch (InvalidDataException)
        {
            // If the unused code is not to blame, the next link says the same.
        }

        File.Delete(Compiled);
        return null;
    }

    private ChildResult Link(LinkCommand link, List<ObjectFile> kept, CancellationToken cancellation)
    {
        var keeping = WriteKeepScript(kept);
        var result = RunLinker();
        if (!result.Succeeded)
            return result;
        var missing = MissingSymbols.DeclaredIn(link.Output);
        var (blocking, withoutRoom) = Judge(link, kept, missing, cancellation);
        if (withoutRoom.Count > 0)
        {
            link = link.Replacing(withoutRoom.ToDictionary(each => each.Unit.Output, each => each.Path));
            result = RunLinker();
            if (!result.Succeeded)
                return result;
            missing = MissingSymbols.DeclaredIn(link.Output);
        }

        var names = NamesOf(missing.Where(each => MayFake(each) || blocking.Contains(each.Symbol)));
        RequireFakeable(names);
        // Made before they are accepted, so that the link after that is the last.
        var hasChanged = Compile(MissingSymbols.SourceFor(link.Output, missing), link.Compiler);
        Tools.WriteIfChanged(Path.Combine(Work, UsedFile), string.Join('\n', names));
        RequireAccepted(names);
        return hasChanged ? RunLinker() : result;

        ChildResult RunLinker() =>
            link.With(File.Exists(Compiled) ? [Compiled, .. keeping] : keeping).Run(cancellation);
    }

    /// <summary>The words that have the linker keep all that these objects define.</summary>
    private string[] WriteKeepScript(List<ObjectFile> kept)
    {
        var symbols = kept.SelectMany(file => file.Definitions).Select(symbol => $"EXTERN(\"{symbol}\")\n").ToList();
        if (symbols.Count == 0)
            return [];
        var script = Path.Combine(Work, "kept.ld");
        Tools.WriteIfChanged(script, string.Concat(symbols));
        return [script];
    }

    /// <summary>Finds the missing symbols that stop the build, and the files that spare others if they have no room.</summary>
    private (HashSet<string> Blocking, List<OptimizedObject> WithoutRoom) Judge(
        LinkCommand link,
        List<ObjectFile> kept,
        List<Missing> missing,
        CancellationToken cancellation
    )
    {
        File.Delete(Path.Combine(Work, SparedFile));
        var doubtful = missing.Where(each => !MayFake(each)).Select(each => each.Symbol).ToHashSet();
        if (doubtful.Count > 0 && kept.Count > 0 && new LiveCode(link, cancellation).Needs(kept) is { } live)
            doubtful.IntersectWith(live);
        if (doubtful.Count == 0)
            return ([], []);

        var objects = new OptimizedObjects(Path.Combine(Work, "optimized"), cancellation).LeadingTo(
            doubtful,
            UnitsOf(link.Inputs.ToHashSet())
        );
        var optimized = link.Replacing(objects.ToDictionary(each => each.Unit.Output, each => each.Path));
        if (objects.Count == 0 || new LiveCode(optimized, cancellation).Needs() is not { } needed)
            return (doubtful, []);
        if (doubtful.Overlaps(needed))
            return ([.. doubtful.Intersect(needed)], []);

        // A fake would be wrong where the optimizer had put the function's body in place of the call.
        var withoutRoom = objects.FindAll(each => doubtful.Overlaps(each.Spared));
        foreach (var file in withoutRoom)
        {
            var names = NamesOf(
                missing.Where(each => doubtful.Contains(each.Symbol) && file.Spared.Contains(each.Symbol))
            );
            File.AppendAllLines(Path.Combine(Work, SparedFile), names);
            OnNote(
                $"{Words.ShortPath(file.Unit.File)}: no test can fake its functions, since unoptimized it needs {Words.List(names, int.MaxValue)}, which the build lacks"
            );
        }

        return ([], withoutRoom);
    }

    private bool MayFake(Missing missing) =>
        missing.IsGranted || (Accepted.Contains(missing.Name) && !IsLvgls(missing.Name) && !IsEssential(missing.Name));

    private bool IsEssential(string name) => Real.Contains(name) || IsLvvSims(name);

    /// <summary>False if they are as they were.</summary>
    private bool Compile(FakeSource source, string compiler)
    {
        if (File.Exists(Compiled) && File.Exists(Source) && File.ReadAllText(Source) == source.ToString())
            return false;
        File.Delete(Compiled);
        AtomicFile.WriteText(Source, source.ToString());
        var result = Tools.Run([
            compiler,
            "-x",
            source.NeedsCxx ? "c++" : "c",
            "-c",
            .. source.PointerSize == sizeof(uint) ? ["-m32"] : (string[])[],
            "-g1",
            "-w",
            "-fPIC",
            "-ffunction-sections",
            "-fno-exceptions",
            Source,
            "-o",
            Compiled,
        ]);
        return result.Succeeded
            ? true
            : throw new InvalidDataException($"the fakes did not compile:\n{result.Output.Trim()}");
    }

    private void RequireFakeable(List<string> names)
    {
        if (names.FindAll(IsLvgls) is [_, ..] ofLvgl)
        {
            throw new SetupException(
                $"the build lacks {Words.List(ofLvgl, int.MaxValue)}. What begins with lv_ is never faked: turn its option on in LVGL's configuration, or build the file that defines it"
            );
        }

        if (names.Find(IsEssential) is { } essential)
            throw new SetupException($"the build lacks {essential}, which the app is run by");
    }

    /// <summary>A firmware's own names may begin as LvvSim's do.</summary>
    private static bool IsLvvSims(string name)
    {
        if (!name.StartsWith("lvs_", StringComparison.Ordinal))
            return false;
        var word = new Regex($@"\b{Regex.Escape(name)}\b");
        var headers = Directory.EnumerateFiles(Tools.NativeFolder, "*.h", SearchOption.AllDirectories);
        return headers.Any(header => word.IsMatch(File.ReadAllText(header)));
    }

    private void RequireAccepted(List<string> names)
    {
        var unaccepted = names.Except(Accepted).ToList();
        if (unaccepted.Count == 0)
            return;
        AtomicFile.WriteText(Path.Combine(Work, MissingFile), string.Join('\n', unaccepted));
        throw new SetupException($"{Complaint(unaccepted)}, or with lvvsim_add_app list them under FAKES");
    }

    public static string Complaint(IReadOnlyList<string> names) =>
        $"the firmware uses {Words.Count(names.Count, "name")} that the build lacks, and that {(names.Count == 1 ? "is" : "are")} not among its fakes:\n  {string.Join("\n  ", names)}\n"
        + "Build the files that define them, or make them fakes with `lvvsim build --accept`";
}
