using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Gives leaps to the blocks that mix slowly, aims them, and takes away those that go nowhere.</summary>
internal sealed class LeapTuner(ArmTables tables)
{
    private const int SlowRounds = 8;

    // Below this a leap does less for its cost than another round would.
    private const double LeastGain = 0.002;

    /// <summary>The leaps in the sweep, by their place in the table.</summary>
    public HashSet<int> Chosen { get; } = [];

    public void Adapt(Window state, int[] rounds)
    {
        for (var b = 0; b < rounds.Length; b++)
        {
            foreach (var leap in tables.Blocks[b].Leaps)
            {
                var gain = state.Moments(tables.Words[leap.Target + Leap.Gain]).Mean;

                // A gain of exactly 0 marks a leap that has not been tried, or not with any luck.
                if (Chosen.Contains(leap.Target) && gain < LeastGain)
                {
                    Chosen.Remove(leap.Target);
                }
                else if (rounds[b] >= SlowRounds && gain == 0)
                {
                    Chosen.Add(leap.Target);
                }

                if (Chosen.Contains(leap.Target))
                {
                    Aim(leap.Target, state);
                }
            }
        }
    }

    // The differences between chains have the posterior's own shape, whatever its curvature is at any one of them.
    private void Aim(int leap, Window state)
    {
        var (words, part) = (tables.Words, tables.Words[leap + Leap.Part]);
        var (size, position) = (words[part + Part.Dimension], words[part + Part.Position]);
        for (var d = 0; d < Leap.DirectionCount; d++)
        {
            for (var i = 0; i < size; i++)
            {
                words[words[leap + Leap.Directions] + d * size + i] = TableWriter.Word(state[0, position + i, d % Pilot.Chains] - state[0, position + i, (d + 1) % Pilot.Chains]);
            }
        }
    }
}
