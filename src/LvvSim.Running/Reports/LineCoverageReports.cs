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
        foreach (var (path, file) in coverage.Files)
        {
            text.Write($"TN:\nSF:{path.ReplaceLineEndings(" ")}\n");
            if (!coverage.HasOnlyLines)
            {
                WriteLcovFunctions(file, text);
                WriteLcovBranches(file, text);
            }

            foreach (var (line, count) in file.Lines)
                text.Write($"DA:{line},{count}\n");
            text.Write($"LF:{file.LineShare.Total}\nLH:{file.LineShare.Covered}\nend_of_record\n");
        }
    }

    private static void WriteLcovFunctions(FileCoverage file, TextWriter text)
    {
        foreach (var (name, function) in file.Functions)
            text.Write($"FN:{function.Line},{name.ReplaceLineEndings(" ")}\n");
        foreach (var (name, function) in file.Functions)
            text.Write($"FNDA:{function.Count},{name.ReplaceLineEndings(" ")}\n");
        text.Write($"FNF:{file.FunctionShare.Total}\nFNH:{file.FunctionShare.Covered}\n");
    }

    private static void WriteLcovBranches(FileCoverage file, TextWriter text)
    {
        foreach (var (line, counts) in file.Branches)
        {
            var hasRun = file.Lines.GetValueOrDefault(line) > 0 || counts.Sum() > 0;
            foreach (var (branch, count) in counts.Index())
                text.Write($"BRDA:{line},0,{branch},{(hasRun ? $"{count}" : "-")}\n");
        }

        text.Write($"BRF:{file.BranchShare.Total}\nBRH:{file.BranchShare.Covered}\n");
    }

    private static XDocument Cobertura(LineCoverage coverage, DateTimeOffset time)
    {
        var (lines, branches) = (coverage.Lines, coverage.Branches);
        var classes = new XElement("classes", coverage.Files.Select(file => Class(file.Key, file.Value)));
        var package = new XElement("package", new XAttribute("name", "app"), Rates(lines, branches), classes);
        return new(
            new XElement(
                "coverage",
                Rates(lines, branches),
                new XAttribute("lines-covered", lines.Covered),
                new XAttribute("lines-valid", lines.Total),
                new XAttribute("branches-covered", branches.Covered),
                new XAttribute("branches-valid", branches.Total),
                new XAttribute("timestamp", time.ToUnixTimeSeconds()),
                new XAttribute("version", "lvvsim"),
                new XElement("sources", new XElement("source", ".")),
                new XElement("packages", package)
            )
        );
    }

    private static XElement Class(string path, FileCoverage file) =>
        new(
            "class",
            new XAttribute("name", path),
            new XAttribute("filename", path),
            Rates(file.LineShare, file.BranchShare),
            new XElement("methods", file.Functions.Select(function => Method(function.Key, function.Value))),
            new XElement(
                "lines",
                file.Lines.Select(line => Line(line.Key, line.Value, file.Branches.GetValueOrDefault(line.Key)))
            )
        );

    /// <summary>gcov tells only where a function begins, so that line stands for it.</summary>
    private static XElement Method(string name, FunctionCount function) =>
        new(
            "method",
            new XAttribute("name", name),
            new XAttribute("signature", ""),
            Rates(Share.Of([function.Count]), default),
            new XElement("lines", Line(function.Line, function.Count, branches: null))
        );

    private static XElement Line(int number, long hits, List<long>? branches)
    {
        var line = new XElement("line", new XAttribute("number", number), new XAttribute("hits", hits));
        if (branches is null)
            return line;
        var (taken, all) = Share.Of(branches);
        line.Add(
            new XAttribute("branch", true),
            new XAttribute("condition-coverage", $"{100 * taken / all}% ({taken}/{all})")
        );
        return line;
    }

    private static XAttribute[] Rates(Share lines, Share branches) =>
        [new("line-rate", lines.Rate), new("branch-rate", branches.Rate), new("complexity", 0)];
}
