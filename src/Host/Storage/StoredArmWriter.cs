using System.Text.Json;
using GpuCea.Models.Graph;

namespace GpuCea.Storage;

/// <summary>
/// Writes one arm of model.json. A person there is a place among the arm's people.
/// <see cref="StoredArmReader"/> reads it.
/// </summary>
internal sealed class StoredArmWriter(Utf8JsonWriter json, ArmGraph arm)
{
    // By node. Every term has a parent about the same centre, so it is written once, and a parent is
    // little more than a month.
    private readonly double?[] centres = new double?[arm.Nodes.Count];

    public void Write()
    {
        json.WriteString("name", arm.Name);
        json.WriteObjects("regressions", arm.SharedRegressions(), WriteRegression);
        json.WriteObjects("deltas", arm.Deltas, WriteDelta);
        json.WriteStartArray("nodes");
        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            json.WriteStartObject();
            WriteNode(arm.Nodes[n], centres[n]);
            json.WriteEndObject();
            json.FlushIfLarge();
        }

        json.WriteEndArray();
        var donated = arm.Nodes.Where(node => node.Donors is not null).DistinctBy(node => node.Outcome);
        json.WriteObjects("donors", donated, node => WriteDonors(node.Outcome, node.Donors!));
    }

    private void WriteNode(Node node, double? centre)
    {
        json.WriteString("outcome", node.Outcome.Name);
        json.WriteOptional("month", node.Month);
        json.WriteIfAny("centre", centre);
        json.WriteReal("constant", node.Constant);
        json.WriteBoolean("is_constant", node.IsConstant);
        json.WriteBoolean("has_donors", node.Donors is not null);
        json.WriteIntegers("left_out", Enumerable.Range(0, node.InFit.Length).Where(person => !node.InFit[person]));
    }

    private void WriteRegression(SharedRegression shared)
    {
        var first = shared.Regressions[0];
        json.WriteString("outcome", shared.Outcome.Name);
        json.WriteString("part", ModelNames.Of(shared.Part));
        json.WriteString("prefix", first.Prefix);
        ModelFile.WriteLaw(json, first.Law);
        json.WriteObjects("visits", shared.Nodes, node =>
        {
            json.WriteOptional("month", node.Month);
            json.WriteObject("time_at_risk", node.RegressionOf(shared.Part)!.TimeAtRisk, time =>
            {
                json.WriteReal("relative", time.Relative);
                json.WriteReal("power", time.Power);
            });
        });
        json.WriteObjects("terms", Enumerable.Range(0, first.Terms.Count), t =>
            WriteTerm(Array.ConvertAll(shared.Regressions, regression => regression.Terms[t]))
        );
        json.WriteObject("offset", first.Offset, _ =>
            WriteTerm(Array.ConvertAll(shared.Regressions, regression => regression.Offset!))
        );
        WritePriors(first);
        json.FlushIfLarge();
    }

    private void WritePriors(Regression regression)
    {
        if (regression.IsCentred)
        {
            json.WriteBoolean("is_centred", true);
        }

        json.WriteObject("weak_scales", regression.WeakScales, scales =>
        {
            json.WriteReal("intercept_sd", scales.InterceptSd);
            json.WriteReal("effect_sd", scales.EffectSd);
        });
        json.WriteObject("spread", regression.Spread, spread =>
        {
            json.WriteString("name", spread.Name);
            json.WriteString("prior", ModelNames.Of(spread.Prior));
            json.WriteReal("upper", spread.Upper);
            json.WriteReal("log_mean", spread.LogMean);
            json.WriteReal("log_sd", spread.LogSd);
            json.WriteObject("shape", spread.Shape, shape =>
            {
                json.WriteNumbers("log_means", shape.LogMeans);
                json.WriteNumbers("log_sds", shape.LogSds);
                json.WriteReal("stretch_log_sd", shape.StretchLogSd);
            });
        });
        json.WriteObject("clusters", regression.Clusters, clusters =>
        {
            json.WriteStrings("names", clusters.Names);
            json.WriteReal("log_mean", clusters.LogMean);
            json.WriteReal("log_sd", clusters.LogSd);
        });
    }

    // One coefficient, and its predictor at each visit that shares it.
    private void WriteTerm(Term[] visits)
    {
        var term = visits[0];
        json.WriteString("name", term.Stem);
        json.WriteString("kind", ModelNames.Of(term.Kind));
        json.WriteReal("prior_mean", term.PriorMean);
        json.WriteReal("prior_sd", term.PriorSd);
        json.WriteReal("unit", term.Unit);
        json.WriteIfAny("centre", term.Centre == 0 ? null : term.Centre);
        json.WriteIfAny("decline", term.Decline == 0 ? null : term.Decline);
        json.WriteObjects("at", visits, WritePredictor);
    }

    private void WritePredictor(Term term)
    {
        if (term.Pasts.Length > 0)
        {
            json.WriteArray("observed", term.Pasts, WriteParents);
        }
        else if (term.Known is not null)
        {
            json.WriteBoolean("known", true);
        }

        if (term.Parents.Length > 0)
        {
            json.WritePropertyName("parents");
            WriteParents(term.Parents);
        }
    }

    // Neighbours of one outcome and one weight are written together, with a list of their months.
    private void WriteParents(Parent[] parents)
    {
        Outcome OutcomeOf(Parent parent) => arm.Nodes[parent.Node].Outcome;

        json.WriteStartArray();
        var next = 0;
        while (next < parents.Length)
        {
            var (outcome, weight) = (OutcomeOf(parents[next]), parents[next].Weight);
            json.WriteStartObject();
            json.WriteString("outcome", outcome.Name);
            json.WriteReal("weight", weight);
            json.WriteStartArray("months");
            do
            {
                WriteMonth(parents[next++]);
            } while (next < parents.Length && OutcomeOf(parents[next]) == outcome && parents[next].Weight == weight);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteMonth(Parent parent)
    {
        if ((centres[parent.Node] ??= parent.Centre) != parent.Centre)
        {
            throw new InvalidOperationException($"{arm.Nodes[parent.Node].Describe(arm.Name)} has two centres.");
        }

        json.WriteRealValue(arm.Nodes[parent.Node].Month ?? double.NaN);
    }

    private void WriteDelta(Delta delta)
    {
        json.WriteString("outcome", delta.Outcome.Name);
        json.WriteString("name", arm.Parameters[delta.Parameter].Term);
        json.WriteNumber("missing_visits", delta.MissingVisits);
        json.WriteReal("upper", delta.Upper);
        json.WriteIntegers("people", delta.People);
    }

    private void WriteDonors(Outcome item, Donors donors)
    {
        json.WriteString("outcome", item.Name);
        json.WriteIntegers("people", donors.People);
        json.WriteNumbers("units", donors.Units);
        json.WriteNumbers("months", donors.Months);
        json.WriteReal("lump", donors.Lump);
        json.WriteReal("rate", donors.Rate);
        json.WriteBoolean("are_whole", donors.AreWhole);
    }
}
