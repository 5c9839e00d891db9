using static GpuCea.Tests.Properties.RandomTrial;

namespace GpuCea.Tests.Properties;

/// <summary>A random value, or none, for every key of [economics], and a random shift.</summary>
internal sealed class RandomQuestion
{
    public RandomQuestion(RandomTrial trial, int seed)
    {
        var random = new Random(~seed);
        bool Sometimes() => random.Next(2) == 0;

        // Where nobody dies, any score may be asked for as a sum.
        string[] summaries = trial.HasDeaths ? ["last", "area"] : ["last", "area", "sum"];
        CountsScore = random.Next(3) == 0 || (trial.SumsScore && random.Next(4) > 0);
        Summary = trial.SumsScore ? "sum" : random.GetItems(summaries, 1)[0];
        LowerIsBetter = CountsScore && !trial.HasDeaths && Sometimes();
        (CostRate, QalyRate) = (Sometimes() ? 0.06 : 0, Sometimes() ? 0.2 : 0);
        var earliest = CountsScore && Summary == "last" ? trial.Months[1] : Tick;
        Horizon = Sometimes() ? earliest + Tick * random.Next((int)((trial.Months[^1] - earliest) / Tick) + 1) : null;
        (Carries, AdjustsForAge, SplitsBySex, IsAdjusted) = (Sometimes(), Sometimes(), Sometimes(), Sometimes());
        Excluded = [.. trial.Items.Skip(1).Select(item => item.Name).Where(_ => random.Next(4) == 0)];
        Threshold = 1000 * random.Next(1, 50);
        Shifts =
        [
            .. new[] { Utility, Score, "gp", "drugs", Kit }
                .Where(_ => random.Next(3) == 0)
                .Select(outcome => new OneShift(
                    outcome,
                    random.Next(trial.Arms.Length),
                    Sometimes() ? 1 : 0.5 + random.NextDouble(),
                    (random.NextDouble() - 0.5) * (outcome == Utility ? 0.6 : 60)
                )),
        ];

        HasOnly = seed % 4 == 1;
        string?[] keys =
        [
            CountsScore ? $"effect={Score}" : null,
            CountsScore ? "unit=point" : null,
            LowerIsBetter ? "better=lower" : null,
            CostRate > 0 ? $"discount_costs={Text(CostRate)}" : null,
            QalyRate > 0 ? $"discount_qalys={Text(QalyRate)}" : null,
            Horizon is { } horizon ? $"horizon={Text(horizon)}" : null,
            Carries ? "before_death=carry" : null,
            AdjustsForAge ? "adjust_for=['age']" : null,
            SplitsBySex ? "subgroups=['sex']" : null,
            HasOnly ? "only=chosen" : null,
            IsAdjusted ? null : "estimand=unadjusted",
            Excluded.Length > 0 ? $"exclude=['{string.Join("', '", Excluded.Select(trial.NameOf))}']" : null,
            $"thresholds=[{Threshold}]",
            Sometimes() ? "currency=$" : null,
            .. Sometimes()
                ? ["population=5000", "years=5", "trial_fixed_cost=100000", "trial_cost_per_person=900"]
                : Array.Empty<string>(),
        ];
        EconomicsSettings =
        [
            .. keys.OfType<string>().Select(key => "economics." + key),
            .. CountsScore ? [$"measure.{Score}.summary={Summary}"] : Array.Empty<string>(),
            .. HasOnly ? ["data.derive.chosen=age >= 60 or kit > 130"] : Array.Empty<string>(),
        ];
        ShiftSettings =
            Shifts.Length == 0
                ? []
                :
                [
                    "mnar.kind=shift",
                    .. Shifts.Select(shift =>
                        $"mnar.factor.{trial.NameOf(shift.Outcome)}.{trial.Arms[shift.Arm]}={Text(shift.Factor)}"
                    ),
                    .. Shifts.Select(shift =>
                        $"mnar.add.{trial.NameOf(shift.Outcome)}.{trial.Arms[shift.Arm]}={Text(shift.Add)}"
                    ),
                ];
    }

    public bool CountsScore { get; }

    public string Summary { get; }

    public bool LowerIsBetter { get; }

    public double CostRate { get; }

    public double QalyRate { get; }

    public double? Horizon { get; }

    public bool Carries { get; }

    public bool AdjustsForAge { get; }

    public bool SplitsBySex { get; }

    public bool IsAdjusted { get; }

    public bool HasOnly { get; }

    public string[] Excluded { get; }

    public int Threshold { get; }

    public OneShift[] Shifts { get; }

    public string[] EconomicsSettings { get; }

    public string[] ShiftSettings { get; }

    public string[] Settings => [.. EconomicsSettings, .. ShiftSettings];

    /// <summary>Whether a person is summarised.</summary>
    public bool Picks(Participant person) => !HasOnly || person.Age >= 60 || person[Kit, 0] > 130;
}

internal sealed record OneShift(string Outcome, int Arm, double Factor, double Add);
