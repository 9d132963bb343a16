using System.Xml.Linq;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>Writes lcov and Cobertura. gcovr could not for shards, nor lcov before its version 7.</summary>
internal static class LineCoverageReports
{
    public static string LcovIn(string folder) => Path.Combine(folder, "lcov.info");

    public static string CoberturaIn(string folder) => Path.Combine(folder, "cobertura.xml");

    public static void Write(LineCoverage coverage, DateTimeOffset time, string folder)
    {
        AtomicFile.WriteText(LcovIn(folder), text => WriteLcov(coverage, text));
        AtomicFile.WriteText(CoberturaIn(folder), Cobertura(coverage, time).Save);
    }

    private static void WriteLcov(LineCoverage coverage, TextWriter text)
    {
        foreach (var (file, lines) in coverage.Files)
        {
            text.Write($"TN:\nSF:{file.ReplaceLineEndings(" ")}\n");
            foreach (var (line, count) in lines)
                text.Write($"DA:{line},{count}\n");
            text.Write($"LF:{lines.Count}\nLH:{LineCoverage.CoveredOf(lines)}\nend_of_record\n");
        }
    }

    private static XDocument Cobertura(LineCoverage coverage, DateTimeOffset time)
    {
        var classes = new XElement("classes", coverage.Files.Select(file => Class(file.Key, file.Value)));
        var package = new XElement(
            "package",
            new XAttribute("name", "app"),
            Rates(coverage.Covered, coverage.Lines),
            classes
        );
        return new(
            new XElement(
                "coverage",
                Rates(coverage.Covered, coverage.Lines),
                new XAttribute("lines-covered", coverage.Covered),
                new XAttribute("lines-valid", coverage.Lines),
                new XAttribute("branches-covered", 0),
                new XAttribute("branches-valid", 0),
                new XAttribute("timestamp", time.ToUnixTimeSeconds()),
                new XAttribute("version", "lvvsim"),
                new XElement("sources", new XElement("source", ".")),
                new XElement("packages", package)
            )
        );
    }

    private static XElement Class(string file, SortedDictionary<int, long> lines) =>
        new(
            "class",
            new XAttribute("name", file),
            new XAttribute("filename", file),
            Rates(LineCoverage.CoveredOf(lines), lines.Count),
            new XElement("methods"),
            new XElement(
                "lines",
                lines.Select(line => new XElement(
                    "line",
                    new XAttribute("number", line.Key),
                    new XAttribute("hits", line.Value)
                ))
            )
        );

    private static XAttribute[] Rates(int covered, int lines) =>
        [new("line-rate", Math.Round(covered / Math.Max(1.0, lines), 4)), new("branch-rate", 0), new("complexity", 0)];
}
