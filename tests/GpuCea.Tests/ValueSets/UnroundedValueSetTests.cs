using System.Globalization;
using GpuCea.Models.ValueSets;

namespace GpuCea.Tests.ValueSets;

public sealed class UnroundedValueSetTests
{
    // Rows of eq5dsuite's tables of states.
    [Theory]
    [InlineData(
        "es-5l",
        "53344 0.0444909, 45132 0.3722258, 51111 0.662682, 52222 0.4098912, 54444 -0.1524812, 55555 -0.4161988"
    )]
    [InlineData(
        "nl-5l",
        "11112 0.8834547, 22222 0.7048426, 33333 0.5126986, 34444 -0.1800891, 41111 0.7870737, 55555 -0.4463194"
    )]
    [InlineData(
        "jp-5l",
        "11112 0.867297, 22222 0.664848, 33333 0.479993, 34444 0.254657, 41111 0.760033, 55555 -0.025449"
    )]
    [InlineData("fr-5l", "55311 0.376789, 55322 0.334349, 55333 0.282919, 55444 -0.204101, 55555 -0.525491")]
    [InlineData("ca-5l", "55511 0.3464, 55522 0.2644, 55533 0.1824, 55544 -0.0662, 55555 -0.1482")]
    public void A_set_has_every_decimal_of_its_published_table(string name, string rows)
    {
        var scorer = BuiltInValueSets.Named(name)!.For(_ => "");

        Assert.All(rows.Split(", "), row =>
            Assert.Equal(
                double.Parse(row[6..], CultureInfo.InvariantCulture),
                scorer.Value(States.Parse(row[..5])),
                1e-9
            )
        );
    }
}
