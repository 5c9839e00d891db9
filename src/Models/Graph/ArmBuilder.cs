using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>Builds one arm's nodes: who is in each fit, what predicts what, and which nodes are degenerate.</summary>
internal sealed class ArmBuilder(Trial trial, Analysis analysis, IReadOnlyList<Outcome> outcomes, int arm, List<string> notes)
{
    private readonly string name = trial.Arms[arm];
    private readonly int[] people = [.. Enumerable.Range(0, trial.ArmOf.Length).Where(person => trial.ArmOf[person] == arm)];
    private readonly List<Node> nodes = [];
    private readonly List<ParameterName> parameters = [];
    private readonly List<(Node Node, string Remark)> remarks = [];

    public ArmGraph Build(IReadOnlyDictionary<string, double> patternBounds)
    {
        foreach (var outcome in outcomes)
        {
            var weights = outcome.IsOneOff ? [1]
                : outcome.IsUtility ? VisitWeights.Utilities(trial.Months, analysis.Economics.DiscountQalys)
                : VisitWeights.Costs(trial.Months, analysis.Economics.DiscountCosts);
            var inFit = InFit(outcome);
            var months = trial.MonthsOf(outcome.Spec);
            for (var visit = 0; visit < months.Count; visit++)
            {
                var recorded = trial.Outcomes[outcome.Name][visit];
                double[] values = [.. people.Select(person => recorded[person] * GraphBuilder.Price(outcome.Spec))];
                nodes.Add(Model(new Node(outcome, visit, months[visit], values, inFit, weights[^(months.Count - visit)]) { IsBaseline = months[visit] == trial.Months[0] }));
                RequireError(nodes[^1]);
                AddMissingness();
            }
        }

        // What holds at several visits is said once.
        notes.AddRange(remarks.GroupBy(each => (each.Node.Outcome, each.Remark), each => each.Node).Select(same => $"{Node.Describe([.. same], name)} {same.Key.Remark}"));
        List<Delta> deltas = [.. outcomes.Where(o => patternBounds.ContainsKey(o.Name)).SelectMany(o => Deltas(o, patternBounds[o.Name]))];
        return new ArmGraph(name, people, nodes, deltas, parameters);
    }

    private bool[] InFit(Outcome outcome)
    {
        var group = outcome.Group ?? outcomes.Select(o => o.Group).FirstOrDefault(g => g is not null);
        var needed = analysis.Model.FitOn is FitOn.All || outcome.IsOneOff
            ? []
            : outcomes.Where(o => o.IsUtility || (group is not null && o.Group == group)).SelectMany(o => trial.Outcomes[o.Name]).ToList();
        return [.. people.Select(person => needed.TrueForAll(visit => !double.IsNaN(visit[person])))];
    }

    private Node Model(Node node)
    {
        var (family, coding) = (node.Outcome.Family, node.Outcome.Coding);
        double[] observed = [.. node.Values.Where((value, person) => node.InFit[person] && !double.IsNaN(value))];
        var terms = Terms(node);
        double[] amounts = [.. observed.Where(value => value != family.Hurdle?.Value)];
        var hasHurdle = amounts.Length > 0 && amounts.Length < observed.Length;
        var hasAmount = amounts.Any(value => coding.Modelled(value) != coding.Modelled(amounts[0]));
        RequireCells(node, observed.Length, hasHurdle || hasAmount || observed.Length < 2 ? terms.Count : 0);

        var constant = amounts.Length > 0 ? amounts[0] : observed[0];
        var remark = !hasAmount && hasHurdle ? Invariant($"is {constant} wherever it is not {family.Hurdle!.Value}, so its hurdle has no model for the amount.")
            : !hasAmount ? Invariant($"is {constant} in every observed cell{AmongWhom}, so it is taken as that constant and predicts nothing.")
            : family.Hurdle is not null && !hasHurdle ? Invariant($"is never {family.Hurdle.Value} in the observed cells{AmongWhom}, so its hurdle has no logistic part.")
            : null;
        if (remark is not null)
        {
            remarks.Add((node, remark));
        }

        var priors = new CoefficientPriors(analysis.Priors, nodes);
        return node with
        {
            Constant = constant,
            OffHurdle = hasHurdle ? Register(node, Law.Bernoulli, priors.Logistic(terms), null, family.Hurdle!.Prefix) : null,
            Amount = hasAmount ? Register(node, family.Law, priors.Amount(terms, family, amounts.Select(coding.Modelled)), family.Spread(analysis.Priors), "") : null,
        };
    }

    private string AmongWhom => analysis.Model.FitOn is FitOn.Complete ? " of the complete cases" : "";

