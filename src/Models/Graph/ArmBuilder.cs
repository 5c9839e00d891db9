using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>Builds one arm's graph: gives its nodes their regressions, and numbers the parameters.</summary>
internal sealed class ArmBuilder
{
    // A regression's move works on a matrix as wide as its parameters. So many clusters are small, and say little of a missing cell.
    private const int MostClusters = 150;

    private readonly Trial trial;
    private readonly Analysis analysis;
    private readonly string name;
    private readonly List<Finding> notes;
    private readonly ArmCells cells;
    private readonly IStructure structure;
    private readonly List<Node> nodes;
    private readonly Predictors predictors;
    private readonly CoefficientPriors priors;
    private readonly NodeFaults faults;
    private readonly List<ParameterName> parameters = [];

    public ArmBuilder(
        Trial trial,
        Analysis analysis,
        IReadOnlyList<Outcome> outcomes,
        int arm,
        DeathPeriods deathPeriods,
        List<Finding> notes
    )
    {
        (this.trial, this.analysis, this.notes, name) = (trial, analysis, notes, trial.Arms[arm]);
        double Spread(Outcome cost) =>
            GraphBuilder.ObservedSd(cost.Spec, trial, deathPeriods) is > 0 and var sd ? sd : 0;
        structure = analysis.Model.IsPooled
            ? new Pooled(
                analysis,
                trial.Months[0],
                outcomes,
                outcomes.Where(outcome => outcome.IsCost).ToDictionary(cost => cost, Spread)
            )
            : new VisitByVisit(analysis, outcomes);
        cells = new ArmCells(trial, analysis, outcomes, arm, deathPeriods);
        nodes = cells.Nodes(structure.Order(outcomes));
        predictors = new Predictors(trial, analysis, cells, nodes);
        priors = new CoefficientPriors(analysis.Priors, analysis.Model.IsPooled);
        faults = new NodeFaults(trial.Source, name, analysis.Model);
    }

    public ArmGraph Build(IReadOnlyDictionary<string, double> patternBounds)
    {
        // Which nodes are constant must be known first, since those predict nothing.
        var sets = structure
            .Sharing(nodes)
            .Select(sharing => (Sharing: sharing, Seen: ObservedCells.Of(sharing.Select(n => nodes[n]))))
            .ToList();
        foreach (var (sharing, seen) in sets)
        {
            Array.ForEach(sharing, n =>
                nodes[n] = nodes[n] with { Constant = seen.Constant, IsConstant = !seen.HasHurdle && !seen.HasAmount }
            );
        }

        foreach (var (sharing, seen) in sets)
        {
            Model(sharing, seen);
            Array.ForEach(sharing, AddMissingness);
        }

        Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Scoring is not null).ToList().ForEach(AddMissingness);
        notes.AddRange(faults.Remarks);
        if (Clusters(1) is null && trial.Clusters is not null)
        {
            notes.Add(
                Codes
                    .ManyClusters.Says(
                        $"Arm {name} has more than {MostClusters} clusters, so its imputations have no cluster  intercepts. "
                            + "The intervals allow for the clusters all the  same."
                    )
                    .About("data.cluster")
            );
        }

