using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Reads the answers to questions, in either layout.</summary>
internal sealed class Questionnaire(Values values, Roster roster, DataSpec data, List<Finding> findings)
{
    // Beyond this a cost is a slip, and would overflow single precision when squared.
    public const double LargestAmount = 1e15;

    private readonly HashSet<double> negativeCodes = [];

    public Roster Roster => roster;

    public Table Table => values.Table;

    /// <summary>What a message calls the section that names an outcome's columns.</summary>
    public static string KeyOf(OutcomeSpec outcome) =>
        outcome switch
        {
            UtilitySpec => "[utility]",
            MeasureSpec => $"the measure {outcome.Name}",
            _ => $"the cost {outcome.Name}",
        };

    public Replies Utilities(UtilitySpec utility)
    {
        static string Problem(double value) =>
            value > 11110
                ? Invariant($"{value} is no utility. ")
                    + "If the column holds profiles such as 11223, name their value_set under [utility]."
                : Invariant($"the utility {value} is above 1, which is full health. ")
                    + "Correct it, or rescale a 0 to 100 score.";
        return Read(utility.Source.Slots[0], utility, column => Checked(column, value => value <= 1, Problem));
    }

    /// <summary>Refuses a person's one value where it would be counted at each of their visits.</summary>
    public void RefuseUnrepeated(OutcomeSpec outcome)
    {
        var names = NamedColumns.OfValues(outcome).Where(_ => !outcome.Once);
        if (
            names
                .Select(name => Table.Find(name, KeyOf(outcome)))
                .FirstOrDefault(column => column.From?.IsPerPerson == true) is
            { } column
        )
        {
            var once = outcome is UtilitySpec ? "" : $"Give {outcome.Name} once = true. ";
            var fault =
                $"it has one value a person, since its file has no column {data.Time}, and {outcome.Name} is read at each visit. "
                + $"{once}If the file is of one visit, add visit = \"…\" under its [[data.join]].";
            var error = Codes.BadColumn.At(Table.Place(column), fault);
            throw new InputException(
                outcome is UtilitySpec ? error : error.SettledAt($"{outcome.Section}.once", "=true")
            );
        }
    }

    public Replies Amounts(IReadOnlyList<string> question, CostSpec item) =>
        Read(question, item, adds: true, interpret: column =>
        {
            var amounts = Checked(
                column,
                value => Math.Abs(value) <= LargestAmount,
                value => Invariant($"{value} is too large, and cannot be a cost or a count. Correct it.")
            );
            NoteRefunds(column, amounts);
            return Doubted(column, amounts);
        });

    public Replies Measure(MeasureSpec measure)
    {
        if (measure.Family is "bernoulli")
        {
            return Read(measure.Source.Slots[0], measure, column => YesOrNo(column, "the value"));
        }

        var lower = measure.Lower ?? (measure.Family is "negative-binomial" ? 0 : -LargestAmount);
        var upper = measure.Upper ?? LargestAmount;
        var isWhole = measure.Family is "negative-binomial" or "ordinal";
        bool IsAllowed(double value) => value >= lower && value <= upper && (!isWhole || double.IsInteger(value));
        string Outside(double value, string side, double end) =>
            Invariant($"{value} is {side} the scale of {measure.Name}, which ends at {end}. Correct it.");
        string Problem(double value) =>
            value < lower ? Outside(value, "below", lower)
            : value > upper ? Outside(value, "above", upper)
            : Invariant($"{value} is not a whole number, as the {measure.Family} family needs. ")
                + $"Correct it, or give {measure.Name} family = \"normal\".";
        double[] Scores(Column column) => Doubted(column, Checked(column, IsAllowed, Problem, byCode: true));
        return Read(measure.Source.Slots[0], measure, Scores);
    }

    /// <summary>1 for yes and 0 for no.</summary>
    public Replies Gate(IReadOnlyList<string> question, CostSpec item) =>
        Read(question, item, column => YesOrNo(column, "the gate's answer"));

