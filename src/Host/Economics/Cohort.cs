using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>The people whom a question summarises: everyone, or those whom <c>only</c> picks.</summary>
internal sealed class Cohort
{
    private readonly Trial trial;
    private readonly bool[]? isIn;

    public Cohort(Trial trial, EconomicsSpec question)
    {
        this.trial = trial;
        if (question.Only is { } name)
        {
            var factor = trial.Trait(name)!.Categories!;
            bool[] isYes = [.. factor.Levels.Select(level => YesNo.Of(level) == 1)];
            isIn = Array.ConvertAll(factor.LevelOf, level => level >= 0 && isYes[level]);
        }
    }

    public bool IsEveryone => isIn is null || !isIn.Contains(false);

    public int[] People => [.. Enumerable.Range(0, trial.ArmOf.Length).Where(Has)];

    /// <summary>By arm, how many they are.</summary>
    public int[] Sizes => [.. trial.Arms.Select((_, arm) => In(arm).Length)];

    /// <summary>Whether a column holds nothing but yes and no, and so can pick people.</summary>
    public static bool CanPick(Trait trait) =>
        trait.Categories?.Levels.All(level => YesNo.Of(level) is not null) == true;

    public bool Has(int person) => isIn?[person] ?? true;

    public int[] In(int arm) => Array.FindAll(trial.PeopleOf(arm), Has);
}
