using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Gives walks to the blocks that mix slowly, aims them, and takes away those that go nowhere.</summary>
internal sealed class RandomWalkTuner(ArmTables tables)
{
    private const int SlowRounds = 8;

    // Below this a walk does less for its cost than another round would.
    private const double LeastGain = 0.002;

    /// <summary>The walks in the scan, by their place in the table.</summary>
    public HashSet<int> Chosen { get; } = [];

    public void Adapt(Window state, int[] rounds)
    {
        for (var b = 0; b < rounds.Length; b++)
        {
            foreach (var walk in tables.Blocks[b].Walks)
            {
                var gain = state.Moments(tables.Words[walk.Target + RandomWalk.Gain]).Mean;

                // A gain of exactly 0 marks a walk that has not been tried, or not with any luck.
                if (Chosen.Contains(walk.Target) && gain < LeastGain)
                {
                    Chosen.Remove(walk.Target);
                }
                else if (rounds[b] >= SlowRounds && gain == 0)
                {
                    Chosen.Add(walk.Target);
                }

                if (Chosen.Contains(walk.Target))
                {
                    Aim(walk.Target, state);
                }
            }
        }
    }

    // The differences between chains have the posterior's own shape, whatever its curvature is at any one of them.
    private void Aim(int walk, Window state)
    {
        var (words, regression) = (tables.Words, tables.Words[walk + RandomWalk.Regression]);
        var size = words[regression + RegressionEntry.Dimension];
        var position = words[regression + RegressionEntry.Position];
        for (var d = 0; d < RandomWalk.DirectionCount; d++)
        {
            for (var i = 0; i < size; i++)
            {
                words[words[walk + RandomWalk.Directions] + d * size + i] = TableWriter.Word(
                    state[0, position + i, d % Pilot.Chains] - state[0, position + i, (d + 1) % Pilot.Chains]
                );
            }
        }
    }
}
