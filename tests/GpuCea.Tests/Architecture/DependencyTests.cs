using GpuCea.Estimation;
using GpuCea.Kernels.Lanes;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using NetArchTest.Rules;

namespace GpuCea.Tests.Architecture;

/// <summary>Data go one way, and a folder uses only those before it. docs/architecture.md gives the order.</summary>
public sealed class DependencyTests
{
    private static readonly string[] Host =
    [
        "Documents",
        "Input",
        "Diagnostics",
        "Completed",
        "Backends",
        "Sampling",
        "Assumptions",
        "Economics",
        "Estimation",
        "Checks",
        "Storage",
        "Phrasing",
        "Fitting",
        "Sweeps",
        "Reports",
        "Inspection",
        "Exports",
        "Execution",
    ];

    private static readonly string[] Models =
    [
        "Models.Algebra",
        "Models.Analyses",
        "Models.ValueSets",
        "Models.Trials",
        "Models.Laws",
        "Models.Families",
        "Models.Graph",
        "Models.Tables",
    ];

    public static TheoryData<string> Folders => [.. Host[..^1], .. Models[..^1]];

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_none_that_comes_after_it(string folder)
    {
        var (order, assembly) = Host.Contains(folder) ? (Host, typeof(Fit).Assembly) : (Models, typeof(Node).Assembly);
        var own = Types.InAssembly(assembly).That().ResideInNamespaceMatching($@"^GpuCea\.{folder}(\.|$)");

        Assert.NotEmpty(own.GetTypes());
        AssertNone(own, [.. order.SkipWhile(other => other != folder).Skip(1).Select(later => "GpuCea." + later)]);
    }

    [Fact]
    public void Every_folder_of_the_host_has_a_place_in_the_order()
    {
        var namespaces = typeof(Fit)
            .Assembly.GetTypes()
            .Select(type => type.Namespace?.Split('.'))
            .Where(parts => parts is ["GpuCea", _, ..]);

        Assert.Equal(Host.Order(), namespaces.Select(parts => parts![1]).Distinct().Order());
    }

    [Fact]
    public void The_kernels_know_tables_and_no_trial() =>
        AssertNone(
            Types.InAssembly(typeof(Lanes256).Assembly).That().ResideInNamespace("GpuCea"),
            "GpuCea.Models.Analyses",
            "GpuCea.Models.Trials",
            "GpuCea.Models.Graph"
        );

    [Fact]
    public void The_renderers_know_no_trial() =>
        AssertNone(
            Types.InAssembly(typeof(Fit).Assembly).That().ResideInNamespace("GpuCea.Documents"),
            "GpuCea.Models"
        );

    [Fact]
    public void The_sampler_reads_no_analysis() =>
        AssertNone(
            Types.InAssembly(typeof(Fit).Assembly).That().ResideInNamespace("GpuCea.Sampling"),
            "GpuCea.Models.Analyses"
        );

    [Theory]
    [InlineData("GpuCea.Economics")]
    [InlineData("GpuCea.Completed")]
    public void Economics_sees_only_a_trial_and_completed_data(string folder) =>
        AssertNone(
            Types.InAssembly(typeof(Fit).Assembly).That().ResideInNamespace(folder),
            "GpuCea.Models.Graph",
            "GpuCea.Models.Tables",
            "GpuCea.Sampling",
            "GpuCea.Backends",
            "GpuCea.Assumptions",
            "GpuCea.Diagnostics.ChainLayout"
        );

    // Only the migrations of the earlier formats may build a model again.
    [Theory]
    [InlineData("GpuCea.Assumptions")]
    [InlineData("GpuCea.Estimation")]
    [InlineData("GpuCea.Checks")]
    [InlineData("GpuCea.Reports")]
    [InlineData("GpuCea.Exports")]
    public void What_reads_a_fit_asks_its_graph_and_no_model(string folder) =>
        AssertNone(
            Types.InAssembly(typeof(Fit).Assembly).That().ResideInNamespace(folder),
            typeof(GraphBuilder).FullName!,
            typeof(IModel).FullName!,
            typeof(Pooled).FullName!,
            typeof(VisitByVisit).FullName!
        );

    private static void AssertNone(PredicateList types, params string[] forbidden) =>
        Assert.Empty(types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypeNames ?? []);
}
