using System.Text.Json;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>
/// Reads one arm of model.json, as <see cref="StoredArmWriter"/> wrote it, and joins it to the trial's data.
/// </summary>
internal sealed class StoredArmReader
{
    private readonly JsonElement json;
    private readonly Trial trial;
    private readonly string name;
    private readonly int[] people;
    private readonly Dictionary<string, Outcome> outcomes;
    private readonly JsonElement[] storedNodes;
    private readonly double[] centres;
    private readonly List<Node> nodes;
    private readonly List<ParameterName> parameters = [];

    // By outcome, the place of each of its visits among the nodes.
    private readonly Dictionary<string, int[]> places;

    // Each is as long as the arm and is used many times over, so it is made once.
    private readonly Dictionary<string, double[]> columns = [];
    private readonly Dictionary<string, double[]> pastLevels = [];

    public StoredArmReader(JsonElement json, Trial trial, IReadOnlyList<Outcome> outcomes)
    {
        this.json = json;
        this.trial = trial;
        this.outcomes = outcomes.ToDictionary(outcome => outcome.Name);
        name = json.Text("name");
        storedNodes = json.Items("nodes", node => node);
        centres = Array.ConvertAll(storedNodes, node => node.NumberIfAny("centre") ?? double.NaN);

        var data = new ArmNodes(trial, trial.Arms.Index().First(arm => arm.Item == name).Index, IDeathPeriods.Apart);
        people = data.People;
        nodes = data.Of(storedNodes.Select(node => VisitOf(node.Text("outcome"), node.Optional("month"))));
        places = outcomes.ToDictionary(outcome => outcome.Name, outcome => new int[outcome.Months.Count]);
        for (var n = 0; n < nodes.Count; n++)
        {
            places[nodes[n].Outcome.Name][nodes[n].Visit] = n;
        }
    }

    public ArmGraph Read()
    {
        var donors = json.GetProperty("donors").EnumerateArray().ToDictionary(own => own.Text("outcome"), ReadDonors);
        for (var n = 0; n < nodes.Count; n++)
        {
            var stored = storedNodes[n];
            var inFit = Array.ConvertAll(people, _ => true);
            Array.ForEach(stored.Integers("left_out"), person => inFit[person] = false);
            nodes[n] = nodes[n] with
            {
                InFit = inFit,
                Constant = stored.Real("constant"),
                IsConstant = stored.Flag("is_constant"),
                Donors = stored.Flag("has_donors") ? donors[nodes[n].Outcome.Name] : null,
            };
        }

        foreach (var regression in json.GetProperty("regressions").EnumerateArray())
        {
            AddRegression(regression);
        }

        return new ArmGraph(name, people, nodes, json.Items("deltas", AddDelta), parameters);
    }

    private static Donors ReadDonors(JsonElement stored) =>
        new(
            stored.Integers("people"),
            stored.Numbers("units"),
            stored.Numbers("months"),
            stored.Real("lump"),
            stored.Real("rate"),
            stored.Flag("are_whole")
        );

    private static Spread ReadSpread(JsonElement stored) =>
        new(
            stored.Text("name"),
            ModelNames.Prior(stored.Text("prior")),
            stored.Real("upper"),
            stored.Real("log_mean"),
            stored.Real("log_sd")
        )
        {
            Shape = stored.ObjectIfAny("shape", shape => new GapShape(
                shape.Numbers("log_means"),
                shape.Numbers("log_sds"),
                shape.Real("stretch_log_sd")
            )),
        };

    private static WeakScales ReadScales(JsonElement stored) =>
        new(stored.Real("intercept_sd"), stored.Real("effect_sd"));

    private static TimeAtRisk ReadTimeAtRisk(JsonElement stored) => new(stored.Real("relative"), stored.Real("power"));

    private ClusterIntercepts ReadClusters(JsonElement stored)
    {
        var names = stored.Strings("names");
        return new(names, trial.Clusters!.PlacesAmong(names, people), stored.Real("log_mean"), stored.Real("log_sd"));
    }

    private (Outcome Outcome, int Visit) VisitOf(string outcome, double? month)
    {
        var months = outcomes[outcome].Months;
        for (var visit = 0; visit < months.Count; visit++)
        {
            if (months[visit] == month)
            {
                return (outcomes[outcome], visit);
            }
        }

        throw new InvalidDataException();
    }

