using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>Builds one arm's graph: gives its nodes their regressions, and numbers the parameters.</summary>
internal sealed class ArmBuilder
{
    // A regression's move works on a matrix as wide as its parameters. So many clusters are small,
    // and say little of a cell.
    private const int MostClusters = 150;

    // The clusters' sd is log-normal. Its median, as a share of how much η differs between people, is an intraclass
    // correlation near 0.04, and its 95% range is 0.002 to 0.4.
    private const double MedianClusterSd = 0.2;
    private const double ClusterLogSd = 0.75;

    private readonly Trial trial;
    private readonly Analysis analysis;
    private readonly IModel model;
    private readonly string name;
    private readonly List<Finding> notes;
    private readonly int[] people;
    private readonly string[] clusters;
    private readonly List<Node> nodes;
    private readonly Predictors predictors;
    private readonly NodeFaults faults;
    private readonly List<ParameterName> parameters = [];

    public ArmBuilder(GraphBuilder graph, IReadOnlyList<Outcome> outcomes, int arm, List<Finding> notes)
    {
        trial = graph.Trial;
        analysis = graph.Analysis;
        model = graph.Variant.Model;
        name = trial.Arms[arm];
        this.notes = notes;

        var data = new ArmNodes(trial, arm, graph.DeathPeriods);
        people = data.People;
        clusters = trial.Clusters is { } all
            ? [.. data.Own(all.LevelOf).Distinct().Order().Select(at => all.Levels[at])]
            : [];
        var ordered = data.Of(graph.Order(outcomes, trial.Months[0]));
        nodes = WhoInforms.Apply(ordered, outcomes, analysis.Model.FitOn, graph.DeathPeriods);
        predictors = new Predictors(trial, analysis, outcomes, people, nodes);
        faults = new NodeFaults(trial.Source, name, analysis.Model.FitOn, model);
    }

    public ArmGraph Build(IReadOnlyDictionary<string, double> patternBounds)
    {
        var sets = model.Sharing(nodes).Select(sharing => (sharing, seen: ObservedCells.Of(At(sharing)))).ToList();

        // Which nodes are constant must be known first, since those predict nothing.
        foreach (var (sharing, seen) in sets)
        {
            foreach (var n in sharing)
            {
                nodes[n] = nodes[n] with { Constant = seen.Constant, IsConstant = !seen.HasHurdle && !seen.HasAmount };
            }
        }

        var errors = new Errors();
        foreach (var (sharing, seen) in sets)
        {
            if (errors.Try(() => AddRegressions(sharing, seen)))
            {
                Array.ForEach(sharing, AddMissingness);
            }
        }

        errors.ThrowIfAny();

        Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Scoring is not null).ToList().ForEach(AddMissingness);
        notes.AddRange(faults.Remarks);
        if (clusters.Length > MostClusters)
        {
            var message =
                $"Arm {name} has more than {MostClusters} clusters, so its imputations have no cluster intercepts. "
                + "The intervals allow for the clusters all the same.";
            notes.Add(Codes.ManyClusters.Says(message).About("data.cluster"));
        }

