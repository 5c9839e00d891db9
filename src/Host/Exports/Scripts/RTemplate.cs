using System.Text.RegularExpressions;

namespace GpuCea.Exports.Scripts;

/// <summary>
/// Fills in an embedded R file. Lines between <c>#if name</c>, <c>#else</c> and <c>#end</c> stay or go, and
/// <c>{{name}}</c> stands for some code.
/// </summary>
internal sealed class RTemplate(IReadOnlyDictionary<string, bool> facts, IReadOnlyDictionary<string, string> code)
{
    private const int Width = 112;

    public string Fill(string file)
    {
        using var reader = new StreamReader(typeof(RTemplate).Assembly.GetManifestResourceStream($"{file}.in")!);
        var lines = Kept(reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n')).SelectMany(Filled);
        return Regex.Replace(string.Join('\n', lines), @"\n{3,}", "\n\n");
    }

    private static string Indent(string line) => line[..^line.TrimStart().Length];

    // R reads on after a comma or a plus. Of those that fit, the last that is least deep in brackets ends the line.
    private static IEnumerable<string> Wrapped(string line)
    {
        var indent = Indent(line) + "  ";
        while (
            line.Length > Width
            && Breaks(line).OrderBy(at => at.Depth).ThenByDescending(at => at.End).ToList() is [var best, ..]
        )
        {
            yield return line[..best.End];
            line = indent + line[best.End..].TrimStart();
        }

        yield return line;
    }

    private static IEnumerable<(int End, int Depth)> Breaks(string line)
    {
        var (depth, isQuoted) = (0, false);
        for (var at = 0; at < Width && line[at] != '#'; at++)
        {
            isQuoted ^= line[at] == '"';
            depth += line[at] switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if (!isQuoted && at > Width / 3 && line[at] is ',' or '+' && line[at + 1] == ' ')
            {
                yield return (at + 1, depth);
            }
        }
    }

    private IEnumerable<string> Kept(string[] lines)
    {
        var conditions = new Stack<bool>();
        foreach (var line in lines)
        {
            switch (line.Split(' '))
            {
                case ["#if", var fact]:
                    conditions.Push(facts[fact]);
                    break;
                case ["#else"]:
                    conditions.Push(!conditions.Pop());
                    break;
                case ["#end"]:
                    conditions.Pop();
                    break;
                case var _ when !conditions.Contains(false):
                    yield return line;
                    break;
            }
        }
    }

    private IEnumerable<string> Filled(string line)
    {
        var filled = Regex.Replace(line, @"\{\{(\w+)\}\}", name =>
            code[name.Groups[1].Value].Replace("\n", "\n" + Indent(line))
        );
        return filled == line ? [line] : filled.Split('\n').SelectMany(Wrapped);
    }
}
