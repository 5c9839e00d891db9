using System.Collections;
using System.Text.Json;
using GpuCea.Estimation;
using GpuCea.Exports;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Properties;

namespace GpuCea.Tests.Runs;

/// <summary>A stored run does not depend on the code that built its model.</summary>
public sealed class StoredModelTests : IDisposable
{
    private static readonly string[][] Questions =
    [
        ["mnar.kind=shift", "mnar.factor.costs.all=1.3"],
        ["mnar.kind=reference", "mnar.method=jump"],
        ["cost.gp.unit_cost=77"],
    ];

    private readonly Scratch folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    [InlineData("poisson-re")]
    public void A_run_whose_model_had_another_order_gives_the_answers_that_it_gave_when_it_was_fitted(string variant)
    {
        var usual = Example($"model.variant={variant}");
        var other = usual with
        {
            Model = new GraphBuilder(usual.Data.Trial, usual.Analysis, Reordered.Of(variant)).Build(),
        };
        var fit = Save(other);

        var opened = new FitReader(RunFolder.Record(folder.Path("run")), NoVariant).Read();

        Assert.NotEqual(Order(usual.Model), Order(opened.Model));
        AssertSameAnswers(fit, opened);
    }

    [Theory]
    [InlineData("format-1/fit")]
    [InlineData("format-1/follow-up-only")]
    [InlineData("format-1/sweep/fits/1")]
    [InlineData("format-2/fit")]
    [InlineData("format-2/deaths")]
    [InlineData("format-2/pooled-sweep/fits/1")]
    public void A_run_of_an_earlier_format_gives_the_same_answers_once_its_models_order_has_changed(string name)
    {
        var today = RunFolder.Open(StoredFormatTests.Saved(name));
        var changed = new GraphBuilder(today.Trial, today.Analysis, Reordered.Of(today.Analysis.Model.Variant)).Build();

        var later = new FitReader(RunFolder.Record(StoredFormatTests.Saved(name)), Reordered.Of).Read();

        Assert.NotEqual(Order(today.Model), Order(changed));
        AssertSameAnswers(today, later);
    }

    [Fact]
    public void A_run_of_an_earlier_format_is_refused_by_name_if_its_model_has_lost_a_term()
    {
        var record = RunFolder.Record(StoredFormatTests.Saved("format-2/deaths"));
        var variant = Variant.Pooled with { Model = new Reordered(new Pooled()) { Without = "lag.gp" } };

        var refusal = Assert.Throws<InputException>(() => new FitReader(record, _ => variant).Read());

        Assert.Matches(@"format 2 does not hold its model.* does not have par\[[^,]+,gp,,lag\.gp\]", refusal.Message);
    }

    [Theory]
    [InlineData("model.variant=pooled", "model.order=2", "model.fit_on=complete")]
    [InlineData("model.variant=empirical", "model.order=2", "model.fit_on=complete")]
    [InlineData("model.variant=pooled", "mnar.kind=selection", "mnar.coefficient.utility.all=-2")]
    [InlineData("model.variant=hurdle", "cost.remaining.family=lognormal", "utility.family=student")]
    [InlineData("model.variant=poisson-re", "mnar.kind=pattern", "mnar.items=[gp]", "mnar.upper=0.5")]
    [InlineData("model.variant=beta-gamma", "cost.gp.family=poisson")]
    public void Every_property_of_a_graph_is_stored(params string[] settings) => AssertStored(Example(settings));

