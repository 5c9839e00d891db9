using GpuCea.Models.Families;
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
    public string LatentName => Name switch { "gamma" => "log_gamma", "beta" => "logit_beta", _ => "normal" };

    public static StanLaw Of(PeerNode peer) => peer.Node.Amount!.Law switch
    {
        Law.Normal => new("normal", [], $"eta#, {peer.Spread}", "eta"),
        Law.LogNormal => new("lognormal", [], $"eta#, {peer.Spread}", $"exp(eta + square({peer.Spread}) / 2)"),
        Law.GammaBySd => new("gamma", [("mu", "exp(eta)"), ("rate", $"mu / square({peer.Spread})"), ("shape", "mu .* rate")], "shape#, rate#", "mu"),
        Law.GammaByShape => new("gamma", [("mu", "exp(eta)"), ("shape", $"rep_vector({peer.Spread}, rows(eta))"), ("rate", "shape ./ mu")], "shape#, rate#", "mu"),
        Law.BetaBySd => Beta($"at_least(mu .* (1 - mu) / square({peer.Spread}) - 1, {Literal(Laws.SmallestBetaPrecision)})"),
        Law.BetaByPrecision => Beta($"rep_vector({peer.Spread}, rows(eta))"),
        Law.Poisson or Law.PoissonMixed => new("poisson_log", [], "eta#", "exp(eta)"),
        Law.NegativeBinomial => new("neg_binomial_2_log", [], $"eta#, {peer.Spread}", "exp(eta)"),
        var law => throw new NotSupportedException($"{law} has no form in Stan."),
    };

    public string At(string index) => Arguments.Replace("#", $"[{index}]");

    public string ToY(string latent) => Name switch { "normal" => latent, "beta" => $"inv_logit({latent})", _ => $"exp({latent})" };

    private static StanLaw Beta(string precision) =>
        new("beta", [("mu", "inv_logit(eta)"), ("phi", precision), ("a", "mu .* phi"), ("b", "phi - a")], "a#, b#", "mu");
}