        var items = nodes
            .Select(node => node.Outcome)
            .Distinct()
            .Where(outcome => patternBounds.ContainsKey(outcome.Name));
        List<Delta> deltas = [.. items.SelectMany(item => Deltas(item, patternBounds[item.Name]))];
        return new ArmGraph(name, cells.People, nodes, deltas, parameters);
    }

    private void Model(int[] sharing, ObservedCells seen)
    {
        var visits = Array.ConvertAll(sharing, n => nodes[n]);
        var (family, terms) = (visits[0].Outcome.Family, structure.Terms(sharing, predictors));
        faults.RequireCells(visits, seen, terms[0].Count);
        faults.Remark(visits, seen);

        // Time at risk multiplies a mean. Behind a hurdle it raises the odds of any use, and the amount as far as the odds cannot.
        Regression[] Regressions(Law law, Func<Term, Term> prior, double exposurePower, Responses observed) =>
            [
                .. visits.Select(
                    (node, v) =>
                        new Regression(
                            law,
                            [.. terms[v].Select(prior)],
                            law.SpreadCount > 0 ? family.Spread(analysis.Priors) : null,
                            parameters.Count
                        )
                        {
                            TimeAtRisk = TimeAtRisk(node, visits, exposurePower),
                            Clusters =
                                node.IsBaseline && node.Outcome.IsCost
                                    ? null
                                    : Clusters(CoefficientPriors.Scale(law, observed)),
                        }.For(node)
                ),
            ];

        var hurdles = seen.HasHurdle
            ? Register(visits, Regressions(Law.Bernoulli, priors.Logistic, 1, seen.Amounts), family.Hurdle!.Prefix)
            : null;
        var power = family.Law.Link is LinkFunction.Log ? seen.ShareOffHurdle : 0;
        var amounts = seen.HasAmount
            ? Register(
                visits,
                Regressions(family.Law, term => priors.Amount(term, family, seen.Amounts), power, seen.Amounts),
                ""
            )
            : null;
        for (var v = 0; v < sharing.Length; v++)
        {
            nodes[sharing[v]] = visits[v] with { OffHurdle = hurdles?[v], Amount = amounts?[v] };
        }

        faults.RequireError(Array.ConvertAll(sharing, n => nodes[n]), nodes);
    }

    private TimeAtRisk? TimeAtRisk(Node node, Node[] sharing, double power)
    {
        if (node.Outcome.Group is null || node.IsBaseline)
        {
            return null;
        }

        var relative = cells.MonthsAsked(node) / sharing.Average(cells.MonthsAsked);
        return new TimeAtRisk(relative, power);
    }

    private ClusterIntercepts? Clusters(double scale)
    {
        var levels = trial.Clusters is null ? [] : cells.Own(trial.Clusters.LevelOf);
        int[] present = [.. levels.Distinct().Order()];
        return present.Length is 0 or > MostClusters
            ? null
            : new ClusterIntercepts(
                Array.ConvertAll(present, level => trial.Clusters!.Levels[level]),
                Array.ConvertAll(levels, level => Array.BinarySearch(present, level)),
                Math.Log(CoefficientPriors.MedianClusterSd * scale),
                CoefficientPriors.ClusterLogSd
            );
    }

    // Where nothing is missing, or the value cannot vary, a selection model would inform nothing.
    private void AddMissingness(int n)
    {
        var node = nodes[n];
        if (
            analysis.Mnar is not Selection selection
            || selection.Coefficient.For(node.Outcome.Spec, name) is not { } coefficient
            || node.Missing.Length == 0
        )
        {
            return;
        }

        // Answers stand for a utility that falls in equal steps from 1 to its floor.
        var steps = node.Scoring?.Answers.Sum(answer => nodes[answer].Outcome.Highest - 1);
        if (predictors.AsParents(n, (1 - node.Outcome.Lowest) / steps ?? 1).ToArray() is { Length: > 0 } own)
        {
            Term[] terms =
            [
                .. predictors.Covariates(node.Outcome).Prepend(predictors.Intercept).Select(priors.Logistic),
            ];
            var offset = new Term(node.Outcome.Name, TermKind.Own) { Parents = own, PriorMean = coefficient };
            nodes[n] = node with
            {
                Missingness = Register(
                    [node],
                    [new Regression(Law.Bernoulli, terms, null, parameters.Count) { Offset = offset }],
                    "missing."
                )[0],
            };
        }
    }

    private Regression[] Register(Node[] visits, Regression[] shared, string prefix)
    {
        List<string> names = [.. shared[0].Names.Select(term => prefix + term)];
        faults.RequireDistinct(visits, names);
        parameters.AddRange(
            names.Select(term => new ParameterName(
                name,
                visits[0].Outcome.Name,
                visits.Length == 1 ? visits[0].Month : null,
                term
            ))
        );
        return Array.ConvertAll(shared, regression =>
            regression with
            {
                Terms = [.. regression.Terms.Select(term => term with { Name = prefix + term.Name })],
            }
        );
    }

    private IEnumerable<Delta> Deltas(Outcome item, double upper)
    {
        var own = nodes.FindAll(node => node.Outcome == item);
        bool Informs(Node node, int person) =>
            node.Amount is not null
            && node.InFit[person]
            && !node.IsMissing(person)
            && !node.IsOnHurdle(node.Values[person]);

        var patterns = Enumerable
            .Range(0, cells.People.Length)
            .GroupBy(person => own.Count(node => node.IsMissing(person)));
        foreach (var pattern in patterns.Where(pattern => pattern.Key > 0).OrderBy(pattern => pattern.Key))
        {
            var informed = own.Exists(node => pattern.Any(person => Informs(node, person)));
            notes.Add(
                Codes
                    .PatternDelta.Says(
                        Invariant(
                            $"delta.{pattern.Key} of {item.Name} in arm {name} ({pattern.Count()} {(pattern.Count() == 1 ? "person" : "people")}) "
                        )
                            + (
                                informed
                                    ? "is informed by their observed cells."
                                    : "is a pure assumption: they have no observed cell  in the fit."
                            )
                    )
                    .Of(item.Name)
            );
            parameters.Add(new ParameterName(name, item.Name, null, $"delta.{pattern.Key}"));
            yield return new Delta(item, pattern.Key, [.. pattern], upper, parameters.Count - 1);
        }
    }
}
