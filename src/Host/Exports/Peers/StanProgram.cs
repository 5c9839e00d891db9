using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>Writes the model in Stan's language, with its data and starting values.</summary>
internal sealed class StanProgram
{
    private readonly SourceText declarations = new(1);
    private readonly SourceText parameters = new(1);
    private readonly SourceText intercepts = new(1);
    private readonly SourceText model = new(1);
    private readonly SourceText generated = new(1);
    private readonly RList data = new();
    private readonly RList inits = new();

    /// <exception cref="InputException">The model has discrete unknowns.</exception>
    public static PeerProgram Write(IReadOnlyList<PeerArm> arms, string preface)
    {
        RefuseDiscreteUnknowns(arms);
        var program = new StanProgram();
        foreach (var arm in arms)
        {
            program.WriteLikelihood(arm);
            program.WriteTotals(arm);
        }

        var code =
            $"{preface}data {{\n{program.declarations}}}\n"
            + $"parameters {{\n{program.parameters}}}\n"
            + $"transformed parameters {{\n{program.intercepts}}}\n"
            + $"model {{\n{program.model}}}\n"
            + $"generated quantities {{\n{DeclareTotals(arms)}{program.generated}}}\n";
        return new PeerProgram("model.stan", code, program.data, program.inits);
    }

    private static void RefuseDiscreteUnknowns(IReadOnlyList<PeerArm> arms)
    {
        static bool IsDiscrete(Node node) => node.OffHurdle is not null || node.Amount?.Law.IsDiscrete == true;
        static bool HasDiscreteUnknowns(PeerNode peer) =>
            peer.Node.Scoring is not null ? peer.Missing.Length > 0 : IsDiscrete(peer.Node) && peer.Latent.Length > 0;

        if (arms.SelectMany(arm => arm.Nodes).FirstOrDefault(HasDiscreteUnknowns) is { } peer)
        {
            throw Codes.CannotExport.Error(
                "Stan cannot sample discrete unknowns, and this fit has them: "
                    + $"the missing cells of {peer.Node.Describe(peer.Arm.Graph.Name)}, "
                    + $"whose family is {peer.Node.Outcome.Family.Name}. "
                    + "Export with --as jags, or fit the normal or beta-gamma variant."
            );
        }
    }

    private static SourceText DeclareTotals(IReadOnlyList<PeerArm> arms)
    {
        var text = new SourceText(1);
        foreach (var arm in arms)
        {
            var totals = arm.Totals.Select(total => $"vector[{arm.Size}] {total.Name};");
            var means = arm.Means.Select(mean => $"real {mean.Name};");
            text.Line(string.Join('\n', totals.Concat(means)));
        }

        return text;
    }

    private void WriteLikelihood(PeerArm arm)
    {
        foreach (var pattern in arm.Patterns)
        {
            parameters.Line(
                $"vector<lower=0, upper={Literal(pattern.Deltas[0].Upper)}>[{pattern.Deltas.Count}] {pattern.Variable};"
            );
            inits.Add(pattern.Variable, pattern.Start);
            Integers(pattern.IndexVariable, pattern.Indices);
        }

        foreach (var peer in arm.Nodes.Where(peer => peer.Node.IsModelled))
        {
            DeclareParameters(peer);
            model.Line($"// {peer.Title}");
            model.Block("", () => WriteNodeLikelihood(peer));
        }
    }

    private void DeclareParameters(PeerNode peer)
    {
        var k = peer.Number;
        parameters.Line($"// {peer.Title}");
        foreach (var regression in peer.Owned)
        {
            var b = peer.Coefficients(regression);
            if (regression.Clusters is { } clusters)
            {
                parameters.Line($"real<lower=0> tau_{b};\nvector[{clusters.Names.Count}] z_{b};");
                intercepts.Line($"vector[{clusters.Names.Count}] u_{b} = tau_{b} * z_{b};");
            }

            var names = string.Join(", ", regression.Terms.Select(term => Comment(term.Name)));
            parameters.Line($"vector[{regression.Terms.Count}] {b};  // {names}");
            inits.Add(b, peer.StartingCoefficients(regression));
        }

        if (peer.Owned.Select(regression => regression.Spread).OfType<Spread>().FirstOrDefault() is { } spread)
        {
            var upper = spread.Prior switch
            {
                SpreadPrior.Uniform => $", upper={Literal(spread.Upper)}",
                SpreadPrior.BelowBetaBound => $", upper=beta_bound(b_{k}[1])",
                _ => "",
            };
            parameters.Line($"real<lower=0{upper}> {peer.Spread};");
            inits.Add(peer.Spread, peer.StartingSpread);
        }

        if (peer.Node.HasPersonIntercepts)
        {
            parameters.Line($"vector[{peer.Arm.Size}] z_{k};");
        }

        if (peer.Latent.Length > 0)
        {
            parameters.Line($"vector[{peer.Latent.Length}] raw_{k};");
            inits.Add($"raw_{k}", peer.Latent.Select(_ => peer.StartingIntercept));
        }
    }