    private int PlaceOf(string outcome, double? month) => places[outcome][VisitOf(outcome, month).Visit];

    private void AddRegression(JsonElement stored)
    {
        var (outcome, prefix) = (stored.Text("outcome"), stored.Text("prefix"));
        var part = ModelNames.Part(stored.Text("part"));
        var visits = stored.Items("visits", visit => visit);
        var sharing = Array.ConvertAll(visits, visit => PlaceOf(outcome, visit.Optional("month")));
        var terms = stored.Items("terms", term => ReadTerm(term, sharing));
        var offset = stored.ObjectIfAny("offset", term => ReadTerm(term, sharing));
        var spread = stored.ObjectIfAny("spread", ReadSpread);
        var shared = new Regression(
            ModelFile.ReadLaw(stored),
            [.. terms.Select(term => term[0])],
            spread,
            parameters.Count
        )
        {
            WeakScales = stored.ObjectIfAny("weak_scales", ReadScales),
            IsCentred = stored.TryGetProperty("is_centred", out _),
            Clusters = stored.ObjectIfAny("clusters", ReadClusters),
        };
        var month = sharing.Length == 1 ? nodes[sharing[0]].Month : null;
        parameters.AddRange(shared.Names.Select(term => new ParameterName(name, outcome, month, prefix + term)));
        for (var v = 0; v < sharing.Length; v++)
        {
            var node = nodes[sharing[v]];
            var own = shared with
            {
                Terms = [.. terms.Select(term => term[v] with { Name = prefix + term[v].Name })],
                Offset = offset?[v],
                TimeAtRisk = visits[v].ObjectIfAny("time_at_risk", ReadTimeAtRisk),
            };
            nodes[sharing[v]] = node.With(part, own.For(node));
        }
    }

    // The term at each visit that shares it.
    private Term[] ReadTerm(JsonElement stored, int[] sharing)
    {
        var term = new Term(stored.Text("name"), ModelNames.Kind(stored.Text("kind")))
        {
            PriorMean = stored.Real("prior_mean"),
            PriorSd = stored.Real("prior_sd"),
            Unit = stored.Real("unit"),
            Centre = stored.NumberIfAny("centre") ?? 0,
            Decline = stored.NumberIfAny("decline") ?? 0,
        };
        var visit = 0;
        return stored.Items("at", predictor => WithPredictor(term, predictor, nodes[sharing[visit++]]));
    }

    private Term WithPredictor(Term term, JsonElement stored, Node node)
    {
        term = term with { Parents = stored.ObjectIfAny("parents", ReadParents) ?? [] };
        if (stored.TryGetProperty("observed", out var observed))
        {
            term = term with { Pasts = stored.Items("observed", ReadParents) };
            return term with { Known = Once(pastLevels, observed.GetRawText(), () => term.PastLevels(nodes)) };
        }

        if (!stored.TryGetProperty("known", out _))
        {
            return term;
        }

        // An intercept and a visit are both 1 for everyone.
        var key = term.Kind is TermKind.Covariate ? term.Stem : "";
        double[] Known() => term.KnownFor(trial, people, node);
        return term with { Known = term.Kind is TermKind.NearDeath ? Known() : Once(columns, key, Known) };
    }

    private static double[] Once(Dictionary<string, double[]> made, string key, Func<double[]> make) =>
        made.TryGetValue(key, out var values) ? values : made[key] = make();

    private Parent[] ReadParents(JsonElement stored)
    {
        var parents = new List<Parent>();
        foreach (var group in stored.EnumerateArray())
        {
            var (outcome, weight) = (group.Text("outcome"), group.Real("weight"));
            foreach (var month in group.Numbers("months"))
            {
                var n = PlaceOf(outcome, double.IsNaN(month) ? null : month);
                parents.Add(new Parent(n, weight, centres[n]));
            }
        }

        return [.. parents];
    }

    private Delta AddDelta(JsonElement stored)
    {
        var item = outcomes[stored.Text("outcome")];
        parameters.Add(new ParameterName(name, item.Name, null, stored.Text("name")));
        var visits = stored.Integer("missing_visits");
        return new Delta(item, visits, stored.Integers("people"), stored.Real("upper"), parameters.Count - 1);
    }
}
