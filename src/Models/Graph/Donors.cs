namespace GpuCea.Models.Graph;

/// <summary>
/// What one arm's dead were recorded to use of one item in the period of their death. A missing cost of such a period
/// is one of these, drawn by the approximate Bayesian bootstrap and rescaled to the time that its own person lived. Use
/// in that period is taken to be a lump, such as a final admission, plus the living's monthly rate.
/// </summary>
/// <param name="People">The donors.</param>
/// <param name="Units">What each used, before any price.</param>
/// <param name="Months">The months lived that each one's answer covers.</param>
/// <param name="Lump">Positive.</param>
/// <param name="Rate">Not negative.</param>
/// <param name="AreWhole">Whether the item is a count.</param>
internal sealed record Donors(int[] People, double[] Units, double[] Months, double Lump, double Rate, bool AreWhole)
{
    /// <summary>
    /// Fewer than this say too little of the others: one admission would be handed to every other death.
    /// </summary>
    public const int Fewest = 5;

    // Without a floor, a donor who lived a day would be multiplied by a hundred.
    private const double LeastLumpInMonths = 0.25;

    /// <summary>From one item's follow-up nodes.</summary>
    public static Donors Of(IReadOnlyList<Node> visits)
    {
        var (price, isCount) = (visits[0].Outcome.Spec.Price, visits[0].Coding.IsCount);
        var recorded = visits.SelectMany(node =>
            node.Observed.Select(person =>
                (
                    Person: person,
                    Units: node.Values[person] / price,
                    Months: node.Survival?.MonthsAnswered[person] ?? 0,
                    IsLast: node.IsDeathPeriod(person)
                )
            )
        );
        var byKind = recorded.ToLookup(cell => cell.IsLast);
        var donors = byKind[true].OrderBy(cell => cell.Person).ToList();
        var monthsOfLiving = byKind[false].Sum(cell => cell.Months);
        var rate = monthsOfLiving > 0 ? Math.Max(byKind[false].Sum(cell => cell.Units) / monthsOfLiving, 0) : 0;
        var lump = Math.Max(
            donors.Select(cell => cell.Units - rate * cell.Months).DefaultIfEmpty().Average(),
            rate * LeastLumpInMonths
        );
        return new Donors(
            [.. donors.Select(cell => cell.Person)],
            [.. donors.Select(cell => isCount ? Math.Round(cell.Units) : cell.Units)],
            [.. donors.Select(cell => cell.Months)],
            lump > 0 ? lump : 1,
            rate,
            isCount
        );
    }

    public double Expected(double months) => Lump + Rate * months;

    /// <summary>
    /// One value, before any price. A donor's chance goes with their expected use, so that the mean is the ratio
    /// estimator's: the recipient's expected use, times all that the donors used over all that was expected of them.
    /// </summary>
    /// <param name="months">The months lived that the recipient's answer would have covered.</param>
    /// <param name="weights">By person of the donors' arm, a draw's bootstrap weights.</param>
    /// <param name="pick">A uniform that chooses the donor.</param>
    /// <param name="rounding">A uniform that rounds a count up or down.</param>
    public double Draw(double months, double[] weights, double pick, double rounding)
    {
        double Chance(int donor) => weights[People[donor]] * Expected(Months[donor]);

        var left = 0.0;
        for (var each = 0; each < People.Length; each++)
        {
            left += pick * Chance(each);
        }

        var donor = 0;
        while (donor < People.Length - 1 && (left -= Chance(donor)) > 0)
        {
            donor++;
        }

        var units = Units[donor] * Expected(months) / Expected(Months[donor]);
        return AreWhole ? Math.Floor(units + rounding) : units;
    }
}
