using LvvSim.Building.Commands;
using LvvSim.Building.Database;

namespace LvvSim.Building.Faking;

/// <summary>What the link of an app can learn from the CMake build that runs it.</summary>
/// <param name="work">The app's own folder in that build.</param>
internal sealed class CMakeTarget(string work)
{
    /// <summary>The objects of the firmware's own files, as LvvSimKeeping.cmake lists them for each configuration.</summary>
    public List<string> OwnObjects() =>
        Directory.Exists(work) ? [.. Directory.EnumerateFiles(work, "kept-*.txt").SelectMany(File.ReadLines)] : [];

    /// <summary>The compile commands that make <paramref name="objects"/>.</summary>
    public List<Unit> UnitsOf(IReadOnlySet<string> objects)
    {
        var databases = Paths.Above(work).Select(folder => Path.Combine(folder, CompileDatabase.FileName));
        if (databases.FirstOrDefault(File.Exists) is not { } database)
            return [];
        var compilers = new Dictionary<(string, bool), CompilerFacts>();
        var units = CompileDatabase
            .LoadCMakes(database)
            .Select(command =>
                CMakeCompile.UnitOf(command.Words.Value, Path.GetFullPath(command.Locate(".")), Compiler)
            );
        return [.. units.OfType<Unit>().Where(unit => unit.Kind == UnitKind.Firmware && objects.Contains(unit.Output))];

        CompilerFacts Compiler(string program, bool isCxx)
        {
            if (!compilers.TryGetValue((program, isCxx), out var facts))
                compilers[(program, isCxx)] = facts = CompilerFacts.Ask(program, isCxx);
            return facts;
        }
    }
}
