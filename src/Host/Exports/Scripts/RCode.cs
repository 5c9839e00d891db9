using static System.FormattableString;

namespace GpuCea.Exports.Scripts;

/// <summary>Small pieces of R.</summary>
internal static class RCode
{
    /// <summary>With enough digits to match the ledger, and none of a subtraction's noise.</summary>
    public static string Number(double number) => Invariant($"{number:G13}");

    /// <summary>With every digit, for a month that is compared with the data's.</summary>
    public static string Exact(double number) => Invariant($"{number}");

    public static string Quoted(string name) => $"\"{name}\"";

    public static string Listed(IEnumerable<string> parts) => string.Join(", ", parts);

    public static string Vector(IEnumerable<string> parts) => parts.ToList() is [var one] ? one : $"c({Listed(parts)})";

    public static string Sum(IEnumerable<string> terms) => string.Join(" + ", terms.DefaultIfEmpty("0"));

    /// <summary>A sum with a line for each term.</summary>
    public static string TallSum(IEnumerable<string> terms) => string.Join(" +\n  ", terms.DefaultIfEmpty("0"));

    public static string Priced(double price, IReadOnlyList<string> terms) =>
        price == 1 ? Sum(terms)
        : terms is [var one] ? $"{Number(price)} * {one}"
        : $"{Number(price)} * ({Sum(terms)})";
}
