using static System.FormattableString;

namespace GpuCea.Input.Logs;

/// <summary>What one row of a log adds to one period.</summary>
/// <param name="Log">The log.</param>
/// <param name="Row">The row's index there.</param>
/// <param name="Visit">The item's own visit that ends the period.</param>
/// <param name="Days">The row's days in the period; 1 for an event.</param>
internal readonly record struct Charge(EventLog Log, int Row, int Visit, double Days)
{
    public int Person => Log.PersonOf(Row);

    public Place Place => Log.Table.Place(Row, Log.First);

    /// <summary>Such as "2021-03-02 Apixaban (91 days × 2 × 0.44)".</summary>
    public override string ToString()
    {
        static string Factor(double number) => double.IsNaN(number) ? "blank" : Invariant($"{number:#,0.####}");
        string?[] factors =
        [
            Log.Last is null ? null : Spelling.Count((int)Days, "day"),
            Log.Quantity is null && (Log.Code ?? Log.Amount) is not null ? null : Factor(Log.Units(Row)),
            (Log.Code ?? Log.Amount) is null ? null : Factor(Log.Price(Row)),
        ];
        var code = Log.Code is null ? "" : $" {Spelling.Shorten(Log.Code.At(Row).ToString())}";
        return $"{Log.First.At(Row)}{code} ({string.Join(" × ", factors.OfType<string>())})";
    }
}
