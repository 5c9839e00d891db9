using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input.Settings;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Tests.Assumptions;

/// <summary>
/// Holds the reference-based methods to rbmi's definitions: a mean for each visit, given baseline, and then the
/// conditional Normal with the reference arm's covariance. The treated start better by chance, gain most if they start
/// low, and leave if they do badly.
/// </summary>
public sealed class DefinitionTests
{
    private const double Persistence = 0.6,
        Noise = 0.04,
        CostOfUtility = 1000;
    private const int People = 8000,
        FollowUps = 3;

    private static readonly double[] Trend = [0.02, 0.04, 0.02],
        Gain = [0.08, 0.12, 0.14];

    [Theory]
    [InlineData("normal")]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void Each_method_gives_each_kind_of_drop_out_the_mean_of_its_definition(string variant)
    {
        var people = Simulate();
        using var trial = Workspace.With(
            Csv(people),
            $$"""
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", months = [0, 4, 8, 12] }
            utility = { name = "u", columns = ["u0", "u1", "u2", "u3"] }
            cost = [{ column = "kit", once = true }]
            model = { variant = "{{variant}}" }
            """
        );

        Check(trial, people, "u", value => value);
    }

    [Fact]
    public void A_response_that_is_recorded_once_does_not_carry_the_treatments_effect_across_the_jump()
    {
        var people = Simulate();
        var random = new Random(2);
        var responses = people
            .Select(person => FormattableString.Invariant($"{Normal.Sample(random, person.Values[0], 0.02)}"))
            .Prepend("response");
        using var trial = Workspace.With(
            string.Join('\n', Csv(people).Split('\n').Zip(responses, (row, response) => $"{row},{response}")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", months = [0, 4, 8, 12] }
            measure = [{ column = "response", once = true }]
            utility = { name = "u", columns = ["u0", "u1", "u2", "u3"] }
            cost = [{ column = "kit", once = true }]
            model = { variant = "normal" }
            mnar = { kind = "reference", method = "jump" }
            """
        );

        trial.Try("fit", "analysis.toml", "--out", "run", "--no-report", "--chains", "8", "--draws", "25");

        var first = Imputed(RunFolder.Open(trial.Folder.Path("run")), people, "u")
            .Where(each => each.Visit == 1)
            .ToList();
        Assert.Equal(
            first.Average(each => Definition("jump", each.Person)[0]),
            first.Average(each => each.Mean),
            0.006
        );
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void Each_method_does_the_same_for_a_cost(string variant)
    {
        var people = Simulate();
        using var trial = Workspace.With(
            Csv(people),
            $$"""
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", months = [0, 4, 8, 12] }
            measure = [{ column = "kit", once = true }]
            cost = [{ name = "c", columns = ["c0", "c1", "c2", "c3"] }]
            model = { variant = "{{variant}}" }
            economics = { effect = "kit" }
            """
        );

        Check(trial, people, "c", cost => cost / CostOfUtility - 1);
    }

    private static void Check(Workspace trial, List<Person> people, string outcome, Func<double, double> asUtility)
    {
        trial.Try("fit", "analysis.toml", "--out", "run", "--no-report", "--chains", "8", "--draws", "25");
        var saved = RunFolder.Open(trial.Folder.Path("run"));
        foreach (var method in (string[])["jump", "increments", "copy"])
        {
            var fit = new NewQuestion([
                Override.Parse("mnar.kind=reference"),
                Override.Parse($"mnar.method={method}"),
            ]).PutTo(saved);

            // The methods lie at least 0.03 apart wherever they differ, and the means of so many people have a
            // standard error of 0.001.
            var groups = Imputed(fit, people, outcome).GroupBy(each => (each.Person.Seen, each.Visit)).ToList();
            Assert.Equal(6, groups.Count);
            foreach (var group in groups)
            {
                double Defined(string by) =>
                    group.Average(each => Definition(by, each.Person)[each.Visit - 1 - each.Person.Seen]);
                var found = asUtility(group.Average(each => each.Mean));

                // The treated lie two or three sds above control, whose bins do not reach so far. Copying such a
                // past can then only fall short, towards the jump, and must stay nearer to its own definition.
                var isBeyondReach =
                    method == "copy" && group.Key.Seen > 0 && saved.Analysis.Model.Variant == "empirical";
                var least = isBeyondReach ? (Defined("jump") + Defined("copy")) / 2 : Defined(method) - 0.006;
                Assert.InRange(found, least, Defined(method) + 0.006);
            }
        }
    }

    private static IEnumerable<(Person Person, int Visit, double Mean)> Imputed(
        Fit fit,
        List<Person> people,
        string outcome
    ) =>
        from cell in fit.Model.Arms[1].MissingCells.Zip(fit.Assumed().Arms[1].Cells)
        let node = fit.Model.Arms[1].Nodes[cell.First.Node]
        where node.Outcome.Name == outcome
        let id = int.Parse(
            fit.Trial.Ids[fit.Model.Arms[1].People[cell.First.Person]],
            System.Globalization.CultureInfo.InvariantCulture
        )
        select (people[id], node.Visit, (double)cell.Second.Average());

    private static Vector<double> Means(int arm, double baseline) =>
        Vector<double>.Build.Dense(FollowUps, visit =>
            0.45
            + Trend[visit]
            + Math.Pow(Persistence, visit + 1) * (baseline - 0.45)
            + arm * Gain[visit] * (1 - 3 * (baseline - 0.5))
        );

    // The means of the visits after those that were seen.
    private static Vector<double> Definition(string method, Person person)
    {
        var own = Means(1, person.Baseline);
        var reference = Means(0, person.Baseline);
        var seen = person.Seen;
        var mean = Vector<double>.Build.Dense(FollowUps, visit => method switch
            {
                "jump" => visit < seen ? own[visit] : reference[visit],
                "increments" => visit < seen
                    ? own[visit]
                    : reference[visit] + (seen == 0 ? 0 : own[seen - 1] - reference[seen - 1]),
                _ => reference[visit],
            });
        var shocks = Matrix<double>.Build.Dense(FollowUps, FollowUps, (visit, shock) =>
            shock <= visit ? Math.Pow(Persistence, visit - shock) : 0
        );
        var (covariance, later) = (shocks * shocks.Transpose(), FollowUps - seen);
        return seen == 0
            ? mean
            : mean.SubVector(seen, later)
                + covariance.SubMatrix(seen, later, 0, seen)
                    * covariance.SubMatrix(0, seen, 0, seen).Solve((person.Values - mean).SubVector(0, seen));
    }

    private static List<Person> Simulate()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, People)
                .Select(id =>
                {
                    var arm = id % 2;
                    var off = 0.0;
                    var seen = FollowUps;
                    var baseline = Normal.Sample(random, 0.45 + 0.05 * arm, 0.05);
                    var values = Means(arm, baseline);
                    for (var visit = 0; visit < FollowUps; visit++)
                    {
                        var isLow = off + baseline - 0.5 < 0;
                        seen =
                            arm == 1 && seen == FollowUps && random.NextDouble() < (isLow ? 0.35 : 0.05) ? visit : seen;
                        off = Normal.Sample(random, Persistence * off, Noise);
                        values[visit] += off;
                    }

                    return new Person(arm, baseline, values, seen);
                }),
        ];
    }

    private static string Csv(List<Person> people)
    {
        IEnumerable<string> Cells(Person person, Func<double, double> scale) =>
            person
                .Values.Prepend(person.Baseline)
                .Select(
                    (value, visit) => visit > person.Seen ? "" : FormattableString.Invariant($"{scale(value):0.0000}")
                );
        var rows = people.Select(
            (person, id) =>
                string.Join(
                    ',',
                    (IEnumerable<string>)
                        [
                            $"{id}",
                            $"{person.Arm}",
                            $"{id / 2 % 7 + 1}",
                            .. Cells(person, value => value),
                            .. Cells(person, value => CostOfUtility * (1 + value)),
                        ]
                )
        );
        return string.Join('\n', rows.Prepend("id,arm,kit,u0,u1,u2,u3,c0,c1,c2,c3"));
    }

    /// <summary>
    /// With every follow-up's value, of which only the first <paramref name="Seen"/> are in the file.
    /// </summary>
    private sealed record Person(int Arm, double Baseline, Vector<double> Values, int Seen);
}