        var items = nodes.Select(node => node.Outcome).Distinct().Where(item => patternBounds.ContainsKey(item.Name));
        List<Delta> deltas = [.. items.SelectMany(item => Deltas(item, patternBounds[item.Name]))];
        return new ArmGraph(name, people, nodes, deltas, parameters);
    }

    private Node[] At(int[] places) => Array.ConvertAll(places, n => nodes[n]);

    // For each node of a set, without the terms that find nothing at any of them.
    private Term[][] Terms(int[] sharing)
    {
        var terms = Array.ConvertAll(sharing, n => model.Terms(new NodeTerms(predictors, n, sharing)).ToList());
        int[] kept = [.. Enumerable.Range(0, terms[0].Count).Where(t => terms.Any(own => !own[t].IsEmpty))];
        return Array.ConvertAll(terms, own => Array.ConvertAll(kept, t => own[t]));
    }

    private void AddRegressions(int[] sharing, ObservedCells seen)
    {
        var visits = At(sharing);
        var family = visits[0].Outcome.Family;
        var terms = Terms(sharing);
        faults.RequireCells(visits, seen, terms[0].Length);
        faults.Remark(visits, seen);

        Regression[] Shared(RegressionPart part, Law law, string prefix, double exposurePower)
        {
            Regression OfVisit(Node node, Term[] own)
            {
                var hasClusters = !(node.IsBaseline && node.Outcome.IsCost);
                var regression = Regress(node, part, law, own, seen.Amounts) with
                {
                    TimeAtRisk = TimeAtRisk(node, visits, exposurePower),
                    Clusters = hasClusters ? Clusters(CoefficientPriors.Scale(law, seen.Amounts)) : null,
                };
                return regression.For(node);
            }

            return Register(visits, [.. visits.Zip(terms, OfVisit)], prefix);
        }

        // Time at risk multiplies a mean. Behind a hurdle it raises the odds of any use, and the amount
        // as far as the odds cannot.
        var amountPower = family.Law.Link is LinkFunction.Log ? seen.ShareOffHurdle : 0;
        var hurdles = seen.HasHurdle ? Shared(RegressionPart.Hurdle, Law.Bernoulli, family.Hurdle!.Prefix, 1) : null;
        var law = visits[0].Coding.Binning is { } bins ? new OrdinalLaw(bins.Levels) : family.Law;
        var amounts = seen.HasAmount ? Shared(RegressionPart.Amount, law, "", amountPower) : null;
        for (var v = 0; v < sharing.Length; v++)
        {
            nodes[sharing[v]] = visits[v] with { OffHurdle = hurdles?[v], Amount = amounts?[v] };
        }

        faults.RequireError(At(sharing), nodes);
    }

    private Regression Regress(Node node, RegressionPart part, Law law, IEnumerable<Term> terms, Responses observed)
    {
        var family = node.Outcome.Family;
        var priors = model.Priors(part, node.Outcome, analysis.Priors);
        var spread = law.SpreadCount > 0 ? family.Spread(analysis.Priors) : null;
        return new Regression(
            law,
            [.. terms.Select(term => priors.Apply(term, law, observed))],
            spread,
            parameters.Count
        )
        {
            WeakScales = priors.ScalesOf(law),
        };
    }

    private TimeAtRisk? TimeAtRisk(Node node, Node[] sharing, double power)
    {
        if (node.Outcome.Kind is not OutcomeKind.Item || node.IsBaseline)
        {
            return null;
        }

        var followUp = trial.FollowUpOf(node.Outcome.Spec);
        double MonthsAsked(Node visit) => followUp.PeriodOfSurvivors(visit.Visit).Asked;
        return new TimeAtRisk(MonthsAsked(node) / sharing.Average(MonthsAsked), power);
    }

    private ClusterIntercepts? Clusters(double scale) =>
        clusters.Length is 0 or > MostClusters
            ? null
            : new(
                clusters,
                trial.Clusters!.PlacesAmong(clusters, people),
                Math.Log(MedianClusterSd * scale),
                ClusterLogSd
            );

    // Where nothing is missing, or the value cannot vary, a selection model would inform nothing.
    private void AddMissingness(int n)
    {
        var node = nodes[n];
        var coefficient = (analysis.Mnar as Selection)?.Coefficient.For(node.Outcome.Spec, name);
        if (coefficient is null || node.Missing.Length == 0)
        {
            return;
        }

        // Answers stand for a utility that falls in equal steps from 1 to its floor.
        var steps = node.Scoring?.Answers.Sum(answer => nodes[answer].Outcome.Highest - 1);
        Parent[] own = [.. predictors.AsParents(n, (1 - node.Outcome.Lowest) / steps ?? 1)];
        if (own.Length == 0)
        {
            return;
        }

        var terms = predictors.Covariates(node.Outcome).Prepend(predictors.Intercept);
        var regression = Regress(node, RegressionPart.Missingness, Law.Bernoulli, terms, new Responses([])) with
        {
            Offset = new Term(node.Outcome.Name, TermKind.Own) { Parents = own, PriorMean = coefficient.Value },
        };
        nodes[n] = node with { Missingness = Register([node], [regression], "missing.")[0] };
    }

    private Regression[] Register(Node[] visits, Regression[] shared, string prefix)
    {
        List<string> names = [.. shared[0].Names.Select(term => prefix + term)];
        faults.RequireDistinct(visits, names);
        var month = visits.Length == 1 ? visits[0].Month : null;
        parameters.AddRange(names.Select(term => new ParameterName(name, visits[0].Outcome.Name, month, term)));

        Term Prefixed(Term term) => term with { Name = prefix + term.Name };
        return Array.ConvertAll(shared, regression =>
            regression with
            {
                Terms = [.. regression.Terms.Select(Prefixed)],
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

        var patterns = Enumerable.Range(0, people.Length).GroupBy(person => own.Count(node => node.IsMissing(person)));
        foreach (var pattern in patterns.Where(pattern => pattern.Key > 0).OrderBy(pattern => pattern.Key))
        {
            var whose = pattern.Count() == 1 ? "1 person" : $"{pattern.Count()} people";
            var standing = own.Exists(node => pattern.Any(person => Informs(node, person)))
                ? "is informed by their observed cells."
                : "is a pure assumption: they have no observed cell in the fit.";
            var message = $"delta.{pattern.Key} of {item.Name} in arm {name} ({whose}) {standing}";
            notes.Add(Codes.PatternDelta.Says(message).Of(item.Name));
            parameters.Add(new ParameterName(name, item.Name, null, $"delta.{pattern.Key}"));
            yield return new Delta(item, pattern.Key, [.. pattern], upper, parameters.Count - 1);
        }
    }
}
