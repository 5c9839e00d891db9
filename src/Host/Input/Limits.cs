using static System.FormattableString;

namespace GpuCea.Input;

/// <summary>The largest input that is read. Each is checked before memory is set aside for it.</summary>
internal static class Limits
{
    public const int People = 1_000_000;
    public const int Visits = 120;
    public const int Items = 1_000;
    public const int Files = 200;
    public const int Columns = 16_384;
    public const int Levels = 500;
    public const int Rows = 10_000_000;

    /// <summary>Rows times the columns in use, and people times visits times outcomes.</summary>
    public const long Cells = 600_000_000;

    /// <summary>A data file's size, on disk and unpacked.</summary>
    public const long FileBytes = 2_000_000_000;

    public const long AnalysisBytes = 10_000_000;

    /// <summary>Lists within lists, or parts of a dotted key. No key needs more than 6.</summary>
    public const int Depth = 16;

    /// <summary>The most that deflate can shrink anything by, so that a larger claim is damage.</summary>
    public const long BestDeflation = 1032;

    public static void Require(string file, long count, long limit, string what) =>
        Require(new Place(file), count, limit, what);

    public static void Require(Place place, long count, long limit, string what)
    {
        if (count > limit)
        {
            throw Codes.TooLarge.Error(
                place,
                Invariant(
                    $"{count:N0} {what} are past the limit of {limit:N0}. Leave out what the analysis does not need."
                )
            );
        }
    }

    public static void RequireBytes(string file, long bytes, long limit, string state = "")
    {
        if (bytes > limit)
        {
            throw Codes.TooLarge.Error(
                file,
                Invariant($"{Math.Ceiling(bytes / 1e6):N0} MB{state} is past the limit of {limit / 1e6:N0} MB. ")
                    + "Check that this is the right file, and leave out what the analysis does not need."
            );
        }
    }
}
