using System.Runtime.InteropServices;
using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Support;

namespace LvvSim.Building.Staleness;

/// <summary>Stores a <see cref="Ledger"/>. Every run reads it, so it is binary and holds each text once.</summary>
internal static class LedgerFile
{
    private const string Name = "lvvsim.ledger";
    private const int Version = 1;
    private const int ChecksumSize = 16;

    /// <summary>An empty ledger if there is none, or it is damaged or of another version.</summary>
    public static Ledger Load(string folder)
    {
        var path = Path.Combine(folder, Name);
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var length = bytes.Length - ChecksumSize;
        if (
            length < sizeof(int)
            || MemoryMarshal.Read<Digest>(bytes.AsSpan(length)) != Digest.Of(bytes.AsSpan(0, length))
        )
            return new();
        using var reader = new Reader(bytes);
        return reader.ReadInt32() == Version ? reader.Ledger() : new();
    }

    public static void Save(Ledger ledger, string folder)
    {
        using var bytes = new MemoryStream();
        using var writer = new Writer(bytes);
        writer.Write(Version);
        writer.Ledger(ledger);
        writer.Value(Digest.Of(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        AtomicFile.Write(Path.Combine(folder, Name), bytes.WriteTo);
    }

    private sealed class Writer(Stream stream) : BinaryWriter(stream)
    {
        private readonly Dictionary<string, int> _texts = [];

        public void Ledger(Ledger ledger)
        {
            List(ledger.Files.Values, File);
            List(ledger.Outputs, Output);
            List<BuildPlan>(ledger.Plan is null ? [] : [ledger.Plan], Plan);
        }

        public void Value<T>(T value)
            where T : unmanaged => Write(MemoryMarshal.AsBytes([value]));

        private void File(KnownFile file)
        {
            Text(file.Path);
            Value(file.Stamp);
            Write(file.IsSettled);
            Value(file.Content);
            List(file.Includes, include =>
            {
                Text(include.Name);
                Value(include.Kind);
            });
            Write(file.MentionsIncbin);
        }

        private void Output(KeyValuePair<string, Made> output)
        {
            Text(output.Key);
            Value(output.Value.Key);
            Value(output.Value.Content ?? default);
            List(output.Value.Extras, Text);
            List(output.Value.Mends, Text);
        }

        private void Plan(BuildPlan plan)
        {
            var recipes = plan.Units.Select(unit => unit.Recipe).Distinct().ToList();
            List(recipes, Recipe);
            Value(plan.Key);
            List(plan.Inputs, Text);
            List(plan.Units, unit =>
            {
                Text(unit.Source);
                Text(unit.Output);
                Write7BitEncodedInt(recipes.IndexOf(unit.Recipe));
                Value(unit.Kind);
                Text(unit.File);
                Text(unit.Package ?? "");
            });
            List(plan.Link, Text);
            List(plan.Essential, Text);
            Text(plan.EntryFile ?? "");
            Text(plan.Library ?? "");
        }

        private void Recipe(Recipe recipe)
        {
            Text(recipe.Folder);
            List(recipe.Words, Text);
            List(recipe.SystemFolders, Text);
            Text(recipe.Compiler);
            Write(recipe.IsCxx);
            Write(recipe.IsGcc);
        }

        private void List<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            Write7BitEncodedInt(items.Count);
            foreach (var item in items)
                write(item);
        }

        private void Text(string text)
        {
            var isNew = _texts.TryAdd(text, _texts.Count);
            Write7BitEncodedInt(_texts[text]);
            if (isNew)
                Write(text);
        }
    }

    private sealed class Reader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
    {
        private readonly List<string> _texts = [];

        public Ledger Ledger()
        {
            var ledger = new Ledger { Files = List(File).ToDictionary(file => file.Path) };
            foreach (var (path, made) in List(() => (Text(), Made())))
                ledger.Outputs[path] = made;
            ledger.Plan = List(Plan).FirstOrDefault();
            return ledger;
        }

        private KnownFile File() =>
            new(Text(), Value<FileStamp>(), ReadBoolean(), Value<Digest>(), List(Include))
            {
                MentionsIncbin = ReadBoolean(),
            };

        private Include Include() => new(Text(), Value<IncludeKind>());

        private Made Made()
        {
            var (key, content) = (Value<Digest>(), Value<Digest>());
            return new(key, content == default ? null : content, List(Text), List(Text));
        }

        private BuildPlan Plan()
        {
            var recipes = List(Recipe);
            return new()
            {
                Key = Value<Digest>(),
                Inputs = [.. List(Text)],
                Units = [.. List(() => Unit(recipes))],
                Link = List(Text),
                Essential = List(Text),
                EntryFile = OptionalText(),
                Library = OptionalText(),
            };
        }

        private Recipe Recipe() =>
            new(Text(), List(Text), List(Text), Text()) { IsCxx = ReadBoolean(), IsGcc = ReadBoolean() };

        private Unit Unit(Recipe[] recipes) =>
            new(Text(), Text(), recipes[Read7BitEncodedInt()], Value<UnitKind>())
            {
                File = Text(),
                Package = OptionalText(),
            };

        private T Value<T>()
            where T : unmanaged
        {
            Span<T> value = [default];
            ReadExactly(MemoryMarshal.AsBytes(value));
            return value[0];
        }

        private T[] List<T>(Func<T> read)
        {
            var items = new T[Read7BitEncodedInt()];
            for (var at = 0; at < items.Length; at++)
                items[at] = read();
            return items;
        }

        private string? OptionalText() => Text() is { Length: > 0 } text ? text : null;

        private string Text()
        {
            var number = Read7BitEncodedInt();
            if (number == _texts.Count)
                _texts.Add(ReadString());
            return _texts[number];
        }
    }
}
