using LvvSim.Support;
using Microsoft.Data.Sqlite;

namespace LvvSim.Running.History;

/// <summary>The SQLite file of past results. Each statement commits by itself, so a kill loses nothing that had ended.</summary>
internal sealed class HistoryStore : IDisposable
{
    /// <summary>Entry N takes the file from version N to N + 1. A released entry never changes.</summary>
    private static readonly string[] Migrations =
    [
        """
            CREATE TABLE suite_runs (
                id INTEGER PRIMARY KEY AUTOINCREMENT, created TEXT NOT NULL, label TEXT, target TEXT NOT NULL,
                status TEXT NOT NULL, duration_ms INTEGER, error TEXT);
            CREATE TABLE runs (
                id INTEGER PRIMARY KEY AUTOINCREMENT, suite_run INTEGER NOT NULL REFERENCES suite_runs ON DELETE CASCADE,
                created TEXT NOT NULL, file TEXT NOT NULL, name TEXT NOT NULL, status TEXT NOT NULL, flaky INTEGER NOT NULL,
                duration_ms INTEGER NOT NULL, error TEXT, steps TEXT NOT NULL);
            CREATE INDEX runs_by_name ON runs (name, id);
            CREATE INDEX runs_by_file ON runs (file, id);
            CREATE INDEX runs_by_suite_run ON runs (suite_run);
            """,
    ];

    private readonly string _path;
    private readonly SqliteConnection _connection;
    private readonly SqliteCommand _command;

    public HistoryStore(string path)
    {
        _path = Path.GetFullPath(path);
        _connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = _path,
                Pooling = false,
                ForeignKeys = true,
            }.ToString()
        );
        _command = _connection.CreateCommand();
        try
        {
            Guarded(Open);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static string Timestamp(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Where the pictures and the trace of a failed run are kept.</summary>
    public string FolderOf(long run) => Path.Combine(Path.GetDirectoryName(_path)!, "history", $"{run}");

    /// <summary>Runs SQL whose $1, $2... are the arguments, and reads each of its rows.</summary>
    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] arguments) =>
        Guarded(() =>
        {
            // One command throughout, so that a statement that is repeated is compiled once.
            _command.CommandText = sql;
            _command.Parameters.Clear();
            for (var i = 0; i < arguments.Length; i++)
                _command.Parameters.AddWithValue($"${i + 1}", arguments[i] ?? DBNull.Value);
            using var reader = _command.ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
                rows.Add(read(reader));
            return rows;
        });

    public long Number(string sql, params object?[] arguments) => Query(sql, row => row.GetInt64(0), arguments)[0];

    /// <summary>Returns how many rows it gave.</summary>
    public int Execute(string sql, params object?[] arguments) => Query(sql, row => row, arguments).Count;

    /// <summary>Deletes the runs older than <paramref name="age"/>, with their files. Returns how many.</summary>
    public int Clean(TimeSpan age)
    {
        var limit = Timestamp(DateTimeOffset.UtcNow - age);
        var old = Query("DELETE FROM runs WHERE created < $1 RETURNING id", row => row.GetInt64(0), limit);
        // One that is still running has rows to come.
        Execute(
            "DELETE FROM suite_runs WHERE created < $1 AND id NOT IN (SELECT suite_run FROM runs) AND (status != 'unfinished' OR created < date('now', '-2 day'))",
            limit
        );
        foreach (var folder in old.Select(FolderOf).Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);
        return old.Count;
    }

    public void Dispose()
    {
        _command.Dispose();
        _connection.Dispose();
    }

    private bool Open()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        _connection.Open();
        // With a write-ahead log, NORMAL survives any kill of the process, and a power cut corrupts nothing.
        Execute("PRAGMA synchronous = NORMAL");
        Execute("PRAGMA journal_mode = WAL");
        if (Number("PRAGMA user_version") == Migrations.Length)
            return true;

        // Asked again under the write lock: another run may be migrating too.
        Execute("BEGIN IMMEDIATE");
        var version = Number("PRAGMA user_version");
        if (version > Migrations.Length)
            throw new LvvSimException(
                $"{Words.ShortPath(_path)} has version {version}, and this LvvSim reads up to {Migrations.Length}"
            );
        foreach (var migration in Migrations.Skip((int)version))
            Execute(migration);
        Execute($"PRAGMA user_version = {Migrations.Length}");
        Execute("COMMIT");
        return true;
    }

    private T Guarded<T>(Func<T> work)
    {
        const int DiskError = 10,
            Full = 13,
            Damaged = 11,
            NotADatabase = 26;
        try
        {
            return work();
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            var cause = (error as SqliteException)?.SqliteErrorCode switch
            {
                Full => "the disk is full",
                DiskError => "the disk is full or failing",
                Damaged or NotADatabase => "the file is damaged; move it away to start a new history",
                _ => error.Message,
            };
            throw new LvvSimException($"cannot use the history in {Words.ShortPath(_path)}: {cause}", error);
        }
    }
}
