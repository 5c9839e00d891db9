using GpuCea.Documents;
using GpuCea.Reports.Chapters;

namespace GpuCea.Tests.Reports;

public sealed class MethodsTests
{
    [Theory]
    [InlineData(
        "",
        "Beta regressions (logit link|Gamma regressions (log link|N(0, 3²)|N(0, 100²)|U(0, 1,000)|"
            + "assumed to be missing at random|were undiscounted|Bayesian bootstrap|chains converged",
        "Poisson regressions with|θ|hurdle|not at random"
    )]
    [InlineData(
        "model.variant=poisson-re",
        "Normal intercept for each person (log link) for senco, gp and camhs|θ = 0.5|"
            + "U(0, 1) on the standard deviations of person intercepts",
        "hurdle"
    )]
    [InlineData(
        "model.variant=hurdle",
        "values other than 1 with Beta|values other than 0 with Gamma|"
            + "negative binomial regressions (log link) for senco|N(0, 0.3²) on the effects|"
            + "median 2 and log-scale standard deviation 1 on shape",
        "N(0, 100²)|0.1 added"
    )]
    [InlineData(
        "model.variant=poisson-fe model.order=2 mnar.kind=pattern mnar.items=[gp,camhs] mnar.upper=0.7",
        "the previous two visits|"
            + "Values of gp and camhs were taken as missing not at random, by a pattern mixture|"
            + "0.70 for gp (a factor of up to 2.0)",
        "assumed to be missing at random"
    )]
    [InlineData(
        "model.variant=normal model.fit_on=complete mnar.kind=pattern mnar.items=[gp] mnar.upper=20",
        "from 0 to £20 for gp|people who had all its items",
        "Every observed value"
    )]
    [InlineData(
        "model.variant=normal mnar.kind=shift mnar.add.gp.intervention=500",
        "up by £500 for gp in intervention.",
        "Beta"
    )]
    [InlineData(
        "model.variant=normal mnar.kind=selection mnar.coefficient.medication.all=2",
        "selection model|at 2 for medication in every arm|intercepts of logistic regressions",
        "pattern"
    )]
    [InlineData(
        "model.variant=normal cost.remaining.family=lognormal economics.discount_costs=0.035 "
            + "economics.discount_qalys=0.015 economics.estimand=model",
        "with log-normal regressions, for remaining|were undiscounted|regressions' means averaged",
        "discounted at|arms' means were taken"
    )]
    public void The_methods_and_their_appendix_tell_what_was_fitted_and_nothing_else(
        string overrides,
        string present,
        string absent
    )
    {
        var evaluation = new Evaluation(DemoFits.With(overrides));
        var methods = new Methods(evaluation, new SensitivityAnalyses(evaluation)).Build();
        var appendix = TechnicalAppendix
            .Of(evaluation)
            .OfType<Section>()
            .Where(section => !section.Heading.Contains("otes"));
        var blocks = new Document("", [methods, .. appendix]).Everything;
        var paragraph = string.Join(
            ' ',
            blocks.SelectMany(block =>
                block switch
                {
                    Paragraph text => [text.Text],
                    Bullets list => list.Items,
                    _ => [],
                }
            )
        );

        Assert.All(present.Split('|'), phrase => Assert.Contains(phrase, paragraph));
        Assert.All(absent.Split('|'), phrase => Assert.DoesNotContain(phrase, paragraph));
    }
}
