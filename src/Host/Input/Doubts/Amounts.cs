using GpuCea.Input.Drafts;

namespace GpuCea.Input.Doubts;

/// <summary>What a column's numbers look like, whoever's they are.</summary>
internal sealed class Amounts
{
    // Money is seldom typically this small, and an amount of use seldom larger.
    private const double SmallMoney = 60,
        TinyMoney = 12,
        SmallestNamedMoney = 30;

    private const int Fewest = 10;

    private readonly double[] sorted;

    /// <param name="visits">By visit and person. NaN is left out.</param>
    public Amounts(IEnumerable<double[]> visits)
    {
        List<double> known = [];
        foreach (var values in visits)
        {
            known.AddRange(Array.FindAll(values, value => !double.IsNaN(value)));
        }

        sorted = [.. known];
        Array.Sort(sorted);
        AboveZero = Array.FindAll(sorted, value => value > 0);
    }

    public int Count => sorted.Length;

    /// <summary>In order.</summary>
    public double[] AboveZero { get; }

    public double Largest => sorted[^1];

    public double ShareOfZeros => (double)sorted.AsSpan().Count(0) / Count;

    public bool AreWhole => Array.TrueForAll(sorted, double.IsInteger);

    /// <summary>Something is above zero, and hardly anything below.</summary>
    public bool CouldBeUsed => AboveZero.Length > 0 && sorted[Count / 20] >= 0;

    public int Distinct => 1 + Enumerable.Range(1, Count - 1).Count(place => sorted[place] != sorted[place - 1]);

    /// <summary>
    /// Use and money start at zero or near it, and have a long tail. Scores and measurements seldom do both, and are seldom
    /// both large and given to two decimals, so that a shorter tail will do then.
    /// </summary>
    public bool HaveATail
    {
        get
        {
            var mean = sorted.Average();
            var sd = Math.Sqrt(sorted.Average(value => Math.Pow(value - mean, 2)));
            var skewness = sorted.Average(value => Math.Pow((value - mean) / sd, 3));
            var isScale = AreWhole && sorted[0] >= 1 && Largest <= 10;
            var isToThePenny =
                mean >= SmallestNamedMoney
                && HavePence
                && Array.TrueForAll(sorted, value => double.IsInteger(Math.Round(100 * value, 4)));
            return Distinct >= 4 && !isScale && skewness >= 1 && sd >= (isToThePenny ? 0.45 : 0.75) * mean;
        }
    }

    private bool HavePence =>
        AboveZero.Count(value => !double.IsInteger(4 * value) && !double.IsInteger(Math.Round(10 * value, 6)))
        > 0.5 * AboveZero.Length;

    /// <summary>Whether they are amounts of use, which need a price, and not money.</summary>
    /// <param name="name">Their column's.</param>
    /// <param name="isMoneyWhole">Whether the file's other money has no pence, so that being whole says little.</param>
    public bool SeemToBeUse(string name, bool isMoneyWhole = false)
    {
        if (AboveZero.Length == 0)
        {
            return false;
        }

        if (Vocabulary.Money.IsMatch(name))
        {
            return AreWhole
                && AboveZero.Length >= Fewest
                && Largest <= SmallestNamedMoney
                && AboveZero[AboveZero.Length / 2] <= 3;
        }

        // Multiples of one price have been costed already.
        var isPriced =
            AreWhole
            && AboveZero[0] >= 5
            && (Distinct > 2 || AboveZero[0] >= 10)
            && Array.TrueForAll(AboveZero, value => value % AboveZero[0] == 0);
        return Vocabulary.Quantity.IsMatch(name)
            ? !HavePence && (!isPriced || AboveZero[0] <= 15)
            : AreWhole
                && !isPriced
                && AboveZero.Length >= Fewest
                && AboveZero[AboveZero.Length / 2] <= (isMoneyWhole ? TinyMoney : SmallMoney);
    }
}
