using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace GpuCea.Documents;

/// <summary>
/// HTML or SVG under construction. In <c>Add($"&lt;b&gt;{name}&lt;/b&gt;")</c> only the literal parts are markup:
/// every string in a hole is escaped, so users' text cannot become anything else.
/// </summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    public int Length => text.Length;

    public Markup Add([InterpolatedStringHandlerArgument("")] Holes _) => this;

    /// <summary>Adds a resource of this assembly as it stands.</summary>
    public Markup AddEmbedded(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        text.Append(reader.ReadToEnd());
        return this;
    }

    public void WriteTo(TextWriter writer) => writer.Write(text);

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    internal readonly ref struct Holes
    {
        private readonly StringBuilder text;

        public Holes(int literalLength, int formattedCount, Markup markup) => text = markup.text;

        public void AppendLiteral(string markup) => text.Append(markup);

        public void AppendFormatted(Markup markup) => text.Append(markup.text);

        public void AppendFormatted(int number) =>
            text.Append(number < 0 ? "-" : "").Append((uint)Math.Abs((long)number));

        /// <summary>A coordinate, to one decimal place.</summary>
        public void AppendFormatted(double number)
        {
            var tenths = (int)Math.Round(Math.Clamp(number, -1e6, 1e6) * 10);
            text.Append(tenths < 0 ? "-" : "").Append((uint)Math.Abs(tenths / 10));
            if (tenths % 10 != 0)
            {
                text.Append('.').Append((char)('0' + Math.Abs(tenths % 10)));
            }
        }

        public void AppendFormatted(double number, string format) =>
            text.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public void AppendFormatted(string? words)
        {
            foreach (var c in words ?? "")
            {
                _ = c switch
                {
                    '&' => text.Append("&amp;"),
                    '<' => text.Append("&lt;"),
                    '>' => text.Append("&gt;"),
                    '"' => text.Append("&quot;"),
                    '\'' => text.Append("&#39;"),

                    // XML has no way to write these.
                    < ' ' or >= '\uFFFE' => text.Append(' '),
                    _ => text.Append(c),
                };
            }
        }
    }
}
