using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Input.Editing;

/// <summary>A number that stands alone, with no others beside it to show which mark is the decimal one.</summary>
internal static class TypedNumber
{
    public static double Read(string typed)
    {
        var text = Spelling.Tidy(typed);
        var (point, comma) = NumberText.Parse(text);
        if (double.IsNaN(point) && double.IsNaN(comma))
        {
            throw Codes.BadInput.Error($"\"{Spelling.Shorten(text)}\" is not a number. Write one such as 12.5.");
        }

        var (small, large) = Math.Abs(point) < Math.Abs(comma) ? (point, comma) : (comma, point);
        return double.IsNaN(point) ? comma
            : double.IsNaN(comma) || point == comma ? point
            : throw Codes.BadInput.Error(
                Invariant($"\"{text}\" could be {large} or {small}. Write {large} or {small:0.0000}.")
            );
    }
}
