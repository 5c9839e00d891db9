namespace GpuCea.Input.Settings;

/// <summary>Undoes what editors and Windows habits do to TOML, and explains what cannot be undone.</summary>
internal static class TomlRepairs
{
    public static string[] Lines(string text) =>
        [
            .. text.TrimEnd('\u001A')
                .Replace("\uFEFF", "")
                .Replace("\r\r\n", "\n")
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Select(KeepBackslashes),
        ];

    /// <summary>
    /// Takes out a word processor's quotes, spaces and dashes. Only for text that does not parse as it stands.
    /// </summary>
    public static string Straighten(string text) =>
        string.Concat(
            text.Replace("\u200B", "")
                .Select(letter =>
                    letter switch
                    {
                        '“' or '”' or '„' => '"',
                        '‘' or '’' => '\'',
                        '\u00A0' or '\u202F' or '\u3000' => ' ',
                        '−' or '–' => '-',
                        _ => letter,
                    }
                )
        );

    /// <summary>
    /// The key of a line that is plainly key = value and no more, so that the next can be read without it.
    /// </summary>
    public static string? KeyOfWholeLine(string line)
    {
        var isClosed = line.Count('[') == line.Count(']') && line.Count('{') == line.Count('}');
        var key = line.Split('=', 2) is [var left, _] ? left.Trim() : "";
        return isClosed && key != "" && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
            ? key
            : null;
    }

    public static string Advice(string line, string parserMessage)
    {
        var value = line.Split('#')[0].Split('=', 2) is [_, var right] ? right.Trim() : null;
        return value switch
        {
            _ when parserMessage.Contains("already defined", StringComparison.Ordinal) =>
                "It is given twice. Keep one; and start each cost with [[cost]], in double brackets.",
            "" => "Give it a value, or put # before the line.",
            _ when value is not null && value.ToLowerInvariant() is "true" or "false" or "yes" or "no" =>
                "Write true or false, in small letters.",
            [(>= '0' and <= '9') or '-' or '.' or '£' or '$' or '€', ..] =>
                "Write a number with a decimal point and nothing else, such as 0.5 or 25000; "
                    + "put a list in [brackets] and text in \"quotes\".",
            [var first, ..] when char.IsLetter(first) => $"Put text in quotes: \"{Spelling.Shorten(value)}\".",
            _ => $"{parserMessage.TrimEnd('.')}. "
                + "Each line is a [section] or key = value, with text in \"quotes\" and lists in [brackets].",
        };
    }

    // In file = "data\trial.csv", TOML would read a tab.
    private static string KeepBackslashes(string line)
    {
        if (
            !line.Contains('\\')
            || line.Split('=', 2) is not [var key, var value]
            || key.Trim().Trim('"') is not ("file" or "data.file")
        )
        {
            return line;
        }

        var pieces = value.Split('"');
        for (var i = 1; i < pieces.Length && !pieces[0].Contains('\''); i += 2)
        {
            var isEscaped = pieces[i]
                .Replace(@"\\", "")
                .Split('\\')
                .Skip(1)
                .All(after => after is ['u', _, _, _, _, ..] && after[1..5].All(char.IsAsciiHexDigit));
            pieces[i] = isEscaped ? pieces[i] : pieces[i].Replace(@"\", @"\\");
        }

        return $"{key}={string.Join('"', pieces)}";
    }
}
