using GpuCea.Documents;

namespace GpuCea.Tests.Documents;

/// <summary>Documents made by hand, for every renderer.</summary>
internal static class Sample
{
    /// <summary>A name that would be a formula, markup and a terminal's escape sequence.</summary>
    public const string Awkward = "=1+1 <b>&'\"\u001b[2J";

    private static readonly Notation Pounds = new() { Prefix = "£" };
    private static readonly Notation Chance = new() { Suffix = "%", AvoidsExtremes = true };

    public static Table Results { get; } =
        new(
            "Results.",
            1,
            ["Arm", new Entry("Cost") { Unit = " (£)" }, "Chance"],
            [
                new("old", Cost(-1234.56, -2000.4, -1200, 15.5), Entry.Of(99.7, Chance)) { Group = "First" },
                new("new", Cost(900, 10, 40, 80), Entry.Of(71.4, Chance) with { IsFlagged = true }) { Group = "First" },
                new("other", new Entry("failed") { Span = 2 }) { Group = "Second" },
                new("last") { Group = "Second" },
            ]
        )
        {
            Name = "Results",
            Note = "Small print.",
        };

    /// <summary>One of every block, with the awkward name wherever text can go.</summary>
    public static Document Whole { get; } =
        new(
            Awkward,
            [
                new Paragraph(Awkward, Voice.Conclusion),
                new Warnings([Awkward]),
                new Section(
                    Awkward,
                    new Paragraph(Awkward),
                    new Section(Awkward, new Bullets([Awkward]), new Paragraph(Awkward, Voice.Note))
                ),
                Results,
                new Table(Awkward, 1, [Awkward], [new(new Entry(Awkward, Awkward)) { Group = Awkward }])
                {
                    Note = Awkward,
                },
                new SideBySide([
                    new Picture(Awkward, [Drawing("shown"), Drawing("hidden")]) { MostShown = 1, Place = Awkward },
                ]),
            ]
        )
        {
            Subtitle = Awkward,
        };

    /// <summary>Nothing but blocks with nothing in them.</summary>
    public static Document Empty { get; } =
        new(
            "",
            [
                new Paragraph(""),
                new Warnings([]),
                new Section("Unseen", new Bullets([]), new Section("Unseen"), new SideBySide([])),
            ]
        );

    public static Document Of(params IReadOnlyList<Block> blocks) => new("", blocks);

    private static Entry Cost(double mean, double lower, double median, double upper) =>
        Entry.Of(new Number(mean, Pounds) { Interval = new(lower, median, upper) });

    private static Drawing Drawing(string id) =>
        new(
            new Markup().Add($"<svg id='{id}' width='96' height='48'><rect width='96' height='48' fill='#fff'/></svg>")
        );
}