    /// <summary>1 where the item's form was filled in, and a blank where it was not.</summary>
    public Replies Form(CostSpec item) => Read(item.Source.Form, item, Filled);

    /// <summary>The same for each of a column's entries.</summary>
    public double[] Filled(Column column) =>
        [.. column.Entries.Select((_, entry) => IsFilled(column, entry) ? 1 : double.NaN)];

    /// <summary>The first cell, by visit and person, whose value passes the test.</summary>
    public PlacedValue? First(Replies answers, Predicate<double> test)
    {
        for (var visit = 0; visit < answers.Values.Length; visit++)
        {
            if (Array.FindIndex(answers.Values[visit], test) is >= 0 and var person)
            {
                return new PlacedValue(answers.Values[visit][person], Place(answers, visit, person));
            }
        }

        return null;
    }

    public int? Row(Replies answers, int visit, int person) =>
        answers.Visits.Count == 0
            ? roster.RowOf(person, answers.Columns[0])
            : roster.Row(answers.Visits[visit], person, answers.ColumnAt(visit));

    public Place Place(Replies answers, int visit, int person) =>
        Table.Place(
            Row(answers, visit, person) ?? roster.RowOf(person, answers.ColumnAt(visit)),
            answers.ColumnAt(visit)
        );

    /// <summary>
    /// Reads a question, given each column's number for each of its entries. Repeats at a visit are added up if
    /// <paramref name="adds"/>.
    /// </summary>
    public Replies Read(
        IReadOnlyList<string> question,
        OutcomeSpec outcome,
        Func<Column, double[]> interpret,
        bool adds = false
    )
    {
        var key = KeyOf(outcome);
        var columns = Errors.Each(question, name => Table.Find(name, key));
        var kind = adds ? CellRemedies.Kind.Amount : CellRemedies.Kind.Score;
        var ofEntry = Errors.Each(columns, column =>
            CellRemedies.Around(values, column, kind, () => interpret(column))
        );
        if (outcome.Once)
        {
            const string Rule =
                "A one-off has one value per person: leave it blank on their other rows, or take out once = true.";
            var ofPerson =
                adds && roster.Repeats(columns[0])
                    ? roster.SumOfRepeats(columns[0], ofEntry[0])
                    : roster.PerPerson(columns[0], ofEntry[0], Rule);
            return new Replies(columns, [], [ofPerson]);
        }

        columns.Zip(ofEntry).ToList().ForEach(each => roster.RefuseOtherEvents(each.First, each.Second));
        double[] AtVisit(int visit, int own)
        {
            var index = Math.Min(own, columns.Count - 1);
            return roster.AtVisit(visit, columns[index], ofEntry[index], adds);
        }

        var visits = VisitsOf(outcome);
        var unasked =
            data.Time is null || outcome.Timing.Months.Count == 0
                ? []
                : Enumerable.Range(0, roster.Months.Count).Except(visits);
        return new Replies(columns, visits, [.. visits.Select(AtVisit)])
        {
            Unasked = [.. unasked.Select(visit => (visit, AtVisit(visit, 0)))],
        };
    }

    /// <summary>An outcome's visits among the trial's.</summary>
    public List<int> VisitsOf(OutcomeSpec outcome)
    {
        List<double> months = [.. roster.Months];
        int VisitAt(double month) =>
            months.Contains(month)
                ? months.IndexOf(month)
                : throw Codes.BadKey.Error(
                    Invariant($"{Table.File}: no row is at month {month}, ")
                        + $"which is among the months of {outcome.Name}. "
                        + $"The visits are at: {string.Join(", ", months)}."
                );
        List<int> visits = [.. outcome.Timing.MonthsIn(months).Select(month => VisitAt(month!.Value))];
        var fault = outcome switch
        {
            UtilitySpec when visits[0] > 0 || visits.Count == 1 =>
                "QALYs need the utility at baseline and at a later visit. "
                    + "Correct utility.months, or make it a [[measure]].",
            CostSpec when visits is [0] =>
                $"{outcome.Name} is asked only at baseline, whose costs are not counted. Make it a covariate.",
            _ => null,
        };
        return fault is null ? visits : throw Codes.BadKey.Error(Table.File, fault);
    }

