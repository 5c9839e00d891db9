using GpuCea.Input;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Records;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

/// <summary>SPSS's value labels of text. The files are as make.R writes them.</summary>
public sealed class TextLabelTests : IDisposable
{
    // The same cells as coded.sav, without their labels.
    private const string Codes = """
        id,arm,month,age,utility,gp,kit,visit,site,nurse,used
        1,allocation B,0,30,0.5,1,10,V1,1N,0,J
        1,allocation B,6,30,0.6,2,10,V2,1N,2,J
        2,allocation A,0,40,0.7,3,20,V1,2E,9,J
        2,allocation A,6,40,0.8,4,20,V2,2E,1,X
        """;

    private static readonly string Analysis = SmallAnalysis.Replace("\"u\"", "\"utility\"\nname = \"u\"");

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Init_finds_the_control_arm_by_its_label()
    {
        using var work = new Workspace();

        work.Run("init", LabelledFileTests.Case("text-labels.sav"), "--out", "analysis.toml");

        var trial = TrialReader.Read(AnalysisFile.Load(work.Toml).Resolve()).Trial;
        Assert.Equal(["Control", "Intervention"], trial.Arms);
        Assert.Equal(0, trial.ArmOf[0]);
    }

    [Theory]
    [InlineData("data.time=month")]
    [InlineData("data.time=visit", "data.visits=[\"Baseline\", \"6 months\"]", "data.months=[0, 6]")]
    [InlineData("data.time=event", "data.visits=[Start, End]", "data.months=[0, 6]")]
    public void Arms_and_visits_take_their_labels_and_ids_do_not(params string[] settings) =>
        Same(folder.Small(SmallData).Trial, Read("", settings).Trial);

    [Fact]
    public void A_covariate_is_named_by_its_labels_and_keeps_the_reference_level_of_its_codes() =>
        Assert.Equal("site=East", Read("", "utility.covariates=[site]").Trial.Covariates["site"].Single().Term);

    [Theory]
    [InlineData("data.time=visit", "data.visits=[V1, V2]", "data.months=[0, 6]")]
    [InlineData("cost.gp.zero_in=[\"allocation A\"]")]
    [InlineData("cost.gp.column=nurse")]
    [InlineData("cost.gp.column=nurse", "data.missing=[9]")]
    [InlineData("cost.gp.gate=used", "data.yes=[J]", "data.no=[X]")]
    [InlineData("data.derive.north=\"site = '1N' and arm != 'allocation A'\"", "utility.covariates=[north]")]
    [InlineData("data.derive.copy=site", "utility.covariates=[copy]")]
    [InlineData("data.names_from=site", "data.values_from=[age]", "utility.covariates=[\"1N\"]")]
    public void An_analysis_that_names_the_codes_reads_as_if_there_were_no_labels(params string[] settings)
    {
        string[] all = ["data.control=allocation B", .. settings];

        Same(folder.Read(Analysis, folder.Write("codes.csv", Codes), all).Trial, Read("", all).Trial);
    }

    [Fact]
    public void Expressions_and_gates_know_the_labels()
    {
        var data = Read("", "data.derive.north=\"site = 'North'\"", "utility.covariates=[north]", "cost.gp.gate=used");

        Assert.Equal([1, 0], data.Trial.Covariates["north"].Single().Values);
        Assert.Equal("4", Assert.Single(data.Changes).Recorded);
    }

    [Fact]
    public void A_label_that_means_missing_is_doubted_until_it_or_its_code_is_declared()
    {
        const string Nurse = "[[cost]]\ncolumn = \"nurse\"\n";

        Read(Nurse).Once("possible-missing-code", Severity.Doubt, "9 (labelled \"Not known\"; 1 cell)");
        foreach (var declared in (string[])["data.missing_in.nurse=[9]", "data.missing=[\"Not known\"]"])
        {
            var data = Read(Nurse, declared);
            Assert.Equal([double.NaN, 1], data.Of("nurse", "2"));
            Assert.DoesNotContain(data.Findings, finding => finding.Code == "possible-missing-code");
        }
    }

    [Fact]
    public void Labels_that_could_be_taken_for_other_codes_are_not_used()
    {
        var swapped = Read("", "data.arm=swapped", "data.control=B").Trial;

        Assert.Equal([1, 0], swapped.ArmOf);
        Refused(() => Read("", "cost.gp.gate=reversed"), "\"2\" is neither yes nor no");
    }

    [Fact]
    public void A_joined_file_may_have_the_codes_or_the_labels()
    {
        folder.Write("more.csv", "id,visit,arm,bus\n1,V1,usual,5\n1,V2,allocation B,6\n2,Baseline,new,7\n2,V2,,8\n");
        const string More = "[[cost]]\ncolumn = \"bus\"\n[[data.join]]\nfile = \"more.csv\"\n";

        var data = Read(More, "data.time=visit", "data.visits=[\"Baseline\", \"6 months\"]", "data.months=[0, 6]");

        Assert.Equal(["usual", "new"], data.Trial.Arms);
        Assert.Equal([5, 6, 7, 8], [.. data.Of("bus", "1"), .. data.Of("bus", "2")]);
    }

    [Theory]
    [InlineData("D1,3\nD2,5\nAspirin,100\n")]
    [InlineData("Aspirin,3\nInsulin,5\n")]
    public void A_log_is_priced_by_its_codes_or_else_by_their_labels(string prices)
    {
        folder.Write("prices.csv", "code,unit_cost\n" + prices);
        File.Copy(Fixture("coded-log.sav"), folder.Path("log.sav"));
        const string Drugs = """
            [[cost]]
            name = "drugs"
            log = { file = "log.sav", date = "day", code = "drug" }
            [prices]
            file = "prices.csv"
            """;

        var data = Read(Drugs, "data.start=start");

        Assert.Equal([3, 5], data.Trial.Outcomes["drugs"][^1]);
    }

    private TrialData Read(string more, params string[] settings) =>
        folder.Read(Analysis + more, Fixture("coded.sav"), settings);
}
