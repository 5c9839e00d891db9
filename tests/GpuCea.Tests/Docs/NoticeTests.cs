using System.Text.Json;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Docs;

public sealed class NoticeTests
{
    [Fact]
    public void Every_library_that_is_shipped_has_its_notice()
    {
        using var built = JsonDocument.Parse(
            File.ReadAllText(Path.Combine(Path.GetDirectoryName(Programs.GpuCeaPath)!, "gpucea.deps.json"))
        );
        var shipped = built
            .RootElement.GetProperty("libraries")
            .EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .ToList();

        Assert.NotEmpty(shipped);
        Assert.All(shipped, library =>
            Assert.Contains(library.Name.Split('/')[0], File.ReadAllText(Checkout.Path("THIRD-PARTY-NOTICES.md")))
        );
    }

    [Theory]
    [InlineData("CITATION.cff", "version: ")]
    [InlineData("r/gpucea/DESCRIPTION", "Version: ")]
    public void The_version_is_the_program_s(string file, string key) =>
        Assert.Contains(key + Product.Version, File.ReadLines(Checkout.Path(file)));
}
