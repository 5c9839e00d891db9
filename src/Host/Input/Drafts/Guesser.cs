using GpuCea.Input.Records;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Drafts;

/// <summary>Guesses an analysis from a data file's column names and values.</summary>
internal sealed class Guesser
{
    private const double UkFloor = -0.594;
    private const int MostArms = 8;
    private const int MostCodedLevels = 8;
    private const int LargestCount = 100;

    private readonly Values values;
    private readonly Layout layout;
    private readonly List<string> missingCodes;
    private readonly List<string> leftOut = [];

    private Guesser(Table table)
    {
        values = new Values(table, [], null);
        layout = Layout.Guess(values);
        var columns = layout.Repeated.SelectMany(series => series.Columns).Concat(layout.Baseline).ToList();
        missingCodes = [.. columns.SelectMany(Codes).Distinct().Where(code => !columns.Exists(column => IsOrdinaryIn(column, code))).Order().Select(code => Invariant($"{code}"))];
        values = new Values(table, missingCodes, null);
    }

    public static Draft Guess(string path, string? sheet) => new Guesser(DataFile.Read(new TableRequest(path, []) { Sheet = sheet })).Draft(Path.GetFullPath(path));

    private Draft Draft(string path)
    {
        var arm = Arm();
        layout.Baseline.Remove(arm);
        var arms = values.Levels(arm, coded: false).Names;
        var utility = Utility();
        List<CostSpec> items = [.. Items()], costs = [.. items, .. OneOffs(arm, [utility.Name, .. items.Select(item => item.Name)])];
        if (costs.Count == 0)
        {
            throw new InputException($"{values.Table.File}: no column seems to hold costs or counts of use, as numbers from 0 up. {string.Join(" ", leftOut.Take(3))}".TrimEnd());
        }

        var labelled = layout.Time is { } time && values.Kinds(time).Words > 0;
        var data = new DataSpec(path, layout.Id.Name, arm.Name, arms.FirstOrDefault(Vocabulary.Control.IsMatch) ?? arms[0])
        {
            Sheet = values.Table.Sheet,
            Time = layout.Time?.Name,
            Visits = labelled ? layout.Visits : [],
            Months = !labelled && DataSection.NamesMonths(layout.Time?.Name) ? [] : layout.Months,
            Factors = [.. layout.Baseline.Where(IsCoded).Select(column => column.Name)],
            Missing = missingCodes,
        };
        var analysis = new Analysis(data, utility, costs) { Economics = new EconomicsSpec { Currency = Currency() } };
        var draft = new Draft(analysis, arms, layout.Visits, layout.Baseline.ConvertAll(column => column.Name), leftOut);
        try
        {
            // The unit costs are known to be stand-ins, and need no warning yet.
            var read = TrialReader.Read(analysis with { Costs = costs.ConvertAll(cost => cost with { UnitCost = null }) });
            return draft with { Analysis = Fittable(analysis, read.Trial), Warnings = [.. values.Table.Warnings.Union(read.Warnings)] };
        }
        catch (InputException refusal)
        {
            return draft with { Warnings = [$"The analysis will not run until this is put right. {refusal.Message}"] };
        }
    }

    private Column Arm() =>
        layout.Baseline.Where(column => column.Entries.Count <= 10 * MostArms && (values.Kinds(column).Words > 0 || Numbers(column)?.All(double.IsInteger) == true))
            .Select(column => (Column: column, Levels: values.Levels(column, coded: false).Names))
            .Where(guess => guess.Levels.Count is >= 2 and <= MostArms)
            .OrderBy(guess => (!Vocabulary.SurelyArm.IsMatch(guess.Column.Name), !guess.Levels.Any(Vocabulary.Control.IsMatch), !Vocabulary.Arm.IsMatch(guess.Column.Name), guess.Levels.Count))
            .Select(guess => guess.Column).FirstOrDefault()
        ?? throw new InputException($"{values.Table.File}: no column seems to hold the arms, with one of a few values for each person. Call it arm, and check that nobody is in two.");

