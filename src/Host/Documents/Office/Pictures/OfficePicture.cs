using System.Text;
using DocumentFormat.OpenXml.Office2019.Drawing.SVG;
using DocumentFormat.OpenXml.Packaging;
using A = DocumentFormat.OpenXml.Drawing;

namespace GpuCea.Documents.Office.Pictures;

/// <summary>A drawing within a Word or Excel file: as SVG for the programs that read it, and as a metafile for the rest.</summary>
internal sealed class OfficePicture
{
    // Office's unit, of which 914,400 make an inch.
    public const long EmusPerPixel = 9525;

    private const string SvgExtension = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}";

    /// <param name="drawing">The drawing.</param>
    /// <param name="owner">The part that shows it.</param>
    /// <param name="widest">In EMUs.</param>
    /// <param name="tallest">The same.</param>
    public OfficePicture(Drawing drawing, OpenXmlPart owner, long widest = long.MaxValue, long tallest = long.MaxValue)
    {
        string Add(string type, string extension, byte[] bytes)
        {
            var part = owner switch
            {
                MainDocumentPart main => main.AddImagePart(new PartTypeInfo(type, extension)),
                _ => ((DrawingsPart)owner).AddImagePart(new PartTypeInfo(type, extension)),
            };
            using var contents = new MemoryStream(bytes);
            part.FeedData(contents);
            return owner.GetIdOfPart(part);
        }

        var sketch = SvgReader.Read(drawing);
        var scale = Math.Min(EmusPerPixel, Math.Min(widest / sketch.Width, tallest / sketch.Height));
        (Width, Height) = ((long)(scale * sketch.Width), (long)(scale * sketch.Height));
        var metafile = Add("image/x-emf", ".emf", Metafile.Of(sketch));
        var svg = new SVGBlip { Embed = Add("image/svg+xml", ".svg", Encoding.UTF8.GetBytes(drawing.Svg.ToString())) };
        Image = new(new A.BlipExtensionList(new A.BlipExtension(svg) { Uri = SvgExtension })) { Embed = metafile };
    }

    public long Width { get; }

    public long Height { get; }

    public A.Blip Image { get; }

    public A.Transform2D Place() => new(new A.Offset { X = 0, Y = 0 }, new A.Extents { Cx = Width, Cy = Height });

    public static A.PresetGeometry Outline() => new(new A.AdjustValueList()) { Preset = A.ShapeTypeValues.Rectangle };
}
