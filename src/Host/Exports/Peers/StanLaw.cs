using GpuCea.Models.Laws;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>How Stan spells a node's law, given a vector <c>eta</c>.</summary>
/// <param name="Name">The distribution of y.</param>
/// <param name="Vectors">The vectors that it needs, in order, each with its formula.</param>
/// <param name="Arguments">Its arguments, where # stands for an index.</param>
/// <param name="Mean">Each person's mean of y.</param>
internal sealed record StanLaw(string Name, (string Name, string Formula)[] Vectors, string Arguments, string Mean)
{
    /// <summary>The distribution of an unknown cell on the scale that Stan samples it on.</summary>
    public string LatentName =>
        Name switch
        {
            "gamma" => "log_gamma",
            "beta" => "logit_beta",
            "lognormal" => "normal",
            _ => Name,
        };

    public static StanLaw Of(PeerNode peer) =>
        peer.Node.Amount!.Law.Code switch
        {
            LawCode.Normal => new("normal", [], $"eta#, {peer.Spread}", "eta"),
            LawCode.Student => new("student_t", [], $"{StudentLaw.Freedom}, eta#, {peer.Spread}", "eta"),
            LawCode.LogNormal => new("lognormal", [], $"eta#, {peer.Spread}", $"exp(eta + square({peer.Spread}) / 2)"),
            LawCode.GammaBySd => new(
                "gamma",
                [("mu", "exp(eta)"), ("rate", $"mu / square({peer.Spread})"), ("shape", "mu .* rate")],
                "shape#, rate#",
                "mu"
            ),
            LawCode.GammaByShape => new(
                "gamma",
                [("mu", "exp(eta)"), ("shape", $"rep_vector({peer.Spread}, rows(eta))"), ("rate", "shape ./ mu")],
                "shape#, rate#",
                "mu"
            ),
            LawCode.BetaBySd => Beta(
                $"at_least(mu .* (1 - mu) / square({peer.Spread}) - 1, {Literal(BetaLaw.SmallestPrecision)})"
            ),
            LawCode.BetaByPrecision => Beta($"rep_vector({peer.Spread}, rows(eta))"),
            LawCode.Poisson or LawCode.PoissonMixed => new("poisson_log", [], "eta#", "exp(eta)"),
            LawCode.NegativeBinomial => new("neg_binomial_2_log", [], $"eta#, {peer.Spread}", "exp(eta)"),
            LawCode.Bernoulli => new("bernoulli_logit", [], "eta#", "inv_logit(eta)"),
            LawCode.Ordinal => throw Codes.CannotExport.Error(
                $"The Stan export does not hold the {peer.Node.Outcome.Family.Name} family of {peer.Node.Outcome.Name}. "
                    + "Export with --as jags."
            ),
        };

    public string At(string index) => Arguments.Replace("#", $"[{index}]");

    public string ToY(string latent) =>
        Name switch
        {
            "gamma" or "lognormal" => $"exp({latent})",
            "beta" => $"inv_logit({latent})",
            _ => latent,
        };

    private static StanLaw Beta(string precision) =>
        new(
            "beta",
            [("mu", "inv_logit(eta)"), ("phi", precision), ("a", "mu .* phi"), ("b", "phi - a")],
            "a#, b#",
            "mu"
        );
}
