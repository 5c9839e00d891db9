namespace GpuCea.Inspection;

/// <summary>An inspection, for a browser and for a terminal.</summary>
internal static class InspectionReport
{
    public static string Html(TrialInspection inspection) => InspectionPage.Of(inspection);

    /// <summary>Whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(TrialInspection inspection) => InspectionText.Of(inspection);
}
