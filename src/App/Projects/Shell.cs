namespace GpuCea.App.Projects;

/// <summary>Writes a command for a POSIX shell, or on Windows for PowerShell.</summary>
internal static class Shell
{
    public static string Command(IEnumerable<string> arguments) =>
        $"gpucea {string.Join(' ', arguments.Select(Quoted))}";

    // Neither runs anything within single quotes. PowerShell takes curled ones for those too.
    private static string Quoted(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-' or '=' or '+' or '/') ? text
        : OperatingSystem.IsWindows()
            ? $"'{string.Concat(text.Select(letter => letter is '\'' or (>= '‘' and <= '‛') ? $"{letter}{letter}" : $"{letter}"))}'"
        : $"'{text.Replace("'", "'\\''")}'";
}
