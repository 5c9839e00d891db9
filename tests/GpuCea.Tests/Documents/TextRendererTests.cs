using CsCheck;
using GpuCea.Documents;
using GpuCea.Documents.Text;

namespace GpuCea.Tests.Documents;

public sealed class TextRendererTests
{
    [Fact]
    public void A_table_has_its_labels_to_the_left_and_its_numbers_to_the_right() =>
        Assert.Equal(
            """
            Results.
              Arm                             Cost  Chance
            First
              old         -£1,235 (-£2,000 to £16)    >99%
              new    £900 (median £40; £10 to £80)     71%

            Second
              other                                 failed
              last
              Small print.

            """,
            Render(Sample.Results)
        );

    [Fact]
    public void A_brief_table_drops_its_intervals() =>
        Assert.Contains(["old", "-£1,235", ">99%"], ReadBack.TextRows(Render(Sample.Results.Brief())));

    [Fact]
    public void A_section_indents_its_blocks_and_a_paragraph_hangs()
    {
        var word = new string('x', 38);

        Assert.Equal(
            $"Before\n\nHeading\n  {word} {word}\n    {word}\n\n  one\n  two\n",
            Render(
                new Paragraph("Before"),
                new Section("Heading", new Paragraph($"{word} {word} {word}"), new Bullets(["one", "two"]))
            )
        );
    }

    [Fact]
    public void A_name_cannot_steer_the_terminal()
    {
        var text = TextRenderer.Render(Sample.Whole).ReplaceLineEndings(" ");

        Assert.Contains("=1+1 <b>&'\" [2J", text);
        Assert.DoesNotContain(text, char.IsControl);
    }

    [Fact]
    public void Empty_blocks_print_nothing() => Assert.Equal("", TextRenderer.Render(Sample.Empty));

    [Fact]
    public void Columns_that_do_not_fit_follow_beside_their_labels_again()
    {
        Entry[] numbers = [.. Enumerable.Range(1_000_000, 12).Select(number => Entry.Of(number, new Notation()))];

        var rows = ReadBack.TextRows(
            Render(new Table("", 1, ["", .. numbers.Select(_ => "n")], [new(["arm", .. numbers])]))
        );

        // Each takes 11 columns, so six fit beside the label.
        Assert.Equal(["arm", .. numbers[..6].Select(entry => entry.Text)], rows[1]);
        Assert.Equal(["arm", .. numbers[6..].Select(entry => entry.Text)], rows[4]);
    }

    [Fact]
    public void No_table_passes_80_columns_or_loses_a_letter()
    {
        var labels = Gen.String[Gen.Char["aaaaaa "], 0, 120].Array[1, 3];
        var others = Gen.String[Gen.Char["bbbbbb "], 0, 60].Array[0, 9];
        Gen.Select(labels, others)
            .Sample(
                (left, right) =>
                {
                    Entry[] entries = [.. left, .. right];
                    var text = Render(new Table("", left.Length, entries, [new(entries)]));

                    Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
                    Assert.Equal(2 * string.Concat(right).Count('b'), text.Count('b'));
                    Assert.True(text.Count('a') >= 2 * string.Concat(left).Count('a'));
                },
                iter: 300
            );
    }

    private static string Render(params IReadOnlyList<Block> blocks) =>
        TextRenderer.Render(Sample.Of(blocks)).ReplaceLineEndings("\n");
}
