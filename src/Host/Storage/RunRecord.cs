using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace GpuCea.Storage;

/// <summary>
/// A folder's run.json: its format, its kind and the list of its files. It is put in place last,
/// so a folder is a finished run exactly when it has one.
/// </summary>
internal sealed class RunRecord
{
    public const string FileName = "run.json";
    public const int FormatVersion = 3;
    public const string SmallSamplesKey = "small_samples";

    /// <summary>A run without it held every variable to one target.</summary>
    public const string StoppingRuleKey = "stopping_rule";
    private const string FilesKey = "files";

    // Counts the corrections to what is worked out afresh from a run's files: follow-up, totals and assumptions. A run
    // without the key has 1. From format 3 on a run holds its model, so a change to a model is no such correction.
    private const string RulesKey = "rules";
    private const int Rules = 2;

    private RunRecord(string folder, JsonElement json)
    {
        Folder = folder;
        Json = json;
        Kind = json.Text("kind");
        Files = json.GetProperty(FilesKey)
            .EnumerateObject()
            .ToDictionary(file => Inside(file.Name), file => file.Value.GetString()!);
    }

    /// <summary>Changes whenever today's fits may not be put beside an earlier release's.</summary>
    public static string Edition => $"{Product.Version} {FormatVersion} {Rules} {SmallSamplesKey}";

    public string Folder { get; }

    public JsonElement Json { get; }

    public int Format => Json.Integer("format_version");

    /// <summary>Whether it was saved before the <see cref="Corrections"/>.</summary>
    public bool HasEarlierRules => !Json.TryGetProperty(RulesKey, out _);

    /// <summary>Whether a fit was made before the bootstrap was corrected for small samples.</summary>
    public bool HasEarlierIntervals => !(Json.TryGetProperty(SmallSamplesKey, out var flag) && flag.GetBoolean());

    /// <summary>"fit" or "sweep".</summary>
    public string Kind { get; }

    /// <summary>
    /// Each file's checksum, by its path in the folder. A run inside this one is listed by its run.json alone.
    /// </summary>
    private Dictionary<string, string> Files { get; }

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    /// <summary>Finishes a folder whose other files have all been written.</summary>
    public static void Write(string folder, string kind, Action<Utf8JsonWriter> properties) => Write(folder, [], json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteNumber(RulesKey, Rules);
            json.WriteString("version", Product.Version);
            json.WriteString("kind", kind);
            properties(json);
        });

    public static RunRecord Read(string folder) => Guard(folder, FileName, () =>
        {
            var json = StoredJson.Read(Path.Combine(folder, FileName));
            return json.Integer("format_version") switch
            {
                >= 1 and <= FormatVersion => new RunRecord(folder, json),
                > FormatVersion and var newer => throw Codes.BadRun.Error(
                    $"{folder} was written by a newer GpuCea, in format {newer}; "
                        + $"this one ({Product.Version}) reads up to format {FormatVersion}. Update GpuCea."
                ),
                _ => throw new InvalidDataException(),
            };
        });

    public bool Lists(string name) => Files.ContainsKey(name);

    /// <summary>Reads one of the run's files, once it is known to be as it was written.</summary>
    public T Read<T>(string name, Func<string, T> read)
    {
        var path = Path.Combine(Folder, name);
        if (!File.Exists(path))
        {
            throw Codes.BadRun.Error(
                $"{Folder} is a partial run: {name} is missing. Copy the whole folder, or run the analysis again."
            );
        }

        return Guard(Folder, name, () => Files[name] == Checksum(path) ? read(path) : throw new InvalidDataException());
    }

    public T Read<T>(Func<JsonElement, T> read) => Guard(Folder, FileName, () => read(Json));

    /// <summary>Every file that GpuCea wrote here and that is still here, run.json first.</summary>
    public IEnumerable<string> OwnFiles() =>
        Files
            .Keys.Where(name => File.Exists(Path.Combine(Folder, name)))
            .SelectMany(name =>
                name.EndsWith("/" + FileName, StringComparison.Ordinal)
                    ? Read(Path.Combine(Folder, name[..^FileName.Length]))
                        .OwnFiles()
                        .Select(inner => name[..^FileName.Length] + inner)
                    : [name]
            )
            .Prepend(FileName);

    /// <summary>Writes a copy of this record into a folder of further files, listing them too.</summary>
    public void Extend(string staged) => Write(staged, Files, json =>
        {
            foreach (var property in Json.EnumerateObject().Where(property => property.Name != FilesKey))
            {
                property.WriteTo(json);
            }
        });

    private static void Write(string folder, Dictionary<string, string> earlier, Action<Utf8JsonWriter> properties)
    {
        var files = new Dictionary<string, string>(earlier);
        foreach (var name in Listed(folder, ""))
        {
            files[name] = Checksum(Path.Combine(folder, name));
        }

        StoredJson.Write(Path.Combine(folder, FileName), indented: true, properties: json =>
        {
            properties(json);
            json.WriteStartObject(FilesKey);
            foreach (var name in files.Keys.Order(StringComparer.Ordinal))
            {
                json.WriteString(name, files[name]);
            }

            json.WriteEndObject();
        });
    }

    private static IEnumerable<string> Listed(string folder, string prefix) =>
        prefix != "" && IsIn(folder)
            ? [prefix + FileName]
            : Directory
                .GetFiles(folder)
                .Select(file => prefix + Path.GetFileName(file))
                .Where(name => name != FileName)
                .Concat(
                    Directory
                        .GetDirectories(folder)
                        .SelectMany(inner => Listed(inner, $"{prefix}{Path.GetFileName(inner)}/"))
                );

    // --force removes the files listed, so a name must not lead out of the folder.
    private static string Inside(string name) =>
        Path.IsPathRooted(name) || name.Split('/', '\\').Any(part => part is ".." or "." or "")
            ? throw new InvalidDataException()
            : name;

    private static T Guard<T>(string folder, string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
            when (e
                    is JsonException
                        or InvalidDataException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            throw Codes.BadRun.Error(
                $"{folder} is damaged: {name} is not as GpuCea wrote it. "
                    + "Restore it from a copy, or run the analysis again."
            );
        }
    }

    // CRC-32C, which processors compute faster than a file is read.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string Checksum(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        var (buffer, crc) = (new byte[1 << 16], uint.MaxValue);
        while (file.Read(buffer) is > 0 and var length)
        {
            var next = 0;
            for (; next + sizeof(ulong) <= length; next += sizeof(ulong))
            {
                crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(buffer.AsSpan(next)));
            }

            for (; next < length; next++)
            {
                crc = BitOperations.Crc32C(crc, buffer[next]);
            }
        }

        return (~crc).ToString("x8", CultureInfo.InvariantCulture);
    }
}
