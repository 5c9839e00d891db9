namespace GpuCea.Tests.App;

internal static class Eventually
{
    /// <summary>Only so that a test that would hang ends. Nothing is meant to take this long.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(4);

    public static async Task True(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(10, patience.Token);
        }
    }
}
