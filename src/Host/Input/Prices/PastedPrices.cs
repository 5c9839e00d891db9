using System.Text;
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
        List<string> first = [.. lines.FirstOrDefault()?.Split('\t').Select(Spelling.Fold) ?? []];
        if (!first.Contains("code") || !first.Contains("unit_cost"))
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
        List<Finding> faults = [.. prices.Select(price => price.Fault).OfType<Finding>()];
        return faults.Count == 0 ? prices : throw new InputException(faults);
    }
}
