using System.Text.RegularExpressions;
using LvvSim.DebugInfo;
using LvvSim.Support;

namespace LvvSim.Building.Faking;

/// <summary>
/// Stands between a build and the linker. It links, sees what is missing, and if the fakes must change makes them and
/// links again.
/// </summary>
/// <param name="Work">A folder of the target's own.</param>
/// <param name="Accepted">The names that may be fakes.</param>
/// <param name="Real">Functions that must not be faked, such as the entry.</param>
internal sealed partial record LinkStep(string Work, IReadOnlyCollection<string> Accepted, IReadOnlyList<string> Real)
{
    public const string WorkSuffix = "_lvvsim";

    /// <summary>After a link that failed for them, this file of <see cref="Work"/> lists the names to accept.</summary>
    private const string MissingFile = "missing.txt";

    /// <summary>This one lists all that the last link has faked.</summary>
    private const string UsedFile = "faked.txt";

    /// <summary>The C library has these, but a firmware's "reboot" must not reach the computer.</summary>
    private static readonly string[] Dangerous =
    [
        "system",
        "popen",
        "reboot",
        "daemon",
        "fork",
        "execl",
        "execlp",
        "execv",
        "execvp",
        "execve",
    ];

    private string Source => Path.Combine(Work, "lvs_generated_fakes.c");

    private string Compiled => Path.Combine(Work, "lvs_generated_fakes.o");

    /// <summary>Where the command runs.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    /// <summary>Whether all that the last link has faked is still accepted.</summary>
    public bool UsesOnlyAccepted => !Lines(Path.Combine(Work, UsedFile)).Except(Accepted).Any();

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

    public ChildResult Run(IReadOnlyList<string> link, CancellationToken cancellation = default)
    {
        var output = link.SkipWhile(word => word != "-o").Skip(1).FirstOrDefault()
            ?? throw new SetupException("the link command names no output");
        var library = Path.Combine(Folder, output);
        Directory.CreateDirectory(Work);
        File.Delete(Path.Combine(Work, MissingFile));
        var finished = false;
        try
        {
            var result = Tools.Run(
                File.Exists(Compiled) ? [.. link, Compiled] : link,
                Folder,
                cancellation: cancellation
            );
            if (result.Succeeded && UpdateFakes(library, link[0]))
                result = Tools.Run([.. link, Compiled], Folder, cancellation: cancellation);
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

    private static List<Missing> FindMissing(string library)
    {
        using var image = ElfImage.Open(library) ?? throw new InvalidDataException("it is no ELF file");
        var unresolved = Unresolved()
            .Matches(Tools.Run(["ldd", "-r", Path.GetFullPath(library)]).Output)
            .Select(match => match.Groups[1].Value)
            .ToHashSet();
        var faked = image
            .Symbols(name => name.StartsWith(FakeSource.Prefix, StringComparison.Ordinal))
            .Keys.Select(name => name[FakeSource.Prefix.Length..]);
        var symbols = image
            .Imports()
            .Where(name => unresolved.Contains(name) || Dangerous.Contains(name))
            .Union(faked)
            .ToList();
        if (symbols.Find(symbol => !PlainSymbol().IsMatch(symbol)) is { } odd)
            throw new InvalidDataException($"the missing symbol {Words.Quote(odd)} is no identifier");
        return symbols.Count == 0 ? [] : Declarations.Find(new(image.Section), symbols);
    }

    /// <summary>True if they have changed.</summary>
    private bool UpdateFakes(string library, string compiler)
    {
        var missing = FindMissing(library);
        var names = missing
            .Where(each => !each.IsImplicit)
            .Select(each => each.Name)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        RequireFakeable(names);
        // Made before they are accepted, so that the link after that is the last.
        var hasChanged = Compile(new(missing), compiler);
        Tools.WriteIfChanged(Path.Combine(Work, UsedFile), string.Join('\n', names));
        RequireAccepted(names);
        return hasChanged;
    }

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
            : throw new SetupException($"the fakes did not compile:\n{result.Output.Trim()}");
    }

    private void RequireFakeable(List<string> names)
    {
        if (names.FindAll(name => name.StartsWith("lv_", StringComparison.Ordinal)) is [_, ..] ofLvgl)
        {
            throw new SetupException(
                $"the build lacks {Words.List(ofLvgl, int.MaxValue)}. What begins with lv_ is never faked: turn its option on in LVGL's configuration, or build the file that defines it"
            );
        }

        if (names.Find(name => Real.Contains(name) || IsLvvSims(name)) is { } essential)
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

    [GeneratedRegex(@"undefined symbol: ([^\s,]+)")]
    private static partial Regex Unresolved();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.$]*\z")]
    private static partial Regex PlainSymbol();
}