    private UtilitySpec Utility()
    {
        // A few values out of range are slips, which reading will name.
        static bool LooksLikeUtilities(List<double> numbers) => numbers.Count(u => u is >= -2 and <= 1) > 0.9 * numbers.Count && !numbers.TrueForAll(double.IsInteger);
        var series = layout.Repeated.Where(series => series.AtBaseline && Numbers(series) is { } numbers && LooksLikeUtilities(numbers)).MaxBy(series => Vocabulary.Utility.IsMatch(series.Name))
            ?? layout.Repeated.Find(series => series.AtBaseline && Vocabulary.Utility.IsMatch(series.Name) && Numbers(series) is null)
            ?? throw new InputException($"{values.Table.File}: no column seems to hold utilities, which are at most 1 and change between visits. Score the questionnaire with its value set first.");
        layout.Repeated.Remove(series);
        var lowest = Numbers(series)?.Where(u => u >= -2).Min() ?? 0;
        return new UtilitySpec(series.Name) { Source = SourceOf(series), Lower = lowest >= 0 ? 0 : Math.Min(UkFloor, lowest) };
    }

    private IEnumerable<CostSpec> Items()
    {
        var gates = layout.Repeated.FindAll(IsGate);
        foreach (var series in layout.Repeated.Except(gates).ToList())
        {
            var numbers = Numbers(series);
            var reason = numbers is null ? WhyNotNumbers(series)
                : numbers.Exists(number => number < 0) ? "it has negative values."
                : Vocabulary.NotACost.IsMatch(series.Name) && !Vocabulary.Money.IsMatch(series.Name) ? "its name is not a cost's."
                : Vocabulary.Gate.IsMatch(series.Name) && numbers.TrueForAll(number => number is 1 or 2) ? "it holds 1 and 2, and could be an item's gate; data.yes and data.no say which is which."
                : Vocabulary.Total.IsMatch(series.Name) && IsBesideOtherItems(series) ? "it may be the sum of other items."
                : null;
            if (reason is not null)
            {
                leftOut.Add($"{series.Name}: {reason}");
                continue;
            }

            var gate = gates.Find(gate => gate.Columns.Count == series.Columns.Count
                && Vocabulary.Gate.Replace(gate.Name, "") is not "" and var service && series.Name.StartsWith(service, StringComparison.OrdinalIgnoreCase));
            var counts = numbers!.TrueForAll(double.IsInteger) && numbers.Max() <= LargestCount && !Vocabulary.Money.IsMatch(series.Name);
            layout.Repeated.Remove(gate!);
            yield return new CostSpec(series.Name)
            {
                Source = SourceOf(series) with { Gate = gate is null ? [] : SourceOf(gate).Slots[0] },
                UnitCost = counts ? 1 : null,
                Timing = series.AtBaseline ? Timing.EveryVisit : Timing.AfterBaseline,
            };
        }

        leftOut.AddRange(gates.Intersect(layout.Repeated).Select(gate => $"{gate.Name}: it holds yes and no, and could be an item's gate."));
    }

    private bool IsBesideOtherItems(Series total) =>
        layout.Repeated.Exists(other => other != total && !Vocabulary.Total.IsMatch(other.Name) && !Vocabulary.NotACost.IsMatch(other.Name) && Numbers(other) is not null);

    private List<CostSpec> OneOffs(Column arm, List<string> taken)
    {
        var priced = layout.Baseline.FindAll(column => Vocabulary.Money.IsMatch(column.Name) && Numbers(column)?.All(number => number >= 0) == true);
        layout.Baseline.RemoveAll(priced.Contains);
        var doubtful = priced.ToLookup(column => Vocabulary.Total.IsMatch(column.Name) || Vocabulary.VisitInName.IsMatch(column.Name) || taken.Exists(name => Spelling.Same(name, column.Name)));
        leftOut.AddRange(doubtful[true].Select(column => $"{column.Name}: it may be a total, or an item that some visits lack."));
        return [.. doubtful[false].Select(column => new CostSpec(column.Name) { Timing = Timing.OneOff }).Select(cost => cost with { Source = cost.Source with { FillZeros = IsBlankInAnArm(cost.Name, arm) } })];
    }

