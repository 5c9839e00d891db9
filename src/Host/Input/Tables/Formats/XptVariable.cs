using System.Text.RegularExpressions;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>A variable of a SAS transport file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsNumber">Whether it holds numbers, and not text.</param>
/// <param name="Width">Its bytes in each row.</param>
/// <param name="DaysEach">The days in one unit; null where it is not shown as a date.</param>
internal sealed partial record XptVariable(string Name, bool IsNumber, int Width, double? DaysEach)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // Some writers leave the width on a format's name, as in DATE9.
    private const string AnyWidth = "[0-9.]*$";

    [GeneratedRegex(
        "^(DATE|(YYMMDD|DDMMYY|MMDDYY|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|JULIAN|(WEEK|WORD)DAT[EX]|([BE]|IS)8601DA"
            + $"|NLDATE[A-Z]*|EURDF(DD|DE|MY|WDX|WKX)){AnyWidth}",
        Options
    )]
    private static partial Regex CountsDays { get; }

    [GeneratedRegex(
        "^(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YYQC)|([BE]|IS)8601(D[NTXZ]|LX)|NLDATM[A-Z]*|EURDFDT)"
            + AnyWidth,
        Options
    )]
    private static partial Regex CountsSeconds { get; }

    public string Caption { get; init; } = "";

    /// <summary>Reads what SAS calls a namestr. Version 8 adds a name of up to 32 bytes.</summary>
    public static XptVariable Read(ReadOnlyMemory<byte> description, bool hasLongName, string? codePage)
    {
        const int Number = 1,
            Text = 2,
            LabelLength = 40,
            LongNameAt = 88;
        var fields = new ByteReader(description) { BigEndian = true };
        string Word(int length) => Spelling.Tidy(Decode(fields.Take(length), codePage));

        var type = fields.UInt16();
        fields.Take(2);
        var width = fields.UInt16();
        Require((type, width) is (Number, >= 2 and <= 8) or (Text, > 0));
        fields.Take(2);
        var name = Word(8);
        var caption = Word(LabelLength);
        var format = Word(8);
        fields.Seek(LongNameAt);
        double? daysEach =
            CountsDays.IsMatch(format) ? 1
            : CountsSeconds.IsMatch(format) ? 1 / 86_400.0
            : null;
        return new(
            hasLongName && Word(32) is not "" and var longName ? longName : name,
            type == Number,
            width,
            daysEach
        )
        {
            Caption = caption,
        };
    }
}
