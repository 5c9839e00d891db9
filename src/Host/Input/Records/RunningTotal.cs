using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Turns an item's totals so far into each period's amount. A total that follows a blank one says what the periods
/// came to together, which is shared between them by the time lived in each.
/// </summary>
internal sealed class RunningTotal(CostSpec item, Replies answers, Questionnaire questionnaire, CellLog log)
{
    // More falls than this, from baseline to the first follow-up, are no corrections.
    private const double MostFalling = 0.1;

    private readonly List<(int Person, int First, int Last)> gaps = [];

    private double[][] Values => answers.Values;

    private int FirstFollowUp => answers.Visits[0] == 0 ? 1 : 0;

    /// <summary>What several periods came to stands in the first of them, which is all that it shows of the person's life.</summary>
    public void Subtract()
    {
        var holdsBaseline =
            FirstFollowUp == 1
            && item.Running is Running.WithBaseline
            && Array.Exists(Values[0], value => value is > 0 or < 0);
        if (holdsBaseline)
        {
            RefuseFreshStart();
        }

        for (var person = 0; person < Values[0].Length; person++)
        {
            Subtract(person, holdsBaseline ? Values[0][person] : 0);
        }
    }

    /// <summary>Shares those out, once the deaths are known.</summary>
    public void Share(FollowUp followUp)
    {
        foreach (var (person, first, last) in gaps)
        {
            List<int> visits = [.. Enumerable.Range(first, last - first + 1)];
            var lived = visits.ConvertAll(visit =>
                followUp.IsAfterDeath(visit, person) ? 0 : followUp.PeriodOf(visit, person).Lived
            );
            var (amount, whole) = (Values[first][person], lived.Sum());
            foreach (var (visit, months) in visits.Zip(lived).Where(_ => whole > 0))
            {
                log.Set(answers, visit, person, amount * months / whole, "running total shared between periods");
            }
        }
    }

    private void Subtract(int person, double before)
    {
        var first = FirstFollowUp;
        for (var visit = first; visit < Values.Length; visit++)
        {
            var total = Values[visit][person];
            if (total == 0 && before > 0)
            {
                // The dead and the absent are often given a 0.
                log.Set(answers, visit, person, double.NaN, "running total back at zero");
            }
            else if (!double.IsNaN(total))
            {
                var amount = Math.Round(total - before, 9) + 0.0;
                for (var own = first; own <= visit; own++)
                {
                    Values[own][person] = own == first || double.IsNaN(amount) ? amount : 0;
                }

                gaps.AddRange(visit > first && !double.IsNaN(amount) ? [(person, first, visit)] : []);
                (before, first) = (total, visit + 1);
            }
        }
    }

    private void RefuseFreshStart()
    {
        List<int> both =
        [
            .. Enumerable.Range(0, Values[0].Length).Where(person => Values[1][person] > 0 && Values[0][person] > 0),
        ];
        var falling = both.FindAll(person => Values[1][person] < Values[0][person]);
        if (falling.Count > Math.Max(2, MostFalling * both.Count))
        {
            var fault =
                $"{item.Name} is below its baseline value here, as it is for {Spelling.Count(falling.Count, "person", "people")}, "
                + "so its running total seems to start afresh. If so, write cumulative = \"after-baseline\".";
            var key = $"{item.Section}.cumulative";
            throw new InputException(
                Codes.BadCell.At(questionnaire.Place(answers, 1, falling[0]), fault).SettledAt(key, "=after-baseline")
            );
        }
    }
}
