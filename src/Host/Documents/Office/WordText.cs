using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>Paragraphs for Word. Captions are numbered by fields, so that they follow on in a longer report.</summary>
internal sealed class WordText(CrossReferences references)
{
    private int bookmarks;

    public static Run Run(string text, bool isStrong = false) =>
        new(new W.Text(XmlText.Writable(text)) { Space = SpaceProcessingModeValues.Preserve })
        {
            RunProperties = isStrong ? new(new RunStyle { Val = WordStyles.Strong }) : null,
        };

    public static W.Paragraph Styled(string style, params IEnumerable<OpenXmlElement> contents) =>
        new([new ParagraphProperties(new ParagraphStyleId { Val = style }), .. contents]);

    /// <summary>Keeps a paragraph on the page of the next.</summary>
    public static W.Paragraph WithNext(W.Paragraph paragraph, bool isKept = true)
    {
        paragraph.ParagraphProperties!.KeepNext = isKept ? new() : null;
        return paragraph;
    }

    /// <summary>A field, with the text that it shows until Word works it out again.</summary>
    public static Run[] Field(string instruction, string shown) =>
        [
            new(new FieldChar { FieldCharType = FieldCharValues.Begin }),
            new(new FieldCode($" {instruction} ") { Space = SpaceProcessingModeValues.Preserve }),
            new(new FieldChar { FieldCharType = FieldCharValues.Separate }),
            Run(shown),
            new(new FieldChar { FieldCharType = FieldCharValues.End }),
        ];

    public W.Paragraph Paragraph(string text, string style) => Styled(style, Runs(text));

    public IEnumerable<Run> Runs(string text, bool isStrong = false) =>
        references
            .Phrases(text)
            .SelectMany(phrase =>
                phrase.Target is { } target
                    ? Field($@"REF {Bookmark(target)} \h", phrase.Text)
                    : [Run(phrase.Text, isStrong)]
            );

    public W.Paragraph Caption(Block block, string caption)
    {
        var (own, id) = (references[block], $"{++bookmarks}");
        return Styled(
            WordStyles.Caption,
            [
                new BookmarkStart { Id = id, Name = Bookmark(own) },
                Run($"{own.Kind} "),
                .. Field($@"SEQ {own.Kind} \* ARABIC", $"{own.Number}"),
                new BookmarkEnd { Id = id },
                .. Runs($". {caption}"),
            ]
        );
    }

    private static string Bookmark(Numbered target) => $"_Ref{target.Kind}{target.Number}";
}