    private void WriteNodeLikelihood(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        WriteLinearPredictors(model, peer, node.Regressions, parent =>
            parent.Latent.Length == 0
                ? null
                : (People($"latent_{parent.Number}", parent.Latent), StanLaw.Of(parent).ToY($"raw_{parent.Number}"))
        );
        if (node.OffHurdle is not null)
        {
            var off = Integers(
                $"off_{k}",
                [.. peer.Seen.Select(person => node.IsOnHurdle(node.Values[person]) ? 0 : 1)]
            );
            model.Line($"{off} ~ bernoulli_logit(eta_g[{People($"gated_{k}", peer.Seen)}]);");
        }

        if (node.Amount is { } amount)
        {
            var law = StanLaw.Of(peer);
            var y = amount.Law.IsDiscrete
                ? Integers($"y_{k}", [.. peer.ObservedY.Select(count => (int)count)])
                : Vector($"y_{k}", [.. peer.ObservedY]);
            model.Line($"{y} ~ {law.Name}({law.At(People($"seen_{k}", peer.SeenAmounts))});");
            if (peer.Latent.Length > 0)
            {
                model.Line($"raw_{k} ~ {law.LatentName}({law.At(People($"latent_{k}", peer.Latent))});");
            }
        }

        if (node.Missingness is not null)
        {
            var unseen = Integers($"unseen_{k}", [.. peer.Fitted.Select(person => node.IsMissing(person) ? 1 : 0)]);
            model.Line($"{unseen} ~ bernoulli_logit(eta_m[{People($"fitted_{k}", peer.Fitted)}]);");
        }

        WritePriors(peer);
    }

    private void WritePriors(PeerNode peer)
    {
        static string Each(IEnumerable<double> numbers) =>
            numbers.Distinct().Count() == 1
                ? Literal(numbers.First())
                : $"[{string.Join(", ", numbers.Select(Literal))}]";

        foreach (var regression in peer.Owned)
        {
            var b = peer.Coefficients(regression);
            if (regression.Clusters is { } clusters)
            {
                model.Line($"tau_{b} ~ lognormal({Literal(clusters.LogMean)}, {Literal(clusters.LogSd)});");
                model.Line($"z_{b} ~ std_normal();");
            }

            var means = Each(regression.Terms.Select(term => term.PriorMean));
            var sds = Each(regression.Terms.Select(term => term.PriorSd));
            model.Line($"{b} ~ normal({means}, {sds});");
        }

        if (peer.Owned.Select(regression => regression.Spread).OfType<Spread>().FirstOrDefault() is { } spread)
        {
            model.Line(
                $"{peer.Spread} ~ "
                    + spread.Prior switch
                    {
                        SpreadPrior.Uniform => $"uniform(0, {Literal(spread.Upper)});",
                        SpreadPrior.BelowBetaBound => $"uniform(0, beta_bound(b_{peer.Number}[1]));",
                        SpreadPrior.LogNormal => $"lognormal({Literal(spread.LogMean)}, {Literal(spread.LogSd)});",
                    }
            );
        }

        if (peer.Node.HasPersonIntercepts)
        {
            model.Line($"z_{peer.Number} ~ std_normal();");
        }
    }

