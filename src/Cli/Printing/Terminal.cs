using System.Text;

namespace GpuCea.Cli.Printing;

/// <summary>
/// Prose for the user: wrapped on a terminal, a line a message when piped, and coloured unless NO_COLOR is set.
/// </summary>
internal static class Terminal
{
    private const int Widest = 80;

    public static int Width =>
        Console.IsOutputRedirected && Console.IsErrorRedirected ? Widest
        : Console.WindowWidth is > 20 and < Widest and var narrow ? narrow
        : Widest;

    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public static bool IsInteractive =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>A sentence of the results, on standard output.</summary>
    public static void Say(string text) =>
        Console.WriteLine(Console.IsOutputRedirected ? Printable(text) : Wrap(Printable(text), ""));

    public static void Warn(string text) => Tell("warning:", ConsoleColor.Yellow, text);

    public static void Note(string text) => Tell("note:", ConsoleColor.Cyan, text);

    public static void Error(string text) => Tell("error:", ConsoleColor.Red, text);

    /// <summary>What would settle the finding above, as options to paste. They are never wrapped.</summary>
    /// <param name="changes">Its remedy.</param>
    /// <param name="acceptAs">What accepts it, if anything does.</param>
    public static void Remedy(IReadOnlyList<string> changes, string? acceptAs = null)
    {
        if (changes.Count > 0)
        {
            Console.Error.WriteLine(
                Printable($"  to try that: {string.Join(' ', changes.Select(change => $"--set {Argument(change)}"))}")
            );
        }

        if (acceptAs is not null)
        {
            Console.Error.WriteLine(
                Printable($"  if all is well: add {InToml(acceptAs)} to accepted = [...] under [data]")
            );
        }
    }

    /// <summary>Text as the analysis file must write it.</summary>
    public static string InToml(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    // Within single quotes, neither a POSIX shell nor PowerShell runs anything.
    private static string Argument(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-' or '=' or '+')
            ? text
            : $"'{text.Replace("'", OperatingSystem.IsWindows() ? "''" : "'\\''")}'";

    private static void Tell(string label, ConsoleColor colour, string text)
    {
        var message = Printable($"{label} {text}");
        message = Console.IsErrorRedirected ? message : Wrap(message, "  ");
        if (
            IsInteractive
            && !Console.IsOutputRedirected
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        )
        {
            Console.ForegroundColor = colour;
            Console.Error.Write(label);
            Console.ResetColor();
            message = message[label.Length..];
        }

        Console.Error.WriteLine(message);
    }

    // Messages quote the user's files, and an escape sequence in one must not reach the terminal.
    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    private static string Wrap(string text, string indent)
    {
        var (wrapped, width) = (new StringBuilder(), Width);
        foreach (var line in text.Split('\n'))
        {
            var rest = line;
            while (
                rest.Length >= width
                && (
                    rest.LastIndexOf(' ', width - 1) is var before && before > indent.Length
                        ? before
                        : rest.IndexOf(' ', width - 1)
                )
                    is > 0
                        and var space
            )
            {
                wrapped.Append(rest[..space]).Append('\n');
                rest = indent + rest[(space + 1)..];
            }

            wrapped.Append(rest).Append('\n');
        }

        return wrapped.ToString(0, wrapped.Length - 1);
    }
}
