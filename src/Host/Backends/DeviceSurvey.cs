namespace GpuCea.Backends;

/// <summary>One back end on this machine. Without a device, the note says why.</summary>
internal sealed record SurveyedBackend(string Name, string? Device, string Note, IReadOnlyList<CheckResult> Checks, double? ScansPerSecond);

/// <summary>Finds what each back end would run on.</summary>
internal static class DeviceSurvey
{
    /// <summary>With <paramref name="check"/>, each is also held to the CPU and timed.</summary>
    public static IEnumerable<SurveyedBackend> Run(bool check) => BackendChoice.Names.Select(name => Survey(name, check));

    private static SurveyedBackend Survey(string name, bool check)
    {
        try
        {
            using var backend = BackendChoice.Start(name, null, byName: true);
            var note = backend switch
            {
                VectorBackend => "auto's choice for small jobs, and wherever there is no GPU",
                AcceleratorBackend { IsGpu: true } => "auto's choice for large jobs, if it passes its check",
                _ => "not a GPU and slower than simd, so used only when asked for by name",
            };
            return check
                ? new SurveyedBackend(name, backend.Device, note, backend is VectorBackend ? [] : DeviceCheck.Run(backend), DeviceCheck.Time(backend))
                : new SurveyedBackend(name, backend.Device, note, [], null);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new SurveyedBackend(name, null, BackendChoice.Reason(error), [], null);
        }
    }
}
