using System.Text.Json;
using System.Text.RegularExpressions;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;
using NJsonSchema;

namespace GpuCea.Tests.Keys;

/// <summary>Holds the schema to the reader, through another's validator, and the manual to the schema.</summary>
public sealed partial class SchemaTests
{
    private static readonly string Printed = TrialAnalysis.Schema;

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Checkout.Path("examples"), "*.toml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Checkout.Path(), path)),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_is_valid_as_typed_and_as_stored(string example)
    {
        var path = Checkout.Path(example);
        var stored = AnalysisJson.Text(json => AnalysisJson.Write(json, AnalysisFile.Load(path).Resolve()));

        Assert.Empty((await Schema()).Validate(Json(File.ReadAllText(path))));
        Assert.Empty((await Schema()).Validate(stored));
    }

    [Theory]
    [InlineData("[model]\ntheta = 0.3", true)]
    [InlineData("[model]\ntheta = 0", false)]
    [InlineData("[model]\ntehta = 0.3", false)]
    [InlineData("[model]\norder = 2", true)]
    [InlineData("[model]\norder = 1.5", false)]
    [InlineData("[model]\ncost_scale = \"auto\"", true)]
    [InlineData("[model]\ncost_scale = \"automatic\"", false)]
    [InlineData("[model]\nvariant = \"poisson\"", false)]
    [InlineData("[economics]\ndiscount_costs = 0", true)]
    [InlineData("[economics]\ndiscount_costs = 1", false)]
    [InlineData("[economics]\nthresholds = 20000", true)]
    [InlineData("[economics]\nthresholds = [20000, -1]", false)]
    [InlineData("[economics]\nadjust_for = [[\"age\"]]", false)]
    [InlineData("[[cost]]\nname = \"x\"\n[[cost.part]]\ncolumn = \"y\"\nunit_cost = 2", true)]
    [InlineData("[[cost]]\nname = \"x\"\n[[cost.part]]\ncolumn = \"y\"\nrecall = 2", false)]
    [InlineData("fill_zeros = \"yes\"", false)]
    [InlineData("[mnar]\nkind = \"shift\"\nadd.u.new = { mean = 0, sd = 1 }\ncorrelation = -1", true)]
    [InlineData("[sweep]\n\"model.theta\" = [1, 2]\n[[sweep.scenario]]\nname = \"a\"\nmodel.order = 2", true)]
    [InlineData("[swept]\nx = 1", false)]
    public async Task The_schema_and_the_reader_agree(string addition, bool isValid)
    {
        var toml = Reading.SmallAnalysis + addition;

        var refusal = Record.Exception(() => AnalysisFile.Parse(toml, "a.toml", Path.GetTempPath()).Resolve());

        Assert.Equal(isValid, refusal is not InputException);
        Assert.Equal(isValid, (await Schema()).Validate(Json(toml)).Count == 0);
    }

    [Fact]
    public void The_manual_has_each_key_as_the_schema_does()
    {
        var manual = Link().Replace(File.ReadAllText(Checkout.Path("docs", "analysis-file.md")), "$1");
        var sections = Sections(JsonElement.Parse(Printed)).ToList();

        Assert.Equal(13, sections.Count);
        Assert.All(sections, section =>
        {
            var header = section.GetProperty("title").GetString()!;
            var parts = manual
                .Split("\n## ")
                .Where(part => part.Split('\n')[0].Split(' ').Any(word => word.TrimEnd(',') == header));
            var rows = parts
                .SelectMany(part => part.Split('\n'))
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal));
            Assert.Equal(Rows(section).Order(), rows.Order());
        });
    }

    private static Task<JsonSchema> Schema() =>
        JsonSchema.FromJsonAsync(Printed, TestContext.Current.CancellationToken);

    private static string Json(string toml) => AnalysisJson.Text(TomlSettings.Parse(toml, "a.toml").Root!);

    private static IEnumerable<JsonElement> Sections(JsonElement schema) =>
        schema
            .GetProperty("properties")
            .EnumerateObject()
            .Select(key => key.Value.TryGetProperty("items", out var repeated) ? repeated : key.Value)
            .Where(key => key.TryGetProperty("title", out _))
            .SelectMany(section => Sections(section).Prepend(section));

    private static IEnumerable<string> Rows(JsonElement section)
    {
        var required = section.TryGetProperty("required", out var names)
            ? names.EnumerateArray().Select(name => name.GetString()).ToList()
            : [];
        foreach (var key in section.GetProperty("properties").EnumerateObject())
        {
            var usual =
                required.Contains(key.Name) ? "required"
                : key.Value.TryGetProperty("x-if-absent", out var words) ? words.GetString()
                : key.Value.TryGetProperty("default", out var value) ? $"`{Typed(value)}`"
                : "none";
            var newFit = key.Value.GetProperty("x-needs-new-fit");
            yield return $"| `{key.Name}` | {usual} | {newFit} | {key.Value.GetProperty("description")} |";
        }
    }

    private static string Typed(JsonElement value) =>
        value.ValueKind is JsonValueKind.Array ? $"[{string.Join(", ", value.EnumerateArray())}]" : value.GetRawText();

    [GeneratedRegex(@"\[([^\[\]]+)\]\([\w.#-]+\)")]
    private static partial Regex Link();
}
