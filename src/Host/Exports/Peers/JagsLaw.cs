using GpuCea.Models.Laws;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>How JAGS spells a node's law for person i.</summary>
/// <param name="Name">The distribution of y, after its d or q.</param>
/// <param name="Arguments">Its arguments.</param>
/// <param name="Lines">The statements that define those, and the mean mu.</param>
/// <param name="RoundsToEdge">
/// A draw could round to the edge of the range, so a missing cell is a quantile of a uniform.
/// </param>
internal sealed record JagsLaw(string Name, string Arguments, string Lines, bool RoundsToEdge = false)
{
    /// <summary>For an ordinal law, the chance of y alone, which spares JAGS the other levels' where y is observed.</summary>
    public string? OwnChance { get; private init; }

    /// <param name="peer">The node.</param>
    /// <param name="eta">Its linear predictor.</param>
    /// <param name="binMeans">Where its levels are bins, the vector of their means.</param>
    public static JagsLaw Of(PeerNode peer, string eta, string? binMeans = null)
    {
        var k = peer.Number;
        var law = peer.Node.Amount!.Law;
        var mu = $"mu_{peer.Number}[i]";
        var spread = law.SpreadCount > 0 ? peer.Spread : "";
        var precision = $"pow({spread}, -2)";
        var exp = $"{mu} <- exp({eta})";
        var logistic = $"{mu} <- ilogit({eta})";
        var precisionOfBeta = $"{mu} * (1 - {mu}) / pow({spread}, 2) - 1";
        return law.Code switch
        {
            LawCode.Normal => new("norm", $"{mu}, {precision}", $"{mu} <- {eta}"),
            LawCode.Student => new("t", $"{mu}, {precision}, {StudentLaw.Freedom}", $"{mu} <- {eta}"),
            LawCode.LogNormal => new(
                "lnorm",
                $"eta_{k}[i], {precision}",
                $"eta_{k}[i] <- {eta}\n{mu} <- exp(eta_{k}[i] + pow({spread}, 2) / 2)"
            ),
            LawCode.GammaBySd => new(
                "gamma",
                $"pow({mu} / {spread}, 2), {mu} / pow({spread}, 2)",
                exp,
                RoundsToEdge: true
            ),
            LawCode.GammaByShape => new("gamma", $"{spread}, {spread} / {mu}", exp),
            LawCode.BetaBySd => new(
                "beta",
                $"{mu} * phi_{k}[i], (1 - {mu}) * phi_{k}[i]",
                $"{logistic}\nphi_{k}[i] <- max({precisionOfBeta}, {Literal(BetaLaw.SmallestPrecision)})",
                RoundsToEdge: true
            ),
            LawCode.BetaByPrecision => new(
                "beta",
                $"{mu} * {spread}, (1 - {mu}) * {spread}",
                logistic,
                RoundsToEdge: true
            ),
            LawCode.Poisson or LawCode.PoissonMixed => new("pois", mu, exp),
            LawCode.NegativeBinomial => new("negbin", $"{spread} / ({spread} + {mu}), {spread}", exp),
            LawCode.Bernoulli => new("bern", mu, logistic),
            LawCode.Ordinal => Ordinal(k, law.SpreadCount + 2, spread, eta, binMeans),
        };
    }

    // above[i, j] is the chance of level j or a higher one.
    private static JagsLaw Ordinal(int k, int levels, string gaps, string eta, string? binMeans)
    {
        var masses = $"above_{k}[i, 1:{levels}] - above_{k}[i, 2:{levels + 1}]";
        var chances = Enumerable
            .Range(2, levels - 1)
            .Select(level =>
                $"above_{k}[i, {level}] <- ilogit(eta_{k}[i]{(level > 2 ? $" - sum({gaps}[1:{level - 2}])" : "")})"
            );
        string[] lines =
        [
            $"eta_{k}[i] <- {eta}",
            $"above_{k}[i, 1] <- 1",
            .. chances,
            $"above_{k}[i, {levels + 1}] <- 0",
            $"mu_{k}[i] <- {(binMeans is null ? $"sum(above_{k}[i, ])" : $"inprod({masses}, {binMeans})")}",
        ];
        return new("cat", masses, string.Join('\n', lines))
        {
            OwnChance = $"above_{k}[i, y_{k}[i]] - above_{k}[i, y_{k}[i] + 1]",
        };
    }
}
