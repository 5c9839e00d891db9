using System.Globalization;
using GpuCea.Input.ValueSets;
using GpuCea.Models.ValueSets;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.ValueSets;

public sealed class BuiltInValueSetTests
{
    // The papers print both their coefficients and their values to three decimals, so the two can differ by one in the
    // last.
    private const double Rounding = 0.0011;

    // States and their published values, the floor last: from the tests and crosswalk table of R's eq5d, and the tables
    // of R's eq5dsuite.
    private static readonly Dictionary<string, string> Published = new()
    {
        ["uk-3l"] = "11111 1, 11221 0.760, 33221 -0.037, 12321 0.329, 33333 -0.594",
        ["uk-crosswalk"] =
            "11111 1, 11221 0.795, 11224 0.508, 11444 0.270, 12222 0.649, 12335 0.168, 44441 0.226, 44525 0.004, 55555 -0.594",
        ["uk-5l"] =
            "11111 1, 12345 0.114, 22222 0.784, 31133 0.750, 23451 0.245, 45444 -0.253, 54321 0.417, 55555 -0.567",
        ["england-5l"] =
            "11111 1, 23245 0.247, 11112 0.922, 11121 0.937, 11211 0.950, 12111 0.950, 21111 0.942, 55555 -0.285",
        ["au-3l"] =
            "11111 1, 11121 0.828, 12233 0.101, 22232 0.141, 31313 0.016, 33113 0.039, 11133 0.234, 33331 -0.143, 33333 -0.217",
        ["au-5l"] = "53511 0.385, 54222 0.316, 54333 0.190, 54444 -0.284, 55111 0.384, 55555 -0.301",
        ["ca-3l"] = "11111 1, 11212 0.754, 12123 0.494, 22232 0.340, 32323 0.066, 33333 -0.340",
        ["ca-5l"] = "11111 0.949, 23145 0.275, 55555 -0.148",
        ["cn-3l"] = "11111 1, 11211 0.887, 23221 0.466, 22233 0.220, 33333 -0.149",
        ["cn-5l"] = "11111 1, 11211 0.955, 21111 0.934, 55555 -0.391",
        ["de-3l"] = "11111 1, 12211 0.912, 12213 0.524, 22222 0.701, 21331 0.262, 33333 -0.205",
        ["de-crosswalk"] = "11111 1, 12211 0.927, 44313 0.679, 44444 0.274, 55555 -0.205",
        ["de-5l"] =
            "11111 1, 21111 0.974, 12111 0.950, 11211 0.964, 11121 0.943, 11112 0.970, 12345 0.141, 55555 -0.661",
        ["dk-3l"] = "11111 1, 32123 -0.018, 12111 0.823, 12121 0.761, 32323 -0.161, 33333 -0.624",
        ["dk-crosswalk"] = "11111 1, 32123 0.663, 12112 0.784, 13131 0.761, 32424 0.437, 55555 -0.624",
        ["dk-5l"] = "11111 1, 13224 0.439, 55555 -0.758",
        ["es-3l"] = "11111 1, 11122 0.825, 23133 -0.135, 33133 -0.459, 33333 -0.654",
        ["es-crosswalk"] = "11111 1, 11122 0.857, 33553 -0.073, 43555 -0.178, 55555 -0.654",
        ["es-5l"] = "11111 1, 21111 0.916, 12111 0.950, 11211 0.956, 11121 0.922, 11112 0.919, 55555 -0.416",
        ["fr-3l"] = "11111 1, 11233 0.201, 21212 0.600, 32133 -0.228, 33333 -0.529",
        ["fr-crosswalk"] = "11111 1, 11233 0.673, 33444 0.009, 34455 -0.205, 55555 -0.530",
        ["fr-5l"] = "11111 1, 22222 0.850, 33333 0.768, 44444 0.028, 54321 0.441, 55555 -0.525",
        ["jp-3l"] = "11111 1, 21111 0.773, 31113 0.318, 31223 0.194, 33333 -0.111",
        ["jp-crosswalk"] = "11111 1, 21331 0.662, 33333 0.532, 41433 0.532, 55555 -0.111",
        ["jp-5l"] = "52222 0.486, 53333 0.350, 54444 0.124, 51511 0.521, 55555 -0.025",
        ["nl-3l"] = "11111 1, 21211 0.861, 21231 0.298, 21333 -0.052, 33333 -0.329",
        ["nl-crosswalk"] = "11111 1, 21213 0.750, 33433 0.484, 45454 -0.094, 55555 -0.329",
        ["nl-5l"] = "11111 1, 21111 0.918, 55511 0.390, 44444 -0.289, 55555 -0.446",
        ["us-3l"] = "11111 1, 11121 0.827, 22112 0.759, 33113 0.102, 33333 -0.109",
        ["us-crosswalk"] = "11111 1, 12221 0.778, 52342 0.216, 55513 0.162, 55555 -0.109",
        ["us-5l"] =
            "11111 1, 21111 0.904, 12111 0.911, 11211 0.932, 11121 0.940, 11112 0.943, 21354 0.090, 55555 -0.573",
    };

