using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>Writes the priors of the regressions that a node owns in JAGS's language, with their starting values.</summary>
internal sealed class JagsPriors(PeerNode peer, SourceText code, RList data, RList inits)
{
    public void Write()
    {
        foreach (var regression in peer.Owned)
        {
            var b = peer.Coefficients(regression);
            WriteCoefficients(regression, b);
            if (regression.Clusters is { } clusters)
            {
                code.Line($"log_tau_{b} ~ {Normal(clusters.LogMean, clusters.LogSd)}\ntau_{b} <- exp(log_tau_{b})");
                code.Block($"for (j in 1:{clusters.Names.Count})", () =>
                    code.Line($"z_{b}[j] ~ dnorm(0, 1)\nu_{b}[j] <- tau_{b} * z_{b}[j]")
                );
            }

            if (regression.Spread is { } spread)
            {
                WriteSpreadPrior(regression, spread);
            }
        }
    }

    // JAGS moves one unknown at a time, so it is given what the data see: a visit's sum with the intercept, and an
    // ordinal law's intercept less its lower gaps.
    private void WriteCoefficients(Regression regression, string b)
    {
        double[] starts = [.. peer.StartingCoefficients(regression)];
        var gaps = peer.GapsInIntercept(regression);
        var anchor = gaps == 0 ? $"{b}[1]" : $"middle_{b}";
        var anchorStart = starts[0] - (regression.Spread?.Shape?.LogMeans.Take(gaps).Sum(Math.Exp) ?? 0);
        bool IsDerived(Term term) => term.Kind is TermKind.Visit || (term.Kind is TermKind.Intercept && gaps > 0);
        if (!regression.Terms.All(IsDerived))
        {
            inits.Add(b, starts.Select((start, t) => IsDerived(regression.Terms[t]) ? double.NaN : start));
        }

        foreach (var (t, (term, variable)) in regression.Terms.Zip(peer.Variables(regression)).Index())
        {
            if (!IsDerived(term))
            {
                code.Line($"{variable} ~ {Normal(term.PriorMean, term.PriorSd)}  # {Comment(term.Name)}");
                continue;
            }

            var (sampled, less, start) =
                t == 0
                    ? (anchor, $"(-sum({peer.Spread}[1:{gaps}]))", anchorStart)
                    : ($"level_{b}_{t + 1}", anchor, anchorStart + term.PriorMean);
            inits.Add(sampled, start);
            code.Line($"{sampled} ~ dnorm({Plus(less, term.PriorMean)}, {Literal(Math.Pow(term.PriorSd, -2))})");
            code.Line($"{variable} <- {sampled} - {less}  # {Comment(term.Name)}");
        }
    }

    private void WriteSpreadPrior(Regression regression, Spread spread)
    {
        var intercept = $"b_{peer.Number}[1]";
        var cv = $"cv_{peer.Number}";
        var name = peer.Spread;
        if (regression.Law is OrdinalLaw)
        {
            var law = spread.Shape is { } shape ? WriteStretch(shape) : Normal(spread.LogMean, spread.LogSd);
            code.Block($"for (j in 1:{regression.Law.SpreadCount})", () =>
            {
                code.Line($"log_{name}[j] ~ {law}");
                code.Line($"{name}[j] <- exp(log_{name}[j])");
            });
            return;
        }

        var (sampled, start, lines) = spread.Prior switch
        {
            SpreadPrior.Uniform when regression.Law.Code is LawCode.GammaBySd => (
                cv,
                peer.StartingSpread / Math.Exp(peer.StartingIntercept),
                $"dunif(0, {Literal(spread.Upper)} / exp({intercept}))\n{name} <- {cv} * exp({intercept})"
            ),
            SpreadPrior.Uniform => (name, peer.StartingSpread, $"dunif(0, {Literal(spread.Upper)})"),
            SpreadPrior.BelowBetaBound => (
                name,
                peer.StartingSpread,
                $"dunif(0, sqrt(ilogit({intercept}) * ilogit(-{intercept})))"
            ),
            SpreadPrior.LogNormal => (
                $"log_{name}",
                spread.LogMean,
                $"{Normal(spread.LogMean, spread.LogSd)}\n{name} <- exp(log_{name})"
            ),
        };
        inits.Add(sampled, start);
        code.Line($"{sampled} ~ {lines}");
    }

    // Returns the law of log gap j, given the stretch.
    private string WriteStretch(GapShape shape)
    {
        var name = peer.Spread;
        var (centres, sds) = ($"centre_{name}", $"sd_{name}");
        data.Add(centres, shape.LogMeans);
        data.Add(sds, shape.LogSds);
        inits.Add($"log_{name}", shape.LogMeans);
        code.Line($"stretch_{name} ~ {Normal(0, shape.StretchLogSd)}");
        return $"dnorm({centres}[j] + stretch_{name}, pow({sds}[j], -2))";
    }

    private static string Normal(double mean, double sd) => $"dnorm({Literal(mean)}, pow({Literal(sd)}, -2))";
}
