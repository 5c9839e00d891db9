using GpuCea.Models.Families;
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
        #   seen_k    whose observed cell is in the fit;  missing_k  whose cell is missing
        # Changes of variable let JAGS mix, and leave the posterior as it is: a Gamma node's sd is
        # cv * exp(intercept); a missing cell that could round to the edge of its range is a quantile of
        # a uniform; a person intercept is person_sd times a standard Normal; and a parameter with a
        # log-Normal prior is sampled as its logarithm.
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
        foreach (var node in arm.Nodes)
        {
            WriteNode(node);
        }

        foreach (var pattern in arm.Patterns)
        {
            code.Line($"# The pattern mixture on {Comment(pattern.First.Node.Outcome.Name)}; the last delta is for those who miss no visit.");
            code.Line($"for (j in 1:{pattern.Deltas.Count}) {{ {pattern.Variable}[j] ~ dunif(0, {Literal(pattern.Deltas[0].Upper)}) }}");
            code.Line($"{pattern.Variable}[{pattern.Deltas.Count + 1}] <- 0\n");
            inits.Add(pattern.Variable, pattern.Start.Append(double.NaN));
        }

        code.Line($"# The totals of arm {arm.Number}: {Comment(arm.Graph.Name)}");
        Loop($"1:{arm.Size}", arm.Totals.Select(total => $"{total.Name}[i] <- {Sum(total.Parts.Select(p => Times(p.Weight, $"{p.Node.Counted}[i]")))}"));
        foreach (var (name, parts) in arm.Means)
        {
            code.Line($"{name} <- {Sum(parts.Select(part => Times(part.Weight, $"mean_{part.Node.Number}")))}");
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
            data.Add($"off_{k}", node.Values.Select((value, p) => node.IsMissing(p) || !node.InFit[p] ? double.NaN : node.IsOnHurdle(value) ? 0 : 1));
            Loop($"gated_{k}", [.. peer.Seen.Concat(peer.Missing).Order()], $"off_{k}[i] ~ dbern(chance_{k}[i])");
        }

        if (node.Amount is not null)
        {
            data.Add($"y_{k}", node.Values.Select((value, p) => node.InFit[p] && !node.IsOnHurdle(value) ? peer.Coding.Modelled(value) : double.NaN));
            Loop($"seen_{k}", peer.SeenAmounts, $"y_{k}[i] ~ d{Distribution(peer).Name}({Distribution(peer).Arguments})");
        }

        data.Add($"value_{k}", node.Values);
        data.Add(peer.Counted, node.Values);
        Loop($"missing_{k}", peer.Missing, PerMissingCell(peer));
        if (node.Missingness is { } missingness)
        {
            data.Add($"unseen_{k}", node.Values.Select(value => double.IsNaN(value) ? 1.0 : 0));
            Loop($"fitted_{k}", peer.Fitted, $"unseen_{k}[i] ~ dbern(ilogit({LinearPredictor(peer, missingness)}))");
        }

        WritePriors(peer);
        code.Line($"mean_{k} <- {Mean(peer)}{(peer.IsShifted ? $" + mean(shifted_{k} - value_{k})" : "")}\n");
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

        if (amount.Law is Law.PoissonMixed)
        {
            yield return $"z_{k}[i] ~ dnorm(0, 1)";
            eta += $"\n    + {peer.Spread} * z_{k}[i]";
        }

        yield return amount.Law switch
        {
            Law.Normal => $"mu_{k}[i] <- {eta}",
            Law.LogNormal => $"eta_{k}[i] <- {eta}\nmu_{k}[i] <- exp(eta_{k}[i] + pow({peer.Spread}, 2) / 2)",
            Law.BetaBySd => $"mu_{k}[i] <- ilogit({eta})\n"
                + $"phi_{k}[i] <- max(mu_{k}[i] * (1 - mu_{k}[i]) / pow({peer.Spread}, 2) - 1, {Literal(Laws.SmallestBetaPrecision)})",
            _ => $"mu_{k}[i] <- {(amount.Law.HasLogitLink() ? "ilogit" : "exp")}({eta})",
        };
    }

    private static IEnumerable<string> PerMissingCell(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        var y = node.Amount is null ? Literal(peer.ConstantY) : $"y_{k}[i]";
        if (node.Amount is not null)
        {
            var (name, arguments) = Distribution(peer);
            var roundsToEdge = node.Amount.Law.IsBeta() || node.Amount.Law is Law.GammaBySd;
            yield return roundsToEdge ? $"u_{k}[i] ~ dunif(0, 1)\n{y} <- q{name}(u_{k}[i], {arguments})" : $"{y} ~ d{name}({arguments})";
        }

        if (node.OffHurdle is not null)
        {
            yield return $"drawn_{k}[i] <- ifelse(off_{k}[i], {y}, {Literal(peer.HurdleY)})";
            y = $"drawn_{k}[i]";
        }

        yield return $"value_{k}[i] <- {(node.IsConstant ? Literal(node.Constant) : peer.Value(y, "max"))}";
        if (peer.Centre is not null)
        {
            yield return $"p_{k}[i] <- {peer.Predictor(y, "max")}";
        }

        if (peer.IsShifted)
        {
            yield return $"shifted_{k}[i] <- {peer.Shifted($"value_{k}[i]", "max", "min")}";
        }
    }

    private static (string Name, string Arguments) Distribution(PeerNode peer)
    {
        var (k, mu) = (peer.Number, $"mu_{peer.Number}[i]");
        return peer.Node.Amount!.Law switch
        {
            Law.Normal => ("norm", $"{mu}, pow({peer.Spread}, -2)"),
            Law.LogNormal => ("lnorm", $"eta_{k}[i], pow({peer.Spread}, -2)"),
            Law.GammaBySd => ("gamma", $"pow({mu} / {peer.Spread}, 2), {mu} / pow({peer.Spread}, 2)"),
            Law.GammaByShape => ("gamma", $"{peer.Spread}, {peer.Spread} / {mu}"),
            Law.BetaBySd => ("beta", $"{mu} * phi_{k}[i], (1 - {mu}) * phi_{k}[i]"),
            Law.BetaByPrecision => ("beta", $"{mu} * {peer.Spread}, (1 - {mu}) * {peer.Spread}"),
            Law.Poisson or Law.PoissonMixed => ("pois", mu),
            Law.NegativeBinomial => ("negbin", $"{peer.Spread} / ({peer.Spread} + {mu}), {peer.Spread}"),
            var law => throw new NotSupportedException($"{law} has no form in JAGS."),
        };
    }

    private static string Mean(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        var amount = node.Amount is null ? Literal(peer.ConstantY) : $"mu_{k}";
        return node.IsConstant ? Literal(node.Constant)
            : peer.Unscaled(node.OffHurdle is null ? $"mean({amount})" : $"mean(chance_{k} * {amount}{(peer.HurdleY == 0 ? "" : $" + {Times(peer.HurdleY, $"(1 - chance_{k})")}")})");
    }

    private string LinearPredictor(PeerNode peer, Regression regression)
    {
        string Predictor(Term term, int t)
        {
            if (term.Parent is not { } parent)
            {
                data.Add(peer.Design(regression), [.. regression.Terms.TakeWhile(covariate => covariate.Parent is null).Select(peer.Column)]);
                return $"{peer.Design(regression)}[i, {t + 1}]";
            }

            data.Add($"p_{peer.Arm.Nodes[parent].Number}", peer.Column(term));
            return $"p_{peer.Arm.Nodes[parent].Number}[i]";
        }

        var b = peer.Coefficients(regression);
        return Sum(regression.TermsAndOffset.Select((term, t) =>
            t == 0 ? $"{b}[1]" : $"{(t < regression.Terms.Count ? $"{b}[{t + 1}]" : $"({Literal(term.PriorMean)})")} * {Predictor(term, t)}"));
    }

    private void WritePriors(PeerNode peer)
    {
        foreach (var regression in peer.Node.Regressions)
        {
            inits.Add(peer.Coefficients(regression), peer.StartingCoefficients(regression));
            foreach (var (term, variable) in regression.Terms.Zip(peer.Variables(regression)))
            {
                code.Line($"{variable} ~ dnorm({Literal(term.PriorMean)}, pow({Literal(term.PriorSd)}, -2))  # {Comment(term.Name)}");
            }
        }

        if (peer.Node.Amount?.Spread is not { } spread)
        {
            return;
        }

        var (intercept, cv) = ($"b_{peer.Number}[1]", $"cv_{peer.Number}");
        var (sampled, start, lines) = spread.Prior switch
        {
            SpreadPrior.Uniform when peer.Node.Amount.Law is Law.GammaBySd =>
                (cv, peer.StartingSpread / peer.ObservedY.Average(), $"dunif(0, {Literal(spread.Upper)} / exp({intercept}))\n{peer.Spread} <- {cv} * exp({intercept})"),
            SpreadPrior.Uniform => (peer.Spread, peer.StartingSpread, $"dunif(0, {Literal(spread.Upper)})"),
            SpreadPrior.BelowBetaBound => (peer.Spread, peer.StartingSpread, $"dunif(0, sqrt(ilogit({intercept}) * ilogit(-{intercept})))"),
            _ => ($"log_{peer.Spread}", spread.LogMean, $"dnorm({Literal(spread.LogMean)}, pow({Literal(spread.LogSd)}, -2))\n{peer.Spread} <- exp(log_{peer.Spread})"),
        };
        inits.Add(sampled, start);
        code.Line($"{sampled} ~ {lines}");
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
