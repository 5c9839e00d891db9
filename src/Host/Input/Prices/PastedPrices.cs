using System.Text;
using GpuCea.Input.Editing;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Prices;

/// <summary>Reads cells that were copied from a spreadsheet, by the rules of a price list.</summary>
internal static class PastedPrices
{
    private const string Source = "The pasted cells";

    public static List<ListedPrice> Read(string text)
    {
        List<string> lines = [.. text.ReplaceLineEndings("\n").Split('\n').Where(line => line.Trim() != "")];
        List<string> first = [.. lines.FirstOrDefault()?.Split('\t').Select(AsHeading) ?? []];
        if (first.Contains("code") && first.Contains("unit_cost"))
        {
            lines[0] = string.Join('\t', first);
        }
        else
        {
            // Which of three unnamed columns is the price could only be guessed.
            if (first.Count < 2 || lines.Exists(line => line.TrimEnd().Count('\t') > 1))
            {
                throw Codes.BadInput.Error(
                    "Copy two columns: each name or code, and its price. For more, copy a row of headings too: "
                        + "code and unit_cost, and any of year, unit and source."
                );
            }

            var hasHeader = lines.Count > 1 && first[1].Any(char.IsLetter) && !first[1].Any(char.IsAsciiDigit);
            lines = ["code\tunit_cost", .. lines.Skip(hasHeader ? 1 : 0).Select(line => line.TrimEnd('\t'))];
        }

        var request = new TableRequest(Source, ["code", "unit_cost"]) { EveryColumn = true };
        var table = DataFile.Read(Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"), request);
        List<ListedPrice> prices = [.. PriceFiles.Prices(table, new PricesSpec()).Values];
        var cells = table.Named("unit_cost", "unit_cost");

        // A list's own message would point to rows and keys that these cells do not have.
        Finding FaultOf(ListedPrice price)
        {
            var cell = cells.At(table.RowNumbers.ToList().IndexOf(price.Row!.Value)).ToString();
            return Codes.BadInput.Says($"{price.Code}: {Objection(cell)}");
        }

        List<Finding> faults = [.. prices.Where(price => price.Fault is not null).Select(FaultOf)];
        return faults.Count == 0 ? prices : throw new InputException(faults);
    }

    private static string AsHeading(string cell) => Spelling.Fold(cell.Trim().Trim('"')).Replace(' ', '_');

    private static string Objection(string cell)
    {
        try
        {
            TypedNumber.Read(cell);
            return $"{cell} is negative, has another decimal mark than the others, or is its second price. Correct it.";
        }
        catch (InputException unreadable)
        {
            return unreadable.Message;
        }
    }
}
