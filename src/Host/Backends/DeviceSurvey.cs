namespace GpuCea.Backends;

/// <summary>One back end on this machine. Without a device, the note says why.</summary>
internal sealed record SurveyedBackend(
    string Name,
    string? Device,
    string Note,
    IReadOnlyList<CheckResult> Checks,
    double? ScansPerSecond
);

/// <summary>Finds what a back end would run on.</summary>
internal static class DeviceSurvey
{
    /// <summary>With <paramref name="check"/>, it is also held to the CPU and timed.</summary>
    public static SurveyedBackend Of(string name, bool check)
    {
        var (backend, reason) = Devices.OfMachine.Unchecked(name, null, byName: true);
        var note = backend switch
        {
            null => reason,
            VectorBackend => "auto's choice for small jobs, and wherever there is no GPU",
            AcceleratorBackend { IsGpu: false } =>
                "not a GPU and slower than simd, so used only when asked for by name",
            _ => "auto's choice for large jobs, if it passes its check and wins a timed trial",
        };
        try
        {
            return check && backend is not null
                ? new SurveyedBackend(
                    name,
                    backend.Device,
                    note,
                    backend is VectorBackend ? [] : DeviceCheck.Run(backend),
                    DeviceCheck.Time(backend)
                )
                : new SurveyedBackend(name, backend?.Device, note, [], null);
        }
        catch (DeviceException error)
        {
            return new SurveyedBackend(
                name,
                backend!.Device,
                $"it failed: {error.Reason}",
                [new CheckResult("its runs", 0, 1, 1)],
                null
            );
        }
    }
}