    // As an intervention's cost often is for the controls.
    private bool IsBlankInAnArm(string name, Column arm)
    {
        var (column, levels, rows) = (values.Table.Find(name, name), values.Levels(arm, coded: false), Enumerable.Range(0, values.Table.RowCount));
        var paid = rows.Where(row => !values.IsMissing(column, column[row], coded: true)).Select(row => layout.Id[row]).ToHashSet();
        return rows.Where(row => paid.Contains(layout.Id[row])).Select(row => levels.OfEntry[arm[row]]).Where(level => level >= 0).Distinct().Count() < levels.Names.Count;
    }

    // With many items, each has too many predictors; in groups of their own they have few.
    private Analysis Fittable(Analysis analysis, Trial trial)
    {
        string? Refusal(params IReadOnlyList<CostSpec> costs)
        {
            try
            {
                GraphBuilder.Build(trial, analysis with { Costs = costs });
                return null;
            }
            catch (InputException refusal)
            {
                return refusal.Message;
            }
        }

        if (Refusal(analysis.Costs) is not { } whole)
        {
            return analysis;
        }

        var alone = analysis.Costs.ToLookup(cost => Refusal(cost) is null);
        List<CostSpec> kept = alone[true].Any() ? [.. alone[true]] : throw new InputException(whole);
        leftOut.AddRange(alone[false].Select(cost => $"{cost.Name}: too few of its cells are observed to model it alone."));
        return analysis with { Costs = Refusal(kept) is null ? kept : kept.ConvertAll(cost => cost.Once ? cost : cost with { Group = cost.Name }) };
    }

    private string Currency() =>
        layout.Repeated.SelectMany(series => series.Columns).Where(column => Numbers(column) is not null).SelectMany(column => column.Entries)
            .Select(entry => entry.Text is null || entry.IsStoredNumber ? null : NumberText.Currency(entry.Text)).FirstOrDefault(sign => sign is not null) ?? new EconomicsSpec().Currency;

    private bool IsGate(Series series) => series.Columns.All(column => column.Entries.Select((entry, index) => values.IsMissing(column, index, coded: true)
        || (Spelling.Fold(entry.ToString()) is var answer && (answer is "yes" or "no" or "y" or "n" or "true" or "false" || (answer is "0" or "1" && Vocabulary.Gate.IsMatch(series.Name))))).All(isAnswer => isAnswer));

    private bool IsCoded(Column column) => values.Kinds(column).Words == 0 && Numbers(column)?.Distinct().ToList() is { Count: > 2 } codes && codes.TrueForAll(double.IsInteger)
        && !Vocabulary.NotACost.IsMatch(column.Name) && (codes.Count <= MostCodedLevels || Vocabulary.Place.IsMatch(column.Name));

    private static Source SourceOf(Series series) => new() { Slots = [[.. series.Columns.Select(column => column.Name)]] };

    private IEnumerable<double> Codes(Column column) => Read(column).Numbers is { } numbers ? MissingCodes.Suspects(column, numbers).Select(entry => numbers[entry]) : [];

    // A code applies to every column, so 99 is none if it is also somebody's cost.
    private bool IsOrdinaryIn(Column column, double code) => code is > 0 and < 999 && Numbers(column)?.Contains(code) == true && !Codes(column).Contains(code);

    private List<double>? Numbers(Series series) =>
        series.Columns.Select(Numbers).ToList() is var each && !each.Contains(null) && each.SelectMany(numbers => numbers!).ToList() is { Count: > 0 } all ? all : null;

    private IEnumerable<double>? Numbers(Column column) => Read(column).Numbers?.Where(number => !double.IsNaN(number));

    private string WhyNotNumbers(Series series) =>
        series.Columns.Where(column => values.Kinds(column) is var (numbers, words) && numbers >= words).Select(column => Read(column).Problem).FirstOrDefault(problem => problem is not null) ?? "it holds text.";

    private (double[]? Numbers, string? Problem) Read(Column column)
    {
        try
        {
            return (values.Numbers(column), null);
        }
        catch (InputException refusal)
        {
            return (null, refusal.Message);
        }
    }
}
