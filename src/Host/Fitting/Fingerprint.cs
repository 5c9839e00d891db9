using System.Runtime.InteropServices;
using System.Text;
using GpuCea.Input;
using GpuCea.Models.Graph;

namespace GpuCea.Fitting;

/// <summary>Digests that are equal exactly when the things digested would give the same results.</summary>
internal static class Fingerprint
{
    public static string Of(IEnumerable<string> parts) =>
        Sha256.Hex(Encoding.UTF8.GetBytes(string.Join('\u001F', parts)));

    /// <summary>
    /// All that the sampler sees of an arm. A setting that no node uses, such as θ in a Normal model, is no part of it.
    /// </summary>
    public static string Of(ArmGraph arm)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void Numbers(params ReadOnlySpan<double> numbers) => writer.Write(MemoryMarshal.AsBytes(numbers));

        writer.Write(arm.Name);
        foreach (var node in arm.Nodes)
        {
            writer.Write(
                $"{node.Outcome.Name} {node.Outcome.Group} {node.Outcome.Family.Name} {node.Coding} {node.Month}"
            );
            Numbers(node.Constant);
            foreach (var bin in node.Coding.Binning?.Bins ?? [])
            {
                Numbers(bin.Length);
                Numbers(bin);
            }

            Numbers(Array.ConvertAll(node.Values, value => double.IsNaN(value) ? double.NegativeInfinity : value));
            Numbers(node.Survival?.MonthsLeft);
            Numbers(node.Survival?.Lived);
            Numbers(node.Donors is null ? [] : node.Survival!.MonthsAnswered);
            Numbers(node.Unanswered);
            writer.Write(MemoryMarshal.AsBytes(node.InFit.AsSpan()));
            foreach (var regression in node.Regressions)
            {
                writer.Write($"{regression.Law} {regression.Spread} {regression.FirstParameter}");
                writer.Write(MemoryMarshal.AsBytes((regression.Clusters?.Of).AsSpan()));
                Numbers(regression.LogExposure);
                Numbers(regression.Spread?.Shape?.LogMeans);
                Numbers(regression.Spread?.Shape?.LogSds);
                foreach (var term in regression.TermsAndOffset)
                {
                    writer.Write(term.Name);
                    Numbers(term.Centre, term.PriorMean, term.PriorSd);
                    Numbers([
                        .. term.Parents.SelectMany(parent => new[] { parent.Node, parent.Weight, parent.Centre }),
                    ]);
                    Numbers(term.Known);
                }
            }
        }

        foreach (var delta in arm.Deltas)
        {
            writer.Write(delta.Outcome.Name);
            Numbers(delta.MissingVisits, delta.Upper);
        }

        return Sha256.Hex(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }
}
