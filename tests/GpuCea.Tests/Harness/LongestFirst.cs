using GpuCea.Tests.Harness;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace GpuCea.Tests.Harness;

/// <summary>A class's tests run one after another, so a long class that started last would leave the other cores idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(Calibration.CalibrationTests),
        nameof(Docs.ManualTests),
        nameof(Exports.JagsVariantTests),
        nameof(Exports.JagsDesignTests),
        nameof(Exports.PeerExportTests),
        nameof(App.JourneyTests),
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [
            .. testCollections.OrderBy(collection =>
                !Array.Exists(Longest, collection.TestCollectionDisplayName.Contains)
            ),
        ];
}