    // A design matrix has 0 where a predictor is missing, so each such predictor is added for the people who lack it.
    // Declarations come before statements, as older versions of Stan insist.
    private void WriteLinearPredictors(
        SourceText code,
        PeerNode peer,
        IEnumerable<Regression> regressions,
        Func<PeerNode, (string People, string Y)?> unknown
    )
    {
        var statements = new List<string>();
        foreach (var regression in regressions)
        {
            var b = peer.Coefficients(regression);
            var eta = ReferenceEquals(regression, peer.Node.Amount) ? "eta" : $"eta_{b[0]}";
            code.Line($"vector[{peer.Arm.Size}] {eta} = {string.Join(" + ", KnownParts(peer, regression))};");
            foreach (var (t, term) in regression.TermsAndOffset.Index())
            {
                var coefficient = t < regression.Terms.Count ? $"{b}[{t + 1}]" : Literal(term.PriorMean);
                foreach (var parent in term.Parents)
                {
                    if (unknown(peer.Arm.Nodes[parent.Node]) is var (people, y))
                    {
                        var predictor = peer.Arm.Nodes[parent.Node].Predictor(y, "at_least", "at_most");
                        statements.Add($"{eta}[{people}] += {Times(parent.Weight, coefficient)} * ({predictor});");
                    }
                }
            }
        }

        foreach (var (name, formula) in peer.Node.Amount is null ? [] : StanLaw.Of(peer).Vectors)
        {
            code.Line($"vector[{peer.Arm.Size}] {name};");
            statements.Add($"{name} = {formula};");
        }

        statements.ForEach(code.Line);
    }

    // Of a linear predictor, with every missing parent at its centre.
    private IEnumerable<string> KnownParts(PeerNode peer, Regression regression)
    {
        var b = peer.Coefficients(regression);
        var coefficients = regression.Offset is { } offset ? $"append_row({b}, {Literal(offset.PriorMean)})" : b;
        yield return $"{Matrix(peer, regression)} * {coefficients}";
        if (ReferenceEquals(regression, peer.Node.Amount) && peer.Pattern is { } pattern)
        {
            yield return $"append_row({pattern.Variable}, 0)[{pattern.IndexVariable}]";
        }

        if (regression.LogExposure is { } exposure)
        {
            yield return Vector($"exposure_{b[0]}_{peer.Number}", exposure);
        }

        if (regression.Clusters is { } clusters)
        {
            yield return $"u_{b}[{People($"cluster_{peer.Arm.Number}", clusters.Of)}]";
        }

        if (regression.Law.HasPersonIntercepts)
        {
            yield return $"{peer.Spread} * z_{peer.Number}";
        }
    }

    private void WriteTotals(PeerArm arm)
    {
        generated.Line($"// Arm {arm.Number}: {Comment(arm.Graph.Name)}");
        generated.Block("", () =>
        {
            foreach (var peer in arm.Nodes)
            {
                DeclareValues(peer);
            }

            foreach (var peer in arm.Nodes.Where(peer => peer.Node.IsModelled))
            {
                generated.Line($"// {peer.Title}");
                generated.Block("", () => WriteImputation(peer));
            }

            if (arm.HasDonors)
            {
                generated.Line($"// {PeerDonors.Explanation}");
                generated.Block("", () => WriteDonated(arm));
            }

            foreach (var peer in arm.Nodes.Where(peer => peer.IsShifted))
            {
                var k = peer.Number;
                var missing = People($"missing_{k}", peer.Missing);
                generated.Line($"for (i in {missing}) shifted_{k}[i] = {peer.Shifted("fmax", "fmin", Vector)};");
                generated.Line(peer.Node.KeepsMean ? $"mean_{k} += {Average(peer, $"shifted_{k} - value_{k}")};" : "");
            }

            foreach (var (name, parts) in arm.Totals)
            {
                string Counted(PeerPart part) =>
                    part.Common is { } weight
                        ? Times(weight, part.Node.Counted)
                        : $"{Vector($"{name}_weight_{part.Node.Number}", part.Weights)} .* {part.Node.Counted}";
                generated.Line($"{name} = {Sum(parts.Select(Counted).DefaultIfEmpty($"rep_vector(0, {arm.Size})"))};");
            }

            foreach (var (name, byMeans, byValues) in arm.Means)
            {
                var values = byValues.Select(part =>
                    $"dot_product({Vector($"{name}_weight_{part.Node.Number}", part.Weights)}, {part.Node.Counted})"
                );
                var means = byMeans.Select(part => Times(part.Weight, $"mean_{part.Node.Number}"));
                generated.Line($"{name} = {Sum(means.Concat(values))};");
            }
        });
    }

    private void DeclareValues(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        double Recorded(double value, int person) => double.IsNaN(value) ? node.Constant * node.Lived(person) : value;
        var recorded = Vector($"recorded_{k}", [.. node.Values.Select(Recorded)]);
        generated.Line($"vector[{peer.Arm.Size}] value_{k} = {recorded};");
        generated.Line(node.IsModelled ? $"vector[{peer.Arm.Size}] drawn_{k};\nreal mean_{k};" : "");
        if (peer.IsShifted)
        {
            generated.Line($"vector[{peer.Arm.Size}] shifted_{k} = {recorded};");
        }
    }

