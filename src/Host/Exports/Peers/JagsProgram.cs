using GpuCea.Models.Graph;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>Writes the model in JAGS's language, with its data and starting values.</summary>
internal sealed class JagsProgram
{
    private const string Preface = """
        # Written by GpuCea. In node k, for person i:
        #   y_k       the modelled value            b_k  its coefficients, on the centred covariates X_k
        #   value_k   the cost in money or utility  g_k  those of a hurdle's logistic part, off_k
        #   p_k       it as a centred predictor     m_k  those of a selection model, on M_k
        #   u_b_k     cluster intercepts            tau_b_k  their sd;  exposure_b_k  the log time at risk
        #   seen_k    whose observed cell is in the fit;  missing_k  whose cell is missing
        #   bin_*_k   where y_k is a bin of the observed values: their means, scores, values and weights
        #   one_k     ones, through which an observed level enters by its own chance alone
        # interp.lin(j, 1:n, x) is x[j], in a form that compiles quickly.
        # Nodes that share a regression use the parameters of the first of them.
        # Changes of variable let JAGS mix, and leave the posterior as it is: a Gamma node's sd is
        # cv * exp(intercept); a missing cell that could round to the edge of its range is a quantile of
        # a uniform; a person or cluster intercept is its sd times a standard Normal; and a parameter with a
        # log-Normal prior is sampled as its logarithm. An ordinal intercept may be held from its middle cut.
        """;

    private readonly SourceText code = new();
    private readonly RList data = new();
    private readonly RList inits = new();

    public static PeerProgram Write(IReadOnlyList<PeerArm> arms)
    {
        var program = new JagsProgram();
        program.code.Line(Preface);
        program.code.Block("model", () => arms.ToList().ForEach(program.WriteArm));
        return new PeerProgram("model.jags", program.code.ToString(), program.data, program.inits);
    }

    private void WriteArm(PeerArm arm)
    {
        if (arm.HasDonors)
        {
            code.Line($"# {PeerDonors.Explanation}");
            Loop(
                $"1:{arm.Size}",
                [$"{PeerDonors.Weights(arm)}[i] ~ dexp(1)", $"{PeerDonors.Picks(arm)}[i] ~ dunif(0, 1)"]
            );
        }

        foreach (var node in arm.Nodes)
        {
            WriteNode(node);
        }

        foreach (var pattern in arm.Patterns)
        {
            var item = Comment(pattern.First.Node.Outcome.Name);
            var prior = $"dunif(0, {Literal(pattern.Deltas[0].Upper)})";
            code.Line($"# The pattern mixture on {item}; the last delta is for those who miss no visit.");
            code.Line($"for (j in 1:{pattern.Deltas.Count}) {{ {pattern.Variable}[j] ~ {prior} }}");
            code.Line($"{pattern.Variable}[{pattern.Deltas.Count + 1}] <- 0\n");
            inits.Add(pattern.Variable, pattern.Start.Append(double.NaN));
        }

        WriteTotals(arm);
    }

    private void WriteTotals(PeerArm arm)
    {
        code.Line($"# The totals of arm {arm.Number}: {Comment(arm.Graph.Name)}");
        string Counted(string total, PeerPart part) =>
            part.Common is { } weight
                ? Times(weight, $"{part.Node.Counted}[i]")
                : $"{Vector($"{total}_weight_{part.Node.Number}", part.Weights)}[i] * {part.Node.Counted}[i]";
        Loop(
            $"1:{arm.Size}",
            arm.Totals.Select(total =>
                $"{total.Name}[i] <- {Sum(total.Parts.Select(part => Counted(total.Name, part)))}"
            )
        );
        foreach (var (name, byMeans, byValues) in arm.Means)
        {
            var values = byValues.Select(part =>
                $"inprod({Vector($"{name}_weight_{part.Node.Number}", part.Weights)}, {part.Node.Counted})"
            );
            var means = byMeans.Select(part => Times(part.Weight, $"mean_{part.Node.Number}"));
            code.Line($"{name} <- {Sum(means.Concat(values))}");
        }

        code.Line();
    }