    // Whether the item's family can hold a refund is checked for each analysis. A code such as −9 that recurs is none
    // under any.
    private void NoteRefunds(Column column, double[] amounts)
    {
        var negative = Enumerable.Range(0, amounts.Length).Where(entry => amounts[entry] < 0).ToList();
        foreach (var entry in negative.Where(entry => MissingCodes.IsCommon(amounts[entry])))
        {
            if (column.CountOf(entry) > 1 || !negativeCodes.Add(amounts[entry]))
            {
                var code = amounts[entry];
                var fault = Invariant(
                    $"{code} is negative, and recurs among the costs as no refund would. Correct it."
                );
                throw Table.EntryError(column, entry, fault + MissingCodes.Advice(code, column.Name));
            }
        }

        if (negative.Count > 0)
        {
            findings.Add(
                Codes.Refund.At(
                    Table.Place(column.FirstRowOf(negative[0]), column),
                    "a negative amount is counted as a refund "
                        + $"({Spelling.Count(negative.Sum(column.CountOf), "cell")} in all)."
                )
            );
        }
    }

    private double[] Doubted(Column column, double[] numbers)
    {
        findings.AddRange(MissingCodes.Findings(Table, column, numbers));
        return numbers;
    }

    // A scale's codes are its values, whatever their labels say.
    private double[] Checked(
        Column column,
        Predicate<double> allowed,
        Func<double, string> problem,
        bool byCode = false
    )
    {
        string? Fault(double value) => allowed(value) ? null : problem(value) + MissingCodes.Advice(value, column.Name);
        return byCode ? values.Numbers(column, faultOf: Fault) : values.Amounts(column, faultOf: Fault);
    }

    private double[] YesOrNo(Column column, string what)
    {
        var answers = column.Entries.Select((_, entry) => YesOrNo(column, entry)).ToList();
        Table.RefuseEntries(column, entry =>
            answers[entry] is not null
                ? null
                : $"{what} \"{column.Entries[entry]}\" is neither yes nor no. Say what it means under [data], "
                    + "such as yes = [1] and no = [2], "
                    + $"or as {TomlText.MissingIn(column.Name)} = [{TomlText.Quoted(column.Entries[entry].ToString())}]."
        );
        return [.. answers.Select(answer => answer!.Value)];
    }

    // A date, or any status but these, shows a form. REDCap's 2 is complete, whatever 2 is in a gate.
    private bool IsFilled(Column column, int entry)
    {
        var text = Spelling.Fold(column.Entries[entry].ToString());
        var saysNo = Redcap.IsStatus(column.Name) ? text is "0" or "0.0" : YesOrNo(column, entry) is 0;
        return !values.IsMissing(column, entry, coded: true)
            && !saysNo
            && text is not ("incomplete" or "not started" or "not returned" or "missed")
            && !Labels.MeanMissing(text);
    }

    // A value label outranks its number, which may be 1 for no.
    private double? YesOrNo(Column column, int entry)
    {
        bool Among(IEnumerable<string> answers) => answers.Any(answer => values.Matches(column, entry, answer));
        var text = Spelling.Fold(column.Entries[entry].ToString());
        return values.IsMissing(column, entry, coded: true) ? double.NaN
            : Among(data.No) ? 0
            : Among(data.Yes) ? 1
            : YesNo.No.Contains(text) ? 0
            : YesNo.Yes.Contains(text) ? 1
            : Among(YesNo.No) ? 0
            : Among(YesNo.Yes) ? 1
            : null;
    }
}