    public static TheoryData<string> Names => [.. BuiltInValueSets.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_set_gives_its_published_values_and_floor(string name)
    {
        var set = BuiltInValueSets.Named(name)!;
        var published = Published[name]
            .Split(", ")
            .Select(pair => (State: pair[..5], Value: double.Parse(pair[6..], CultureInfo.InvariantCulture)))
            .ToList();

        Assert.All(published, known =>
            Assert.Equal(known.Value, set.For(_ => "").Value(States.Parse(known.State)), Rounding)
        );
        Assert.Equal(published[^1].Value, set.Floor, Rounding);
        Assert.Equal(name.EndsWith("-3l", StringComparison.Ordinal) ? "EQ-5D-3L" : "EQ-5D-5L", set.Instrument);
        Assert.Contains("doi:10.", set.Citation);
    }

    [Fact]
    public void An_answer_outside_the_instrument_is_refused_with_its_likely_cause()
    {
        var (three, five) = (BuiltInValueSets.Named("UK-3L")!, BuiltInValueSets.Named("uk-5l")!);

        Assert.Null(three.Refusal(0, 3));
        Assert.Contains("-5l or -crosswalk", three.Refusal(0, 4));
        Assert.Contains("6 is not a level of self-care", five.Refusal(1, 6));
        Assert.NotNull(five.Refusal(1, 1.5));
        Assert.Contains("-3l", five.Doubt(highestAnswer: 3));
        Assert.Null(five.Doubt(highestAnswer: 4));
        Assert.Null(three.Doubt(highestAnswer: 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => three.For(_ => "").Value([1, 1, 1, 1, 4]));
    }

    [Fact]
    public void An_unknown_name_is_never_answered_with_another_country()
    {
        Assert.Contains(
            "uk-3l, uk-crosswalk, uk-5l",
            Assert.Throws<InputException>(() => ValueSetSource.Resolve("uk", ".")).Message
        );
        Assert.DoesNotContain(
            "-5l.",
            Assert.Throws<InputException>(() => ValueSetSource.Resolve("se-5l", ".")).Message
        );
    }

    [Fact]
    public void The_command_lists_the_sets_that_can_score_a_state()
    {
        var (listed, one) = (
            Programs.GpuCea("value-sets", "--state", "12345"),
            Programs.GpuCea("value-sets", "uk-3l", "--state", "11221")
        );
        var refused = Programs.GpuCea("value-sets", "uk-3l", "--state", "12345");

        Assert.Matches(@"de-5l +EQ-5D-5L +-0\.661 +0\.141 +Ludwig", listed.Output);
        Assert.DoesNotContain("-3l", listed.Output);
        Assert.Contains("State 11221: 0.760", one.Output);
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("4 is not a level of pain/discomfort", refused.Error);
    }
}
