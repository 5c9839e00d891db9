using System.Diagnostics;
using System.Text;

namespace GpuCea.Documents.Text;

/// <summary>A document as whole lines for a terminal. It has no figures, and no marks but its indents.</summary>
internal sealed class TextRenderer
{
    public const int Columns = 80;

    private const int Step = 2;

    private readonly StringBuilder text = new();

    // Blocks have a blank line between them, but none parts a heading from what follows it.
    private bool needsGap;

    private TextRenderer() { }

    public static string Render(Document document)
    {
        var renderer = new TextRenderer();
        renderer.AddLines([document.Title, document.Subtitle], 0);
        renderer.Add(document.Blocks, 0);
        return renderer.text.ToString();
    }

    private void Add(IEnumerable<Block> blocks, int indent)
    {
        foreach (var block in blocks.Where(block => !block.IsEmpty))
        {
            switch (block)
            {
                case Section section:
                    AddHeading(section.Heading, indent);
                    Add(section.Blocks, indent + Step);
                    break;
                case SideBySide pairs:
                    Add(pairs.Blocks, indent);
                    break;
                case Paragraph paragraph:
                    AddLines([paragraph.Text], indent);
                    break;
                case Bullets bullets:
                    AddLines(bullets.Items, indent);
                    break;
                case Warnings warnings:
                    AddHeading(warnings.Heading, indent);
                    AddLines(warnings.Items, indent + Step);
                    break;
                case Table table:
                    AddTable(table, indent);
                    break;
                case Picture:
                    break;
                default:
                    throw new UnreachableException();
            }
        }
    }

    private void AddHeading(string heading, int indent)
    {
        AddLines([heading], indent);
        needsGap = false;
    }

    private void AddTable(Table table, int indent)
    {
        AddGap();
        Append(Lines.Hanging(table.Caption, Columns - indent), indent);
        Append(new TextTable(table, Columns - indent).ToLines(), indent);
        Append(Lines.Hanging(table.Note, Columns - indent - Step), indent + Step);
    }

    private void AddLines(IEnumerable<string> paragraphs, int indent)
    {
        List<string> lines = [.. paragraphs.SelectMany(paragraph => Lines.Hanging(paragraph, Columns - indent))];
        if (lines.Count > 0)
        {
            AddGap();
            Append(lines, indent);
        }
    }

    private void AddGap()
    {
        if (needsGap)
        {
            text.AppendLine();
        }

        needsGap = true;
    }

    private void Append(List<string> lines, int indent)
    {
        foreach (var line in lines)
        {
            text.AppendLine(Printable(new string(' ', indent) + line).TrimEnd());
        }
    }

    // A name from the data must not steer the terminal, and older consoles lack a true minus sign.
    private static string Printable(string line)
    {
        var letters = line.ToCharArray();
        foreach (ref var letter in letters.AsSpan())
        {
            letter = letter switch
            {
                '−' or '–' => '-',
                _ when char.IsControl(letter) || letter == '\u00A0' => ' ',
                _ => letter,
            };
        }

        return new string(letters);
    }
}
