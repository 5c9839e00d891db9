using System.Runtime.CompilerServices;

namespace GpuCea.Tests.Harness;

/// <summary>Paths in the source tree that the tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>The demo's trial under the paper's main variant.</summary>
    public static string BetaGammaDemo => Path("tests", "GpuCea.Tests", "Fixtures", "beta-gamma-demo.toml");

    public static string Path(params string[] parts) => System.IO.Path.Combine([Root, .. parts]);

    private static string FindRoot([CallerFilePath] string file = "") =>
        System.IO.Path.GetFullPath(System.IO.Path.Combine(file, "..", "..", "..", ".."));
}
