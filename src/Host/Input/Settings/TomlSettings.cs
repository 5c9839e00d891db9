using System.Text.RegularExpressions;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GpuCea.Input.Settings;

/// <summary>Reads TOML into settings that remember their lines.</summary>
internal static partial class TomlSettings
{
    private const int MostUnreadable = 20;

    /// <summary>The tables, and an error for each line that cannot be read. Such a key is given empty text.</summary>
    /// <returns>No tables where it is unclear what the lines after an error mean.</returns>
    public static (TableSetting? Root, List<Finding> Unreadable) Parse(string text, string source)
    {
        var lines = TomlRepairs.Lines(text);
        var unreadable = new List<Finding>();
        Origin At(int line) => new(source, line + 1);
        while (true)
        {
            var document = Repaired(string.Join('\n', lines), source);
            if (FirstError(document) is not { } error)
            {
                unreadable.AddRange(Dates(document, At));
                return (Tables(document, new Origin(source), At), unreadable);
            }

            var line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            if (unreadable.Exists(earlier => earlier.Line == At(line).Line))
            {
                lines[line] = lines[line] is "" ? throw new InputException(unreadable) : "";
                continue;
            }

            var shown = Spelling.Shorten(Spelling.Tidy(lines[line]));
            unreadable.AddRange(
                At(line)
                    .Error(Codes.Syntax, $"cannot read `{shown}`. {TomlRepairs.Advice(lines[line], error.Message)}")
                    .Findings
            );
            if (unreadable.Count == MostUnreadable || TomlRepairs.KeyOfWholeLine(lines[line]) is not { } key)
            {
                return (null, unreadable);
            }

            lines[line] = $"{key} = \"\"";
        }
    }

    /// <summary>The text as it is read: with plain line breaks, one at its end, and whatever repairs it needs.</summary>
    public static string Mended(string text)
    {
        var plain = string.Join('\n', TomlRepairs.Lines(text));
        plain = FirstError(Syntax(plain, "")) is null ? plain : TomlRepairs.Straighten(plain);
        return plain.EndsWith('\n') ? plain : plain + "\n";
    }

    public static Setting ParseValue(string text, Origin origin)
    {
        var document = Syntax($"value = {text}", origin.Source);
        if (!document.HasErrors && Dates(document, _ => origin) is [_, ..] dates)
        {
            throw new InputException(dates);
        }

        return document.HasErrors
            ? throw origin.Error(
                Codes.Syntax,
                "cannot read the value. Write a list as [a, b], and close every quote and bracket."
            )
            : Tables(document, origin, _ => origin)["value"]!;
    }

    // Tomlyn takes one cost's [cost.log] for the next cost's, and so finds that one's log given twice. Fill finds any that is.
    [GeneratedRegex(@"key `cost\.\[[0-9]+\]\.(log|part)\b.*already defined")]
    private static partial Regex SeemsTwice { get; }

    private static DiagnosticMessage? FirstError(DocumentSyntax document) =>
        document.Diagnostics.FirstOrDefault(message =>
            message.Kind is DiagnosticMessageKind.Error && !SeemsTwice.IsMatch(message.Message)
        );

    private static List<Finding> Dates(DocumentSyntax document, Func<int, Origin> at)
    {
        const string Message = "no key takes a date or a time. If it is a name, put it in quotes.";
        var dates = document.Descendants().OfType<DateTimeValueSyntax>();
        return [.. dates.SelectMany(date => at(date.Span.Start.Line).Error(Codes.Syntax, Message).Findings)];
    }

    private static DocumentSyntax Repaired(string text, string source)
    {
        var document = Syntax(text, source);
        return
            FirstError(document) is not null
            && Syntax(TomlRepairs.Straighten(text), source) is var straightened
            && FirstError(straightened) is null
            ? straightened
            : document;
    }

    public static DocumentSyntax Syntax(string text, string source)
    {
        try
        {
            // Tomlyn crashes where an unclosed text's backslash is the very last character.
            return SyntaxParser.Parse(text.EndsWith('\\') ? text + "\n" : text, source, validate: true);
        }
        catch (Tomlyn.TomlException)
        {
            throw Codes.Syntax.Error(source, "its brackets are nested too deeply. Close each list with ].");
        }
    }

    private static TableSetting Tables(DocumentSyntax document, Origin whole, Func<int, Origin> at)
    {
        var root = new TableSetting([], whole);
        Fill(root, document.KeyValues, at);
        foreach (var header in document.Tables)
        {
            var (path, origin) = (Path(header.Name!), at(header.Name!.Span.Start.Line));
            if (header is TableArraySyntax)
            {
                var parent = Descend(root, path[..^1], origin);
                var earlier = (parent[path[^1]] as ListSetting)?.Items ?? [];
                parent.Entries[path[^1]] = new ListSetting(
                    [.. earlier, new TableSetting([], origin)],
                    parent[path[^1]]?.Origin ?? origin
                );
            }

            Fill(Descend(root, path, origin), header.Items, at);
        }

        return root;
    }

    private static TableSetting Fill(TableSetting table, IEnumerable<KeyValueSyntax> pairs, Func<int, Origin> at)
    {
        foreach (var pair in pairs)
        {
            var (path, origin) = (Path(pair.Key!), at(pair.Key!.Span.Start.Line));
            var value = Value(pair.Value!, origin, at);
            if (!Descend(table, path[..^1], origin).Entries.TryAdd(path[^1], value))
            {
                throw value.Error(Codes.Syntax, $"{string.Join('.', path)} is given twice. Keep one.");
            }
        }

        return table;
    }

    private static TableSetting Descend(TableSetting table, string[] path, Origin origin)
    {
        if (path.Length > Limits.Depth)
        {
            throw origin.Error(Codes.Syntax, $"the key has more than {Limits.Depth} parts. Write it as section.key.");
        }

        foreach (var key in path)
        {
            table = table[key] switch
            {
                null => (TableSetting)(table.Entries[key] = new TableSetting([], origin)),
                TableSetting inner => inner,
                ListSetting { Items: [.., TableSetting last] } => last,
                _ => throw origin.Error(Codes.Syntax, $"{key} is given twice. Keep one."),
            };
        }

        return table;
    }

    private static Setting Value(ValueSyntax value, Origin origin, Func<int, Origin> at) =>
        value switch
        {
            StringValueSyntax text => new TextSetting(text.Value ?? "", origin),
            IntegerValueSyntax whole => new NumberSetting(whole.Value, origin),
            FloatValueSyntax number => new NumberSetting(number.Value, origin),
            BooleanValueSyntax flag => new FlagSetting(flag.Value, origin),
            ArraySyntax list => new ListSetting([.. list.Items.Select(item => Value(item.Value!, origin, at))], origin),
            InlineTableSyntax table => Fill(
                new TableSetting([], origin),
                table.Items.Select(item => item.KeyValue!),
                at
            ),
            _ => new TextSetting("", origin),
        };

    public static string[] Path(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(part =>
                    part is StringValueSyntax quoted ? quoted.Value ?? "" : ((BareKeySyntax)part!).Key!.Text!
                ),
        ];
}
