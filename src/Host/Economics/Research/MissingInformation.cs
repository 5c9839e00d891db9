using GpuCea.Completed;
using GpuCea.Models.Analyses;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>
/// The share of an increment's variance that is due to missing cells: Rubin's variance between imputations over the
/// total. For one outcome, every other outcome's cells stay at their posterior means.
/// </summary>
internal sealed record MissingInformation(string Arm, Quantity Quantity, string Outcome, double Share)
{
    public const string All = "all";

    public static List<MissingInformation> Of(CompletedData data, EconomicsSpec question)
    {
        var weighted = data with { Resampling = new Resampling(data.Keys, 1) };
        float[] ones = [1];
        var settled = data
            .Arms.Select(arm => Array.ConvertAll(arm.Cells, float[] (sets) => [(float)Draws.Mean(sets)]))
            .ToList();

        // The model's means do not follow the cells, so the nearest estimand that does stands in.
        var estimand = question.Estimand is Estimand.Model ? Estimand.Unadjusted : question.Estimand;

        ArmImputations Unweighted(ArmImputations own, int arm, OutcomeSpec? varying)
        {
            var cells = data.Cells.Arms[arm];
            var outcomeOfCell = cells.Visits.SelectMany(visit => visit.Missing.Select(_ => visit.At.Outcome.Name));
            float[] Series(string outcome, int cell) =>
                varying is null || outcome == varying.Name ? own.Cells[cell] : settled[arm][cell];
            return own with
            {
                Cells = [.. outcomeOfCell.Select(Series)],
                StoredWeights = [.. cells.People.Select(_ => ones)],
            };
        }

        IEnumerable<MissingInformation> Shares(Total total, IEnumerable<OutcomeSpec> outcomes)
        {
            var estimator = new Estimator(data, question, [total]);
            List<float[]> Increments(CompletedData of) => Estimator.Increments(estimator.Means(of)[0][estimand]);
            List<float[]> Plain(OutcomeSpec? varying) =>
                Increments(weighted with { Arms = [.. data.Arms.Select((own, arm) => Unweighted(own, arm, varying))] });

            // Both variances come from the same draws, so that one enormous imputation counts in both or in neither.
            static double Variance(float[] draws, float[] plain) =>
                plain.Variance() + draws.Zip(plain, (w, p) => w - p).Variance();
            var all = Plain(null);
            var variances = Increments(weighted).Zip(all, Variance).ToList();
            double Share(float[] plain, int arm) =>
                variances[arm] > 0 ? Math.Min(plain.Variance() / variances[arm], 1) : 0;
            IEnumerable<MissingInformation> Of(string outcome, List<float[]> increments) =>
                increments.Select(
                    (plain, arm) =>
                        new MissingInformation(data.Trial.Arms[arm + 1], total.Increment, outcome, Share(plain, arm))
                );
            return outcomes.SelectMany(outcome => Of(outcome.Name, Plain(outcome))).Concat(Of(All, all));
        }

        var counted = data.Cells.Outcomes.Where(question.Counts).ToLookup(outcome => outcome is CostSpec);
        return
        [
            .. Shares(Total.Cost(data.Trial, question), counted[true]),
            .. Shares(Total.Benefit(data.Trial, question), counted[false]),
        ];
    }
}
