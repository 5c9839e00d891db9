using DocumentFormat.OpenXml.Packaging;
using GpuCea.Documents.Office.Pictures;
using A = DocumentFormat.OpenXml.Drawing;
using Placed = DocumentFormat.OpenXml.Drawing.Spreadsheet;
using S = DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>A document's figures on one sheet, each under its caption.</summary>
internal static class ExcelFigures
{
    private const double PixelsPerPoint = 96.0 / 72;

    public static void Fill(WorksheetPart part, IEnumerable<Picture> pictures, CrossReferences references)
    {
        var drawings = part.AddNewPart<DrawingsPart>();
        var (anchors, data) = (new Placed.WorksheetDrawing(), new S.SheetData());
        void AddRow(string text, uint style, int lines) =>
            ExcelSheet.AddRow(data, [ExcelSheet.TextCell(text, style)], lines);

        foreach (var picture in pictures)
        {
            AddRow($"{references[picture].Text}. {picture.Caption}", ExcelStyles.Caption, lines: 1);
            AddRow(picture.Note, ExcelStyles.Wrapped, 1 + picture.Note.Length / ExcelSheet.ProseWidth);
            foreach (var panel in picture.Panels.Take(picture.MostShown))
            {
                var image = new OfficePicture(panel, drawings);
                var id = (uint)anchors.ChildElements.Count + 1;
                anchors.AppendChild(Anchor(image, id, picture.Caption, row: data.ChildElements.Count));
                var lines = image.Height / OfficePicture.EmusPerPixel / PixelsPerPoint / ExcelSheet.LineHeight;
                for (var line = 0; line < lines + 2; line++)
                {
                    ExcelSheet.AddRow(data, [], lines: 1);
                }
            }
        }

        drawings.WorksheetDrawing = anchors;
        var column = new S.Column
        {
            Min = 1,
            Max = 1,
            CustomWidth = true,
            Width = ExcelSheet.ProseWidth,
        };
        part.Worksheet = new(new S.Columns([column]), data, new S.Drawing { Id = part.GetIdOfPart(drawings) });
    }

    private static Placed.OneCellAnchor Anchor(OfficePicture image, uint id, string caption, int row)
    {
        var about = new Placed.NonVisualDrawingProperties
        {
            Id = id,
            Name = $"Picture {id}",
            Description = XmlText.Writable(caption),
        };
        return new(
            new Placed.FromMarker(
                new Placed.ColumnId("0"),
                new Placed.ColumnOffset("0"),
                new Placed.RowId($"{row}"),
                new Placed.RowOffset("0")
            ),
            new Placed.Extent { Cx = image.Width, Cy = image.Height },
            new Placed.Picture(
                new Placed.NonVisualPictureProperties(about, new Placed.NonVisualPictureDrawingProperties()),
                new Placed.BlipFill(image.Image, new A.Stretch(new A.FillRectangle())),
                new Placed.ShapeProperties(image.Place(), OfficePicture.Outline())
            ),
            new Placed.ClientData()
        );
    }
}