    private void WriteImputation(PeerNode peer)
    {
        var (node, k) = (peer.Node, peer.Number);
        WriteLinearPredictors(generated, peer, new[] { node.OffHurdle, node.Amount }.OfType<Regression>(), parent =>
            parent.Missing.Length == 0
                ? null
                : (
                    People($"missing_{parent.Number}", parent.Missing),
                    $"drawn_{parent.Number}[missing_{parent.Number}]"
                )
        );
        var law = node.Amount is null ? null : StanLaw.Of(peer);
        if (peer.Latent.Length > 0)
        {
            generated.Line($"drawn_{k}[latent_{k}] = {law!.ToY($"raw_{k}")};");
        }

        if (peer.Missing.Except(peer.Latent).ToArray() is { Length: > 0 } forward)
        {
            var amount = law is null ? Literal(peer.ConstantY) : $"{law.Name}_rng({law.At("i")})";
            var drawn = node.OffHurdle is null
                ? amount
                : $"bernoulli_logit_rng(eta_g[i]) ? {amount} : {Literal(peer.HurdleY)}";
            generated.Line($"for (i in {People($"forward_{k}", forward)}) drawn_{k}[i] = {drawn};");
        }

        if (peer.Missing.Length > 0)
        {
            var missing = People($"missing_{k}", peer.Missing);
            generated.Line($"value_{k}[{missing}] = {peer.Value($"drawn_{k}[{missing}]", "at_least")};");
        }

        if (peer.Shares is { } shares)
        {
            generated.Line(
                $"value_{k}[missing_{k}] = value_{k}[missing_{k}] .* {Vector($"share_{k}", shares)}[missing_{k}];"
            );
        }

        var mean = law?.Mean ?? $"rep_vector({Literal(peer.ConstantY)}, {peer.Arm.Size})";
        var expected = node.OffHurdle is null ? mean : $"hurdle_means(eta_g, {mean}, {Literal(peer.HurdleY)})";
        generated.Line($"mean_{k} = {peer.Unscaled(Average(peer, expected))};");
    }

    private void WriteDonated(PeerArm arm)
    {
        var (weights, picks) = (PeerDonors.Weights(arm), PeerDonors.Picks(arm));
        generated.Line($"vector[{arm.Size}] {weights};\nvector[{arm.Size}] {picks};");
        generated.Block($"for (i in 1:{arm.Size})", () =>
            generated.Line($"{weights}[i] = exponential_rng(1);\n{picks}[i] = uniform_rng(0, 1);")
        );
        foreach (var peer in arm.Nodes.Where(peer => peer.Donated.Length > 0))
        {
            var (donors, k) = (new PeerDonors(peer, Vector), peer.Number);
            var count = donors.People.Length;
            var recipients = People($"donated_{k}", peer.Donated);
            var people = People($"donors_{k}", donors.People);
            generated.Block($"for (i in {recipients})", () => generated.Line(
                    $"""
                    vector[{count}] reach = cumulative_sum({weights}[{people}] .* {donors.Expected});
                    int donor = 1;
                    while (donor < {count} && reach[donor] < {picks}[i] * reach[{count}]) donor += 1;
                    value_{k}[i] = {donors.Value("donor", "uniform_rng(0, 1)", "floor")};
                    """
                ));
        }
    }

    private string Average(PeerNode peer, string vector) =>
        peer.Survivors is { } shares
            ? $"dot_product({Vector($"survivors_{peer.Number}", shares)}, {vector})"
            : $"mean({vector})";

    private string People(string name, int[] people) => Integers(name, Array.ConvertAll(people, person => person + 1));

    private string Integers(string name, int[] values) =>
        Declare($"array[{values.Length}] int", name, () => data.Add(name, values.Select(value => (double)value)));

    private string Vector(string name, double[] values) =>
        Declare($"vector[{values.Length}]", name, () => data.Add(name, values));

    private string Matrix(PeerNode peer, Regression regression)
    {
        var (name, terms) = (peer.Design(regression), regression.TermsAndOffset.ToList());
        double[] Column(Term term) =>
            [.. peer.Node.Values.Select((_, person) => term.KnownPart(peer.Arm.Graph.Nodes, person))];
        return Declare($"matrix[{peer.Arm.Size}, {terms.Count}]", name, () => data.Add(name, terms.ConvertAll(Column)));
    }

    private string Declare(string type, string name, Action addData)
    {
        if (!data.Contains(name))
        {
            declarations.Line($"{type} {name};");
            addData();
        }

        return name;
    }
}