    private void RequireCells(Node node, int observed, int coefficients)
    {
        if (observed < coefficients + 2)
        {
            var remedy = node.Outcome.IsUtility ? "Drop a covariate or leave out that visit"
                : !node.Values.All(double.IsNaN) ? "Merge the item with another or drop a covariate"
                : node.IsBaseline ? "If it was not asked at baseline, give it baseline = false; else merge the item with another"
                : "If a blank means none, give it fill_zeros = true; else merge the item with another";
            throw new InputException(
                $"{trial.Source}: {node.Describe(name)} has {observed} observed cell{(observed == 1 ? "" : "s")}{AmongWhom}, and its {coefficients} "
                + $"coefficient{(coefficients == 1 ? " needs" : "s need")} at least {coefficients + 2}. {remedy}{(AmongWhom == "" ? "" : ", or set model.fit_on = \"all\"")}.");
        }
    }

    private void RequireError(Node node)
    {
        if (ExactFit.Terms(node, nodes) is { Count: > 0 } terms)
        {
            throw new InputException(
                $"{trial.Source}: every observed cell of {node.Describe(name)}{AmongWhom} follows exactly from {string.Join(" and ", terms.Select(term => term.Name))}, "
                + "so its sd has no posterior. Merge the item with another, or use model.variant = \"hurdle\".");
        }
    }

    private List<Term> BaselineTerms(Outcome outcome) =>
    [
        new Term("intercept", [.. people.Select(_ => 1.0)], null, 0),
        .. from covariate in outcome.Spec.Covariates
           from column in trial.Covariates[covariate]
           let values = people.Select(person => column.Values[person]).ToArray()
           where values.Any(value => value != values[0])
           select new Term(column.Term, values, null, values.Average()),
    ];

    private List<Term> Terms(Node node)
    {
        var (outcome, utility) = (node.Outcome, outcomes[0]);
        var terms = BaselineTerms(outcome);
        if (outcome.Group is not null)
        {
            foreach (var earlier in outcomes.TakeWhile(o => o != outcome).Where(o => o.IsUtility || o.Group == outcome.Group))
            {
                AddParent(terms, earlier.Name, earlier, node.Month);
            }
        }

        for (var lag = 1; lag <= analysis.Model.Order; lag++)
        {
            foreach (var lagged in new[] { utility, outcome }.Distinct())
            {
                AddParent(terms, (lag == 1 ? "lag." : $"lag{lag}.") + lagged.Name, lagged, trial.Months.Where(month => month < node.Month).Reverse().Cast<double?>().ElementAtOrDefault(lag - 1));
            }
        }

        return terms;
    }

    private void AddParent(List<Term> terms, string term, Outcome outcome, double? month)
    {
        var parent = nodes.FindIndex(node => node.Outcome == outcome && node.Month == month);
        if (parent >= 0 && !nodes[parent].IsConstant)
        {
            terms.Add(ParentTerm(term, parent));
        }
    }

    private Term ParentTerm(string term, int parent) =>
        new(term, null, parent, nodes[parent].Values.Where(value => !double.IsNaN(value)).Average(nodes[parent].Outcome.Coding.Predictor));

    // Where nothing is missing, or the value cannot vary, a selection model would inform nothing.
    private void AddMissingness()
    {
        var node = nodes[^1];
        if (analysis.Mnar is Selection selection && selection.Coefficient.For(node.Outcome.Spec, name) is { } coefficient
            && !node.IsConstant && node.Values.Any(double.IsNaN))
        {
            var terms = new CoefficientPriors(analysis.Priors, nodes).Logistic(BaselineTerms(node.Outcome));
            var own = ParentTerm(node.Outcome.Name, nodes.Count - 1) with { PriorMean = coefficient };
            nodes[^1] = node with { Missingness = Register(node, Law.Bernoulli, terms, null, "missing.") with { Offset = own } };
        }
    }

    private Regression Register(Node node, Law law, IEnumerable<Term> terms, Spread? spread, string prefix)
    {
        var regression = new Regression(law, [.. terms.Select(term => term with { Name = prefix + term.Name })], spread, parameters.Count);
        List<string> names = [.. regression.Terms.Select(term => term.Name).Append(spread?.Name).OfType<string>()];
        if (names.GroupBy(term => term).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InputException($"{trial.Source}: {node.Describe(name)} would have two parameters called {clash.Key}. Rename the column {clash.Key}.");
        }

        parameters.AddRange(names.Select(term => new ParameterName(name, node.Outcome.Name, node.Month, term)));
        return regression;
    }

    private IEnumerable<Delta> Deltas(Outcome item, double upper)
    {
        var own = nodes.FindAll(node => node.Outcome == item);
        foreach (var pattern in Enumerable.Range(0, people.Length).GroupBy(person => own.Count(node => node.IsMissing(person))).Where(g => g.Key > 0).OrderBy(g => g.Key))
        {
            var informed = own.Exists(node => node.Amount is not null && pattern.Any(p => node.InFit[p] && !node.IsMissing(p) && !node.IsOnHurdle(node.Values[p])));
            notes.Add($"delta.{pattern.Key} of {item.Name} in arm {name} ({pattern.Count()} {(pattern.Count() == 1 ? "person" : "people")}) "
                + (informed ? "is informed by their observed cells." : "is a pure assumption: they have no observed cell in the fit."));
            parameters.Add(new ParameterName(name, item.Name, null, $"delta.{pattern.Key}"));
            yield return new Delta(item, pattern.Key, [.. pattern], upper, parameters.Count - 1);
        }
    }
}
