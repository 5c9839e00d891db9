using System.CommandLine;
using System.Globalization;

namespace GpuCea.Cli.Options;

/// <summary>
/// Reads what was typed after an option. It is taken as text, so that a bad value gets a message in the user's terms.
/// </summary>
internal static class Typed
{
    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<bool> Strict() =>
        new("--strict") { Description = "Take each doubt that [data] accepted does not list for an error." };

    public static string Folder(string path) =>
        string.IsNullOrWhiteSpace(path) ? throw new InputException("--out is empty. Name a folder.") : path;

    public static int? Count(ParseResult arguments, Option<string> option, int least, int most)
    {
        if (arguments.GetValue(option) is not { } text)
        {
            return null;
        }

        var isNumber = double.TryParse(text, NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Bad(
                option,
                text,
                FormattableString.Invariant($"a whole number from {least} to {most}, with no separators")
            );
    }

    public static InputException Bad(Option option, string value, string wanted) =>
        new($"{option.Name} must be {wanted}, not \"{value}\".");
}