    [Fact]
    public void So_is_every_property_of_one_with_answers_clusters_and_donors()
    {
        var prepared = PreparedFit.Of(
            AnalysisFile.Load(Checkout.Path("examples", "pragmatic", "analysis.toml")).Resolve([])
        );
        using var dying = new DyingTrial(200).Workspace();
        var donated = PreparedFit.Of(AnalysisFile.Load(dying.Toml).Resolve([]));

        Assert.Contains(donated.Model.Arms[0].Nodes, node => node.Donors is not null);
        AssertStored(prepared);
        AssertStored(donated);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_designs_run_opens_with_the_graph_that_was_fitted(int seed)
    {
        using var trial = new RandomTrial(seed);
        var fit = trial.Fit("run", ReckoningTests.Glance, new RandomQuestion(trial, seed).Settings);

        ModelFile.Write(fit.Model, folder.Path("model.json"));

        AssertSame(fit.Model, ModelFile.Read(folder.Path("model.json"), fit.Trial, fit.Analysis), "model");
    }

    [Fact]
    public void The_imputations_can_be_read_by_the_layout_in_the_manual()
    {
        var fit = Save(Example("model.variant=pooled"));
        ImputationsExport.Write(
            fit,
            folder.Path("stacked.csv"),
            count: fit.Posterior.Imputations.Draws.Length,
            cancellation: TestContext.Current.CancellationToken
        );
        var exported = SmallAnalysis.Rows(folder.Path("stacked.csv")).ToLookup(row => row["person"]);

        var (metadata, values) = ParquetFile.Read(folder.Path("run", "imputations.parquet"), reader =>
        {
            float[] Group(int index)
            {
                using var rows = reader.OpenRowGroupReader(index);
                return rows.ReadFloats(reader.Schema.DataFields.Single(field => field.Name == "value"));
            }

            return (reader.CustomMetadata, Enumerable.Range(0, reader.RowGroupCount).SelectMany(Group).ToArray());
        });

        var labels =
            from block in JsonElement.Parse(metadata["series"]).EnumerateArray()
            from id in block.GetProperty("id").EnumerateArray()
            select (Block: block, Id: id.GetString());
        var series = labels.Zip(values.Chunk(metadata["draws"].Split(' ').Length)).ToList();
        var utilities = series.FindAll(each =>
            each.First.Block.Text("kind") == "cell" && each.First.Block.Text("outcome") == "utility"
        );
        Assert.Equal(values.Length, series.Sum(each => each.Second.Length));
        Assert.Equal(fit.Trial.Outcomes["utility"].Sum(visit => visit.Count(double.IsNaN)), utilities.Count);
        foreach (var ((block, id), draws) in utilities)
        {
            var cells = exported[id!].Select(row => row[$"utility_{block.GetProperty("month")}"]).ToList();
            Assert.Equal("", cells[0]);
            Assert.Equal(draws, cells.Skip(1).Select(cell => (float)SmallAnalysis.Number(cell)));
        }
    }

    private static Variant NoVariant(string name) => throw new InvalidOperationException($"{name} was asked for.");

    private static PreparedFit Example(params string[] settings) =>
        PreparedFit.Of(
            AnalysisFile.Load(Checkout.Path("examples", "analysis.toml")).Resolve(settings.Select(Override.Parse))
        );

    private static List<(string, double?)> Order(ModelGraph model) =>
        [.. model.Arms[0].Nodes.Select(node => (node.Outcome.Name, node.Month))];

    // Through every property that can be set, so that one that is added to the graph and not to model.json fails here.
    private static void AssertSame(object? built, object? read, string path)
    {
        if (built is null or string or double or int or bool or Enum or Finding or double[] or int[] or bool[])
        {
            var isSame = StructuralComparisons.StructuralEqualityComparer.Equals(built, read);
            Assert.True(isSame, $"{path}: {built} was read as {read}");
        }
        else if (built is IEnumerable items)
        {
            List<object> own = [.. items.Cast<object>()];
            List<object> others = [.. ((IEnumerable)read!).Cast<object>()];
            Assert.True(own.Count == others.Count, path);
            Assert.All(own.Index(), item => AssertSame(item.Item, others[item.Index], $"{path}[{item.Index}]"));
        }
        else if (built is not (Delegate or GpuCea.Models.ValueSets.Scorer or OutcomeSpec))
        {
            Assert.True(built.GetType() == read?.GetType(), path);
            foreach (var property in built.GetType().GetProperties().Where(property => property.CanWrite))
            {
                AssertSame(property.GetValue(built), property.GetValue(read), $"{path}.{property.Name}");
            }
        }
    }

    private void AssertStored(PreparedFit prepared)
    {
        ModelFile.Write(prepared.Model, folder.Path("model.json"));
        var read = ModelFile.Read(folder.Path("model.json"), prepared.Data.Trial, prepared.Analysis);
        AssertSame(prepared.Model, read, "model");
    }

    private Fit Save(PreparedFit prepared)
    {
        var fit = prepared.Sample(ReckoningTests.Glance, null, TestContext.Current.CancellationToken);
        var run = Directory.CreateDirectory(folder.Path("run")).FullName;
        FitWriter.WriteFiles(fit, prepared.Data, run);
        FitWriter.WriteRecord(fit, prepared.Data, totalSeconds: null, run);
        return fit;
    }

    private void AssertSameAnswers(Fit expected, Fit found)
    {
        string Exported(Fit fit)
        {
            ImputationsExport.Write(fit, folder.Path("stacked.csv"), count: 3);
            return File.ReadAllText(folder.Path("stacked.csv"));
        }

        static IEnumerable<float[]> Draws(Fit fit) => fit.Estimates.Estimands.Select(estimand => estimand.Draws);
        Assert.Equal(Exported(expected), Exported(found));
        foreach (var settings in Questions)
        {
            Fit Answer(Fit fit) => new NewQuestion([.. settings.Select(Override.Parse)]).PutTo(fit);
            var (wanted, given) = (Answer(expected), Answer(found));
            Assert.NotEqual(Draws(expected), Draws(wanted));
            Assert.Equal(Draws(wanted), Draws(given));
            Assert.Equal(Exported(wanted), Exported(given));
        }
    }
}
