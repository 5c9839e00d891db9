using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace GpuCea.Tests.Findings;

/// <summary>One person at one visit. NaN is blank; <paramref name="Died"/> is in days.</summary>
internal sealed record Form(int Id, int Visit, double Died, double Utility, double Gp, double Drug, double Kit)
{
    public bool IsTreated => Id % 2 == 0;

    public double Month => TidyTrial.Months[Visit];

    public bool IsFilled => !double.IsNaN(Utility);

    public bool HasDied => !double.IsNaN(Died);

    public bool IsDead => Died <= Month * TidyTrial.DaysInAMonth;
}

/// <summary>A sound trial whose file a test spoils, and which knows what each person's record should come to.</summary>
internal sealed class TidyTrial : IDisposable
{
    public const double DaysInAMonth = 30.4375,
        GpPrice = 40;
    public const int People = 160;

    public static readonly double[] Months = [0, 3, 6, 12];

    private readonly Scratch folder = new();

    /// <param name="isMortal">Whether a fifth die.</param>
    /// <param name="missing">The share of follow-ups that are missed.</param>
    public TidyTrial(bool isMortal = false, double missing = 0.2)
    {
        var random = new Random(7);
        foreach (var id in Enumerable.Range(1, People))
        {
            var died = isMortal && random.Next(5) == 0 ? random.Next(10, 350) : double.NaN;
            var kit = Math.Round((id % 2 == 0 ? 400 : 0) * (0.5 + random.NextDouble()), 2);
            foreach (var visit in Enumerable.Range(0, Months.Length))
            {
                var form = new Form(
                    id,
                    visit,
                    died,
                    Math.Round(0.3 + 0.6 * random.NextDouble(), 3),
                    NegativeBinomial.Sample(random, 2, 0.5),
                    Math.Round(LogNormal.Sample(random, 4, 0.8), 2),
                    kit
                );
                var isMissed = visit > 0 && (random.NextDouble() < missing || form.IsDead);
                Forms.Add(isMissed ? form with { Utility = double.NaN, Gp = double.NaN, Drug = double.NaN } : form);
            }
        }

        Columns = new()
        {
            ["id"] = form => form.Id,
            ["arm"] = form => form.IsTreated ? "new" : "usual",
            ["month"] = form => form.Month,
            ["u"] = form => form.Utility,
            ["gp"] = form => form.Gp,
            ["drug"] = form => form.Drug,
            ["kit"] = form => form.Kit,
        };
    }

    public List<Form> Forms { get; } = [];

    public OrderedDictionary<string, Func<Form, object>> Columns { get; }

    /// <summary>What a long file calls a column that is not its id, arm or month.</summary>
    public Func<string, string> Header { get; init; } = column => column;

    /// <summary>More lines for [data].</summary>
    public string DataKeys { get; set; } = "";

    public string File => folder.Path("trial.csv");

    /// <summary>The same person's forms, up to this one.</summary>
    public IEnumerable<Form> Until(Form form) => Forms.Skip((form.Id - 1) * Months.Length).Take(form.Visit + 1);

    /// <summary>Changes the trial itself, so that what is right changes too.</summary>
    public void Change(Func<Form, Form> change) =>
        Enumerable.Range(0, Forms.Count).ToList().ForEach(row => Forms[row] = change(Forms[row]));

    /// <summary>Writes the columns as a long file, and returns the analysis that suits the tidy ones.</summary>
    public TrialAnalysis Long(Func<Form, bool>? hasRow = null)
    {
        var rows = Forms
            .Where(hasRow ?? (_ => true))
            .Select(form => string.Join(',', Columns.Values.Select(cell => Text(cell(form)))));
        var headers = Columns.Keys.Select(name =>
            name is "id" or "arm" or "month" ? name : $"\"{Header(name).Replace("\"", "\"\"")}\""
        );
        folder.Write("trial.csv", string.Join('\n', rows.Prepend(string.Join(',', headers))));
        return Analysis("time = 'month'", name => $"column = '''{Header(name)}'''");
    }

    /// <summary>The same as a wide file, in which any column that changes within a person is one for each visit.</summary>
    public TrialAnalysis Wide()
    {
        var people = Forms.Chunk(Months.Length).ToList();
        var headers = Columns
            .Where(column => column.Key != "month")
            .SelectMany(column =>
                people.Exists(forms => forms.Select(form => Text(column.Value(form))).Distinct().Count() > 1)
                    ? Months.Select((month, visit) => (Name: $"{column.Key}_{month}", Visit: visit, Cell: column.Value))
                    : [(column.Key, 0, column.Value)]
            )
            .ToList();
        var rows = people.Select(forms =>
            string.Join(',', headers.Select(header => Text(header.Cell(forms[header.Visit]))))
        );
        folder.Write(
            "trial.csv",
            string.Join('\n', rows.Prepend(string.Join(',', headers.Select(header => header.Name))))
        );
        return Analysis("months = [0, 3, 6, 12]", name =>
            $"name = '{name}'\ncolumns = ['{name}_{string.Join($"', '{name}_", Months)}']"
        );
    }

    /// <summary>Holds everyone's sums, gaps and death to the forms.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="deathOf">The month at which a death should be placed, given the person's forms; by default its own.</param>
    public void IsReadBy(TrialAnalysis analysis, Func<Form[], double>? deathOf = null)
    {
        var inspection = analysis.Inspect(cancellation: TestContext.Current.CancellationToken);
        Assert.All(Forms.Chunk(Months.Length), forms =>
        {
            var sums = inspection.Person($"{forms[0].Id}");
            var died = !forms[0].HasDied ? double.NaN : deathOf?.Invoke(forms) ?? forms[0].Died / DaysInAMonth;
            var costs = forms.Skip(1).SelectMany(form => new[] { GpPrice * form.Gp, form.Drug }).Append(forms[0].Kit);

            Assert.Equal(died, sums.Died ?? double.NaN, 1e-9);
            Assert.Equal(costs.Where(double.IsFinite).Sum(), sums.Cost, 1e-6);
            Assert.Equal(Qalys(forms, died), sums.Benefit, 1e-3);
            Assert.Equal(
                forms.Skip(1).Count(form => double.IsNaN(form.Gp) && !(died <= Months[form.Visit - 1])),
                sums.Rows.Count(row => row.Outcome == Header("gp") && row.Amount is null)
            );
        });
    }

    public void Dispose() => folder.Dispose();

    private static string Text(object cell) => cell is double.NaN ? "" : Invariant($"{cell}");

    // The recorded part of the area under straight lines, which fall to 0 at a death.
    private static double Qalys(Form[] forms, double died)
    {
        List<(double Month, double Utility)> points =
        [
            .. forms
                .Where(form => !(died <= form.Month))
                .Select(form => (form.Month, form.IsFilled ? form.Utility : 0)),
        ];
        points.AddRange(double.IsNaN(died) ? [] : [(died, 0)]);
        return points
            .Zip(points.Skip(1), (from, to) => (to.Month - from.Month) * (from.Utility + to.Utility) / 24)
            .Sum();
    }

    private TrialAnalysis Analysis(string layout, Func<string, string> columns) =>
        TrialAnalysis.Parse(
            $"""
            [data]
            file = 'trial.csv'
            id = 'id'
            arm = 'arm'
            control = 'usual'
            {layout}
            {DataKeys}
            [utility]
            {columns("u")}
            [[cost]]
            {columns("gp")}
            unit_cost = {GpPrice}
            [[cost]]
            {columns("drug")}
            [[cost]]
            column = '''{Header("kit")}'''
            once = true
            [model]
            variant = 'empirical'
            """,
            folder.Root
        );
}
