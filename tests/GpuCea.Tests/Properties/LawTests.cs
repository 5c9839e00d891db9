using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Tests.Properties;

/// <summary>What must hold between two analyses of any trial.</summary>
public sealed class LawTests
{
    private static readonly string[] Methods = ["jump", "increments", "copy"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(101, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_option_changes_an_estimate_or_says_that_it_did_not(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);
        string[] context =
        [
            .. question.EconomicsSettings.Where(setting =>
                setting.StartsWith("economics.horizon", StringComparison.Ordinal) || setting.Contains("exclude")
            ),
        ];
        var (plain, within) = (
            trial.Fit("plain", ReckoningTests.Glance, []),
            trial.Fit("within", ReckoningTests.Glance, context)
        );
        (Fit Before, string[] Settings, string Words)[] options =
        [
            (within, ["economics.discount_costs=0.035"], "economics.discount_costs changed nothing"),
            (within, ["economics.discount_qalys=0.035"], "economics.discount_qalys changed nothing"),
            (within, ["economics.before_death=carry"], "economics.before_death changed nothing"),
            (
                plain,
                [$"economics.horizon={RandomTrial.Text(trial.Months[seed % (trial.Months.Length - 1) + 1])}"],
                "economics.horizon changed nothing"
            ),
            (plain, ["economics.exclude=['care']"], "economics.exclude changed nothing"),
            (plain, ["economics.adjust_for=['age']"], "economics.adjust_for changed nothing"),
            (
                within,
                ["mnar.kind=reference", $"mnar.method={Methods[seed % 3]}", "mnar.outcomes=['care']"],
                "moved nothing"
            ),
            (
                within,
                ["mnar.kind=reference", $"mnar.method={Methods[seed % 3]}", "mnar.outcomes=['score']"],
                "moved nothing"
            ),
            (within, ["mnar.kind=shift", "mnar.factor.drugs.new=1.2"], "moved nothing"),
            (within, ["mnar.kind=shift", "mnar.add.u.usual=-0.1"], "moved nothing"),
        ];

        foreach (var (before, settings, words) in options)
        {
            var after = Ask(before, settings);

            var saysNothingChanged = after
                .Findings.Warnings()
                .Any(warning => warning.Contains(words, StringComparison.Ordinal));
            Assert.True(
                saysNothingChanged == Differences(before, after).All(share => share < 1e-6),
                $"{string.Join(' ', settings)}: {string.Join(' ', after.Findings.Warnings())}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_question_put_to_a_saved_run_has_the_answer_and_the_warnings_of_a_new_fit(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);

        // These two join the model as well, so both fits must have them for their draws to be the same.
        var inModel = question.EconomicsSettings.ToLookup(setting =>
            setting.Contains("adjust_for") || setting.Contains("subgroups")
        );
        string[] assumption =
            seed % 2 == 0
                ? question.ShiftSettings
                :
                [
                    .. question.ShiftSettings,
                    "mnar.kind=reference",
                    $"mnar.method={Methods[seed % 3]}",
                    "cost.drugs.routine=true",
                ];
        trial.Fit("saved", ReckoningTests.Glance, inModel[true]);

        var asked = Ask(RunFolder.Open(trial.Folder("saved")), [.. inModel[false], .. assumption]);
        var fitted = trial.Fit("new", ReckoningTests.Glance, [.. question.EconomicsSettings, .. assumption]);

        Assert.Equal(
            fitted.Estimates.Estimands.Select(each => each.Name),
            asked.Estimates.Estimands.Select(each => each.Name)
        );
        Assert.All(Differences(fitted, asked), share => Assert.InRange(share, 0, 1e-4));
        Assert.Empty(QuestionFindings.Of(fitted.Trial, fitted.Model, fitted.Analysis).Except(asked.Findings));
    }

    [Theory]
    [InlineData(201)]
    [InlineData(202)]
    [InlineData(203)]
    [InlineData(204)]
    [InlineData(205)]
    [InlineData(206)]
    public void Renaming_and_reordering_arms_and_items_changes_no_estimate_beyond_Monte_Carlo_error(int seed)
    {
        using RandomTrial trial = new(seed),
            renamed = new(seed, isRenamed: true);
        string[] Settings(RandomTrial each) =>
            [
                .. new RandomQuestion(each, seed).Settings,
                .. seed % 2 == 0 ? [] : new[] { "mnar.kind=reference", $"mnar.method={Methods[seed % 3]}" },
            ];
        var settings = new SamplerSettings { Backend = "simd", Ess = 1000 };

        var (first, second) = (
            trial.Fit("run", settings, Settings(trial)),
            renamed.Fit("run", settings, Settings(renamed))
        );

        Assert.All(first.Estimates.Estimands, own =>
        {
            var name = own.Name with { Arm = renamed.Arms[Array.IndexOf(trial.Arms, own.Name.Arm)] };
            var (one, other) = (own.Summary, second.Estimates.Estimands.Single(each => each.Name == name).Summary);
            var error =
                one.Sd == 0 ? 0 : Math.Sqrt(one.Sd * one.Sd / one.EssBulk + other.Sd * other.Sd / other.EssBulk);

            // About 200 estimates are compared in all, so 4.5 errors are passed by chance once in 700 sets of seeds.
            Assert.Equal(one.Mean, other.Mean, 4.5 * error + 1e-5 * Math.Abs(one.Mean));
        });
    }

    private static Fit Ask(Fit fit, string[] settings) =>
        new NewQuestion([.. settings.Select(Override.Parse)]).PutTo(fit);

    // For each estimand, the largest difference of a draw, over the size of the arms' means.
    private static IEnumerable<double> Differences(Fit first, Fit second) =>
        first.Estimates.Estimands.Zip(second.Estimates.Estimands, (one, other) =>
        {
            var size = first
                .Estimates.Estimands.Where(each => IsCost(each.Name) == IsCost(one.Name))
                .Max(each => Math.Abs(each.Summary.Mean));
            return one.Draws.Zip(other.Draws, (a, b) => Math.Abs(a - b)).Max() / size;
        });

    private static bool IsCost(EstimandName name) => name.Quantity is Quantity.Cost or Quantity.IncCost;
}
