using GpuCea.Documents;
using GpuCea.Documents.Html;

namespace GpuCea.Tests.Documents;

public sealed class HtmlRendererTests
{
    [Fact]
    public void A_name_stays_text_wherever_it_stands()
    {
        var body = ReadBack.Body(Render(Sample.Whole));
        string[] places = ["h1", "a", "h2", "h3", "p", "li", "caption", "th", "td", "small", "figcaption"];

        Assert.All(places, place =>
            Assert.Contains(body.Descendants(place), element => element.Value.Contains("=1+1 <b>&'\" [2J"))
        );
        Assert.DoesNotContain(body.Descendants("b"), element => element.Value.Contains("[2J"));
    }

    [Fact]
    public void A_table_has_its_numbers_rounded_with_their_units_and_intervals()
    {
        var table = ReadBack.HtmlTables(Render(Sample.Of(Sample.Results))).Single();

        Assert.Equal("Table 1. Results.", table.Caption);
        Assert.Equal(
            [
                "Arm|Cost|Chance",
                "First",
                "old|−£1,235 (−£2,000 to £16)|>99%",
                "new|£900 (median £40; £10 to £80)|71%",
                "Second",
                "other|failed",
                "last||",
            ],
            table.Rows.Select(row => string.Join('|', row))
        );
    }

    [Fact]
    public void A_picture_shows_only_as_many_panels_as_it_allows() =>
        Assert.Equal("shown", ReadBack.Body(Render(Sample.Whole)).Descendants("svg").Single().Attribute("id")!.Value);

    [Fact]
    public void Empty_blocks_leave_no_heading_and_no_link()
    {
        var body = ReadBack.Body(Render(Sample.Empty));

        Assert.Empty(body.Element("main")!.Elements());
        Assert.Empty(body.Descendants("a"));
    }

    private static string Render(Document document) => HtmlRenderer.Render(document).ToString();
}
