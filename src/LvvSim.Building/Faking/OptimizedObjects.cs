using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Inputs;
using LvvSim.Building.Planning;
using LvvSim.Building.Staleness;

namespace LvvSim.Building.Faking;

/// <summary>A file that has been compiled a second time, without <see cref="PatchRoom"/>.</summary>
/// <param name="Spared">The symbols that only its first object refers to.</param>
internal sealed record OptimizedObject(Unit Unit, string Path, IReadOnlyList<string> Spared);

/// <summary>
/// A firmware may count on the optimizer to remove a call, as in <c>if (has_radio()) radio_start();</c>. Room for
/// patching prevents that, so the files that lead to a missing symbol are tried without it before the build stops.
/// </summary>
/// <param name="folder">It holds these objects and nothing else.</param>
internal sealed class OptimizedObjects(string folder, CancellationToken cancellation)
{
    public List<OptimizedObject> LeadingTo(IEnumerable<string> symbols, IEnumerable<Unit> units)
    {
        var patched = units
            .Where(unit => PatchRoom.Without(unit.Recipe.Words).Length < unit.Recipe.Words.Length)
            .DistinctBy(unit => unit.Output)
            .ToDictionary(unit => unit.Output);
        var files = patched.Keys.Select(ObjectFile.Read).OfType<ObjectFile>().ToList();
        var leading = ObjectsLeadingTo(symbols, files);
        Directory.CreateDirectory(folder);
        var objects = files
            .Where(file => leading.Contains(file.Path))
            .AsParallel()
            .AsOrdered()
            .Select(file => TryCompile(patched[file.Path], file))
            .OfType<OptimizedObject>()
            .ToList();
        cancellation.ThrowIfCancellationRequested();
        foreach (var unused in Directory.GetFiles(folder, "*.o").Except(objects.Select(each => each.Path)))
            File.Delete(unused);
        return objects;
    }

    private static HashSet<string> ObjectsLeadingTo(IEnumerable<string> symbols, List<ObjectFile> files)
    {
        var users = files.SelectMany(file => file.References()).ToLookup(each => each.To, each => each.From);
        var reached = symbols.Select(symbol => new LinkNode(null, symbol)).ToHashSet();
        var waiting = new Queue<LinkNode>(reached);
        while (waiting.TryDequeue(out var node))
        {
            foreach (var user in users[node].Where(reached.Add))
                waiting.Enqueue(user);
        }

        return [.. reached.Select(node => node.Object).OfType<string>()];
    }

    private OptimizedObject? TryCompile(Unit unit, ObjectFile patched)
    {
        var identity = Digest.Of(unit.Output).Then(unit.Recipe.Identity).Then(KnownFile.Stream(unit.Output));
        var path = Path.Combine(folder, $"{identity}.o");
        try
        {
            if (!File.Exists(path))
                Compile(unit, path);
        }
        catch (OperationCanceledException)
        {
            File.Delete(path);
        }

        return File.Exists(path) && ObjectFile.Read(path) is { } optimized
            ? new(unit, path, [.. patched.Imports.Except(optimized.Imports)])
            : null;
    }

    private void Compile(Unit unit, string output)
    {
        var given = unit.Recipe;
        var recipe = new Recipe(given.Folder, PatchRoom.Without(given.Words), given.SystemFolders, given.Compiler)
        {
            IsCxx = given.IsCxx,
            IsGcc = given.IsGcc,
        };
        var search = new HeaderSearch(new([]), recipe, given.Folder);
        var scratch = Directory.CreateDirectory(Path.ChangeExtension(output, "scratch"));
        var needs = Needs.Of(search, search.ClosureOf(unit.Source), scratch.FullName);
        new UnitCompiler(null, cancellation).Compile(unit with { Recipe = recipe, Output = output }, needs);
        scratch.Delete(recursive: true);
    }
}
