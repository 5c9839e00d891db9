using System.Runtime.InteropServices;
using GpuCea.Documents.Office.Pictures;
using GpuCea.Reports.Plots;

namespace GpuCea.Tests.Documents;

public sealed class PictureTests
{
    private readonly Figure figure = new("sample", "Sample.", 96);

    public PictureTests() => figure.Extend(48);

    [Fact]
    public void A_dashed_line_becomes_its_dashes()
    {
        figure.Line(0, 5, 25, 5, new Ink("#0072b2", 2, "7 4"));

        var dashes = SvgReader.Read(figure.ToDrawing()).Shapes.OfType<Polyline>().ToList();

        Assert.Equal(
            [0, 7, 11, 18, 22, 25],
            dashes.SelectMany(dash => dash.Points).Select(point => Math.Round(point.X, 9))
        );
        Assert.All(dashes, dash => Assert.Equal(new Stroke(0x0072B2, 2), dash.Stroke));
    }

    [Fact]
    public void A_faint_band_is_paled_and_goes_behind_what_was_drawn_before_it()
    {
        var panel = new Panel(figure, new Area(0, 0, 96, 48), Scale.Bare(0, 1), Scale.Bare(0, 1));
        panel.Horizontal(0.5, Ink.Axis);
        panel.Estimate([0, 1], [new(0.5, 0.5, 0.2, 0.8), new(0.5, 0.5, 0.2, 0.8)], new Ink("#000000"));

        var shapes = SvgReader.Read(figure.ToDrawing()).Shapes;

        // 15% of black on white is 85% of 255.
        Assert.Equal([0xFFFFFF, 0xD9D9D9], shapes.Take(2).Cast<Polygon>().Select(shape => shape.Fill));
    }

    [Fact]
    public void A_metafile_s_header_has_its_size_and_counts_its_records()
    {
        figure.Text(10, 20, "odd £", new Lettering());
        figure.Marker(30, 30, Ink.Blue, shape: 1);

        var words = MemoryMarshal.Cast<byte, int>(Metafile.Of(SvgReader.Read(figure.ToDrawing()))).ToArray();

        var kinds = new List<int>();
        for (var at = 0; at < words.Length; at += words[at + 1] / 4)
        {
            kinds.Add(words[at]);
        }

        // An inch by half an inch, in hundredths of a millimetre; and records from EMR_HEADER to EMR_EOF.
        Assert.Equal([0, 0, 2540, 1270], words[6..10]);
        Assert.Equal([4 * words.Length, kinds.Count], words[12..14]);
        Assert.Equal((1, 14), (kinds[0], kinds[^1]));
    }
}