    private void WriteNode(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        code.Line($"# {peer.Title}");
        Loop($"1:{peer.Arm.Size}", PerPerson(peer));
        if (node.OffHurdle is not null)
        {
            double Off(double value) => node.IsOnHurdle(value) ? 0 : 1;
            bool IsSeen(int person) => node.InFit[person] && !node.IsMissing(person);
            data.Add($"off_{k}", node.Values.Select((value, person) => IsSeen(person) ? Off(value) : double.NaN));
            Loop($"gated_{k}", [.. peer.Seen.Concat(peer.Missing).Order()], $"off_{k}[i] ~ dbern(chance_{k}[i])");
        }

        if (node.Amount is not null)
        {
            data.Add(
                $"y_{k}",
                node.Values.Select(
                    (value, p) => node.InFit[p] && !node.IsOnHurdle(value) ? peer.Coding.Modelled(value) : double.NaN
                )
            );
            WriteSeen(peer);
        }

        foreach (var line in BinsOf(peer)?.Weights() ?? [])
        {
            code.Line(line);
        }

        data.Add($"value_{k}", node.Values);
        data.Add(peer.Counted, node.Values);
        Loop($"missing_{k}", [.. peer.Missing.Except(peer.Donated)], PerMissingCell(peer, donated: null));
        WriteDonated(peer);
        if (node.Missingness is { } missingness)
        {
            data.Add($"unseen_{k}", node.Values.Select(value => double.IsNaN(value) ? 1.0 : 0));
            Loop($"fitted_{k}", peer.Fitted, $"unseen_{k}[i] ~ dbern(ilogit({LinearPredictor(peer, missingness)}))");
        }

        new JagsPriors(peer, code, data, inits).Write();
        if (node.KeepsMean)
        {
            var mean = Mean(peer);
            var shift = peer.IsShifted ? $" + {Average(peer, $"shifted_{k} - value_{k}")}" : "";
            code.Line($"mean_{k} <- {mean}{shift}");
        }

        code.Line();
    }

    private void WriteSeen(PeerNode peer)
    {
        var (law, k) = (LawOf(peer), peer.Number);
        var statement = $"y_{k}[i] ~ d{law.Name}({law.Arguments})";
        if (law.OwnChance is { } chance && peer.SeenAmounts.Length > 0)
        {
            statement = $"{Vector($"one_{k}", [.. peer.Node.Values.Select(_ => 1.0)])}[i] ~ dbern({chance})";
        }

        Loop($"seen_{k}", peer.SeenAmounts, statement);
    }

    private IEnumerable<string> PerPerson(PeerNode peer)
    {
        var k = peer.Number;
        if (peer.Node.OffHurdle is { } hurdle)
        {
            yield return $"chance_{k}[i] <- ilogit({LinearPredictor(peer, hurdle)})";
        }

        if (peer.Node.Amount is not { } amount)
        {
            yield break;
        }

        var eta = LinearPredictor(peer, amount);
        if (peer.Pattern is { } pattern)
        {
            data.Add(pattern.IndexVariable, pattern.Indices.Select(index => (double)index));
            eta += $"\n    + {pattern.Variable}[{pattern.IndexVariable}[i]]";
        }

        if (amount.Law.HasPersonIntercepts)
        {
            yield return $"z_{k}[i] ~ dnorm(0, 1)";
            eta += $"\n    + {peer.Spread} * z_{k}[i]";
        }

        yield return JagsLaw.Of(peer, eta, BinsOf(peer)?.Means).Lines;
    }

    private JagsBins? BinsOf(PeerNode peer) => peer.Node.ImputedBins is null ? null : new(peer, Vector);

    private static JagsLaw LawOf(PeerNode peer) => JagsLaw.Of(peer, "");

    private IEnumerable<string> PerMissingCell(PeerNode peer, string? donated)
    {
        var (node, k) = (peer.Node, peer.Number);
        var y = node.Amount is null ? Literal(peer.ConstantY) : $"y_{k}[i]";
        if (node.Amount is not null && LawOf(peer) is var law)
        {
            yield return law.RoundsToEdge
                ? $"u_{k}[i] ~ dunif(0, 1)\n{y} <- q{law.Name}(u_{k}[i], {law.Arguments})"
                : $"{y} ~ d{law.Name}({law.Arguments})";
        }

        if (node.OffHurdle is not null)
        {
            yield return $"drawn_{k}[i] <- ifelse(off_{k}[i], {y}, {Literal(peer.HurdleY)})";
            y = $"drawn_{k}[i]";
        }

        var value =
            node.Scoring is not null ? Scored(peer)
            : node.IsModelled ? peer.Value(y, "max")
            : Literal(node.Constant);
        if (donated is null && BinsOf(peer)?.Draw(y) is { } drawn)
        {
            yield return drawn.Lines;
            value = drawn.Value;
        }

        if (donated is null && peer.Shares is { } shares)
        {
            value = $"{Vector($"share_{k}", shares)}[i] * ({value})";
        }

        yield return $"value_{k}[i] <- {donated ?? value}";
        if (peer.Centre is not null)
        {
            yield return $"p_{k}[i] <- {BinsOf(peer)?.Predictor(y) ?? peer.Predictor(y, "max", "min")}";
        }

        if (peer.IsShifted)
        {
            yield return $"shifted_{k}[i] <- {peer.Shifted("max", "min", Vector)}";
        }
    }

    private void WriteDonated(PeerNode peer)
    {
        if (peer.Donated.Length == 0)
        {
            return;
        }

        var (donors, k) = (new PeerDonors(peer, Vector), peer.Number);
        var people = Vector($"donors_{k}", [.. donors.People.Select(person => person + 1.0)]);
        code.Block($"for (j in 1:{donors.People.Length})", () =>
        {
            code.Line($"odds_{k}[j] <- {PeerDonors.Weights(peer.Arm)}[{people}[j]] * {donors.Expected}[j]");
            code.Line($"reach_{k}[j] <- sum(odds_{k}[1:j]) / sum(odds_{k})");
        });
        var pick = $"{PeerDonors.Picks(peer.Arm)}[i]";
        Loop(
            $"donated_{k}",
            peer.Donated,
            [
                $"donor_{k}[i] <- 1 + sum(step({pick} - reach_{k}[1:{donors.People.Length - 1}]))",
                $"rounding_{k}[i] ~ dunif(0, 1)",
                .. PerMissingCell(peer, donors.Value($"donor_{k}[i]", $"rounding_{k}[i]", "trunc")),
            ]
        );
    }

