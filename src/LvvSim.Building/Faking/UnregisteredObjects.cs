using System.Text;

namespace LvvSim.Building.Faking;

/// <summary>
/// Copies of a sanitized link's objects, for the link that tells which code is used. AddressSanitizer's constructors
/// list every variable, and so would keep all that an unused table of functions points at. The linker keeps
/// constructors by their section's name, so the copies have another.
/// </summary>
internal sealed class UnregisteredObjects : IDisposable
{
    /// <summary>GCC gives them the priority 99, and Clang 1.</summary>
    private static readonly string[] Sections =
    [
        ".init_array.00099",
        ".fini_array.00099",
        ".init_array.1",
        ".fini_array.1",
    ];

    private readonly Dictionary<string, string> _copies = [];

    public UnregisteredObjects(LinkCommand link)
    {
        if (!link.Words.Contains("-DLVS_SANITIZE"))
            return;
        var files = link.Inputs.Where(path => Path.GetExtension(path) is ".o" or ".a" && File.Exists(path));
        foreach (var file in files.Distinct())
        {
            var bytes = File.ReadAllBytes(file);
            if (Sections.Sum(section => Rename(bytes, section)) == 0)
                continue;
            _copies[file] = Path.Combine(link.Work, $"unregistered-{_copies.Count}{Path.GetExtension(file)}");
            File.WriteAllBytes(_copies[file], bytes);
        }
    }

    /// <summary>By the paths of their originals. None if the link is not sanitized.</summary>
    public IReadOnlyDictionary<string, string> Copies => _copies;

    public void Dispose()
    {
        foreach (var copy in _copies.Values)
            File.Delete(copy);
    }

    /// <summary>Returns how often the name was found.</summary>
    private static int Rename(Span<byte> file, string section)
    {
        var name = Encoding.ASCII.GetBytes(section + '\0');
        var count = 0;
        for (int at; (at = file.IndexOf(name)) >= 0; file = file[(at + name.Length)..], count++)
            file[at + 1] = (byte)'x';
        return count;
    }
}
