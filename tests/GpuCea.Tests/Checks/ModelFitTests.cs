using System.Globalization;
using GpuCea.Bench.Calibration;
using GpuCea.Checks;
using GpuCea.Estimation;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Reports;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Checks;

public sealed class ModelFitTests
{
    [Theory]
    [InlineData("")]
    [InlineData("model.variant=poisson-re")]
    [InlineData("model.variant=hurdle")]
    [InlineData("model.variant=pooled")]
    [InlineData("model.variant=empirical")]
    [InlineData("model.variant=normal model.fit_on=complete mnar.kind=pattern mnar.items=[gp] mnar.upper=20")]
    [InlineData("model.variant=poisson-fe model.order=2 mnar.kind=pattern mnar.items=[gp,camhs] mnar.upper=0.7")]
    public void DIC_is_the_mean_plus_half_the_variance_of_a_cell_by_cell_deviance(string overrides)
    {
        var fit = DemoFits.With(overrides);
        var deviances = Deviance.Of(fit.Model, fit.Posterior);

        Assert.Equal(["main", "medication"], deviances.Select(deviance => deviance.Group));
        var expected = CellByCell(fit, "main").Select(people => -2 * people.Sum()).ToList();
        Assert.Equal(expected.Mean(), deviances[0].Mean, 1e-4);

        // Single precision leaves about 1e-4 in each draw's deviance, and as much in their variance. So each draw is held to
        // its own, and the DIC to those draws.
        var byArm = KeptDraws
            .Of(fit.Model, fit.Posterior)
            .Select(arm => Deviance.OfArm(arm, ["main"], null)[0])
            .ToList();
        var draws = expected.Select((_, draw) => byArm.Sum(arm => arm[draw])).ToList();
        Assert.Equal(expected, draws, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(draws.Mean() + draws.Variance() / 2, deviances[0].Dic, 1e-4);
    }

    [Fact]
    public void WAIC_and_LOO_match_R_on_the_same_log_likelihoods()
    {
        using var scratch = new Scratch();
        var fit = DemoFits.With("");
        List<float[]> people =
        [
            .. KeptDraws
                .Of(fit.Model, fit.Posterior)
                .SelectMany(arm => PersonLikelihood.Of(arm, ["medication"])[0])
                .OfType<float[]>(),
        ];
        var rows = fit.Posterior.Imputations.Draws.Select(
            (_, draw) => people.ConvertAll(person => (double)person[draw])
        );
        scratch.Write(
            "ll.txt",
            string.Join(
                '\n',
                rows.Select(row =>
                    string.Join(' ', row.Select(value => value.ToString("R", CultureInfo.InvariantCulture)))
                )
            )
        );
        var r = Programs
            .R(
                scratch,
                """
                ll <- as.matrix(read.table("ll.txt"))
                w <- loo::waic(ll)$estimates
                l <- loo::loo(ll, r_eff = rep(1, ncol(ll)))
                e <- l$estimates
                cat(sprintf("%.12g", c(w["waic", ], w["p_waic", 1], e["looic", ], e["p_loo", 1], l$diagnostics$pareto_k)))
                """,
                "loo"
            )
            .Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .ToList();

        var ours = ModelFit.Of(fit.Model, KeptDraws.Of(fit.Model, fit.Posterior))[1];
        double[] actual =
        [
            ours.Waic.Value,
            ours.Waic.StandardError,
            ours.Waic.Penalty,
            ours.Loo.Value,
            ours.Loo.StandardError,
            ours.Loo.Penalty,
            .. ours.People.Select(p => p.KHat),
        ];
        Assert.Equal(6 + 224, r.Count);
        Assert.Equal(r, actual, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void A_density_and_a_mass_never_share_a_basis()
    {
        string[] Bases(string overrides) =>
            [
                .. Deviance
                    .Of(DemoFits.With(overrides).Model, DemoFits.With(overrides).Posterior)
                    .Select(deviance => deviance.Basis),
            ];
        var (gamma, poisson, mixed, hurdle) = (
            Bases(""),
            Bases("model.variant=poisson-fe"),
            Bases("model.variant=poisson-re"),
            Bases("model.variant=hurdle")
        );

        Assert.Equal(4, new[] { gamma[0], poisson[0], mixed[0], hurdle[0] }.Distinct().Count());
        Assert.Equal(gamma[0], Bases("model.variant=normal")[0]);

        // Medication is money, so it is Gamma in the Poisson variants too.
        Assert.Equal(gamma[1], poisson[1]);
        Assert.NotEqual(gamma[1], hurdle[1]);
    }

    // By draw and person, from the scalar densities and straight from the posterior's own arrays.
    private static List<double[]> CellByCell(Fit fit, string items)
    {
        var imputations = fit.Posterior.Imputations;
        List<double[]> table = [.. imputations.Draws.Select(_ => new double[fit.Trial.ArmOf.Length])];
        foreach (var (a, arm) in fit.Model.Arms.Index())
        {
            var completed = new CompletedArm(arm);
            var missing = arm.MissingCells.ToList();
            var mixed = arm.MixedCells.ToList();
            var parameters = fit.Posterior.Parameters.Where(parameter => parameter.Name.Arm == arm.Name).ToList();
            var cells = (
                from n in Enumerable.Range(0, arm.Nodes.Count)
                where arm.Nodes[n].Outcome.IsUtility || arm.Nodes[n].Outcome.Group == items
                from person in Enumerable.Range(0, arm.People.Length)
                where arm.Nodes[n].InFit[person] && !arm.Nodes[n].IsMissing(person)
                select new Cell(n, person)
            ).ToList();
            var first = fit.Model.Arms.Take(a).Sum(earlier => earlier.People.Length);
            for (var d = 0; d < table.Count; d++)
            {
                parameters
                    .ConvertAll(parameter => (double)parameter.Draws[imputations.Draws[d]])
                    .CopyTo(completed.Parameters);
                foreach (var (i, cell) in missing.Index())
                {
                    completed.SetValue(cell, imputations.Arms[a].Cells[i][d]);
                }

                foreach (var (i, cell) in mixed.Index())
                {
                    completed.SetPersonIntercept(cell, imputations.Arms[a].PersonIntercepts[i][d]);
                }

                cells.ForEach(cell => table[d][first + cell.Person] += completed.LogDensity(arm, cell));
            }
        }

        return table;
    }
}