    // The numbers of every scorer in the arm stand in one vector, where each person's start after so many.
    private string Scored(PeerNode peer)
    {
        var (answers, scorers) = peer.Node.Scoring!;
        var (distinct, levels) = (scorers.Distinct().ToList(), scorers[0].Levels);
        var table = Vector($"scores_{peer.Arm.Number}", [.. distinct.SelectMany(scorer => scorer.Numbers)]);
        var skipped = Vector(
            $"scorer_{peer.Arm.Number}",
            Array.ConvertAll(scorers, scorer => (double)distinct.IndexOf(scorer) * scorer.Numbers.Count)
        );
        string Level(int a) => $"value_{peer.Arm.Nodes[answers[a]].Number}[i]";
        var places = Enumerable.Range(0, answers.Length);
        string Decrement(int a) => $"{table}[{skipped}[i] + {Plus(Level(a), levels.Take(a).Sum())}]";
        int StatesAfter(int a) => levels.Skip(a + 1).Aggregate(1, (states, count) => states * count);
        string StatesSkipped(int a) => Times(StatesAfter(a), $"({Level(a)} - 1)");
        return scorers[0].IsAdditive
            ? $"1 - ({Sum(places.Select(Decrement))})"
            : $"{table}[{skipped}[i] + 1 + {Sum(places.Select(StatesSkipped))}]";
    }

    private string Mean(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        var amount = node.Amount is null ? Literal(peer.ConstantY) : $"mu_{k}";
        var onHurdle =
            node.OffHurdle is null || peer.HurdleY == 0 ? "" : $" + {Times(peer.HurdleY, $"(1 - chance_{k})")}";
        return peer.Unscaled(Average(peer, node.OffHurdle is null ? amount : $"chance_{k} * {amount}{onHurdle}"));
    }

    private string Average(PeerNode peer, string vector) =>
        peer.Survivors is { } shares
            ? $"inprod({Vector($"survivors_{peer.Number}", shares)}, {vector})"
            : $"mean({vector})";

    private string LinearPredictor(PeerNode peer, Regression regression)
    {
        var b = peer.Coefficients(regression);
        List<string> parts = [$"{b}[1]"];
        foreach (var (t, term) in regression.TermsAndOffset.Index().Skip(1).Where(term => !term.Item.IsEmpty))
        {
            var coefficient = t < regression.Terms.Count ? $"{b}[{t + 1}]" : $"({Literal(term.PriorMean)})";
            var predictor = term.Known is null
                ? SumOfParents(peer.Arm, term)
                : $"{Design(peer, regression)}[i, {t + 1}]";
            parts.Add($"{coefficient} * {predictor}");
        }

        if (regression.LogExposure is { } exposure)
        {
            parts.Add($"{Vector($"exposure_{b[0]}_{peer.Number}", exposure)}[i]");
        }

        if (regression.Clusters is { } clusters)
        {
            var cluster = Vector($"cluster_{peer.Arm.Number}", [.. clusters.Of.Select(g => g + 1.0)]);
            parts.Add($"u_{b}[{cluster}[i]]");
        }

        return Sum(parts);
    }

    private string Design(PeerNode peer, Regression regression)
    {
        double[] Column(Term term) =>
            [.. peer.Node.Values.Select((_, person) => term.Known?[person] - term.Centre ?? 0)];
        data.Add(peer.Design(regression), [.. regression.Terms.Select(Column)]);
        return peer.Design(regression);
    }

    private string SumOfParents(PeerArm arm, Term term)
    {
        string Predictor(PeerNode parent) => $"{Vector($"p_{parent.Number}", parent.Predictors())}[i]";
        string Weighted(Parent parent) => $"({Literal(parent.Weight)}) * {Predictor(arm.Nodes[parent.Node])}";
        return term.Parents is [{ Weight: 1 } only]
            ? Predictor(arm.Nodes[only.Node])
            : $"({string.Join(" + ", term.Parents.Select(Weighted))})";
    }

    private string Vector(string name, double[] values)
    {
        data.Add(name, values);
        return name;
    }

    private void Loop(string set, int[] people, params IEnumerable<string> statements)
    {
        if (people.Length > 0)
        {
            data.AddPeople(set, people);
            Loop(set, statements);
        }
    }

    private void Loop(string range, IEnumerable<string> statements)
    {
        if (string.Join('\n', statements) is { Length: > 0 } body)
        {
            code.Block($"for (i in {range})", () => code.Line(body));
        }
    }
}
