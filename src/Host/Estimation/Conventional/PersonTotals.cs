using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Estimation.Conventional;

/// <summary>What some people have in one data set. The baselines are 0 where nothing is adjusted for them.</summary>
internal sealed record Responses(double[] Cost, double[] Benefit, double[] BaselineCost, double[] BaselineBenefit);

/// <summary>Each person's totals and their baselines, in any completed data set.</summary>
internal sealed class PersonTotals
{
    private readonly Sum[] sums;

    public PersonTotals(TrialCells cells, EconomicsSpec question)
    {
        var (cost, benefit) = (Total.Cost(cells.Trial, question), Total.Benefit(cells.Trial, question));
        var isAdjusted = question.Estimand is Estimand.Adjusted;
        CellWeight Baseline(Total total) => (at, _) => isAdjusted && total.IsBaseline(at) ? 1 : 0;
        CellWeight[] weights = [cost.Weight, benefit.Weight, Baseline(cost), Baseline(benefit)];
        sums = Array.ConvertAll(weights, weight => SumOf(cells, weight));
    }

    /// <summary>With every missing cell at 0.</summary>
    public Responses Recorded(int[] people) => Of(people, sum => sum.Recorded);

    public Responses Completed(int[] people, Imputations imputations, int set) => Of(people, sum =>
        {
            double[] values = [.. sum.Recorded];
            foreach (var gap in sum.Gaps)
            {
                values[gap.Person] += gap.Weight * imputations.Arms[gap.Arm].Cells[gap.Cell][set];
            }

            return values;
        });

    private static Sum SumOf(TrialCells cells, CellWeight weightOf)
    {
        var sum = new Sum(new double[cells.Trial.ArmOf.Length], []);
        foreach (var (a, arm) in cells.Arms.Index())
        {
            var cell = 0;
            foreach (var visit in arm.Visits)
            {
                for (var own = 0; own < arm.People.Length; own++)
                {
                    var person = arm.People[own];
                    var weight = weightOf(visit.At, person);
                    if (!visit.IsMissing(own))
                    {
                        sum.Recorded[person] += weight * visit.Values[own];
                        continue;
                    }

                    if (weight != 0)
                    {
                        sum.Gaps.Add(new(person, a, cell, weight));
                    }

                    cell++;
                }
            }
        }

        return sum;
    }

    private Responses Of(int[] people, Func<Sum, double[]> ofEveryone)
    {
        double[] Own(Sum sum)
        {
            var (all, own) = (ofEveryone(sum), new double[people.Length]);
            for (var row = 0; row < own.Length; row++)
            {
                own[row] = all[people[row]];
            }

            return own;
        }

        return new(Own(sums[0]), Own(sums[1]), Own(sums[2]), Own(sums[3]));
    }

    private sealed record Sum(double[] Recorded, List<Gap> Gaps);

    private sealed record Gap(int Person, int Arm, int Cell, double Weight);
}
