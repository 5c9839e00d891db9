using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

/// <summary>No test here sleeps: each stands in for the pause, and lets go of its file during one.</summary>
public sealed class RetryTests : IDisposable
{
    private readonly Scratch folder = new();
    private readonly List<TimeSpan> pauses = [];
    private readonly FileStream scanner;

    public RetryTests()
    {
        Directory.CreateDirectory(folder.Path("new"));
        scanner = File.Open(folder.Write("new/summary.csv", "new"), FileMode.Open, FileAccess.Read, FileShare.None);
    }

    public void Dispose()
    {
        scanner.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_step_that_an_open_file_blocks_is_done_as_soon_as_the_file_is_closed()
    {
        Retry.WhileInUse(() => File.Copy(scanner.Name, folder.Path("copy.csv")), LetGoInThirdPause);

        Assert.Equal(("new", 3), (File.ReadAllText(folder.Path("copy.csv")), pauses.Count));
    }

    [Fact]
    public void A_file_that_stays_open_gives_its_own_error_after_two_seconds_of_pauses()
    {
        var error = Assert.Throws<IOException>(() =>
            Retry.WhileInUse(() => File.Copy(scanner.Name, folder.Path("copy.csv")), pauses.Add)
        );

        Assert.Contains("summary.csv", error.Message);
        Assert.Equal(2000, pauses.Sum(pause => pause.TotalMilliseconds));
    }

    [Fact]
    public void Other_errors_are_not_waited_for()
    {
        var (first, second) = (folder.Write("first.csv", ""), folder.Write("second.csv", ""));

        Assert.Throws<IOException>(() => Retry.WhileInUse(() => File.Move(first, second), pauses.Add));
        Assert.Throws<FileNotFoundException>(() =>
            Retry.WhileInUse(() => File.Move(folder.Path("absent.csv"), folder.Path("third.csv")), pauses.Add)
        );
        Assert.Empty(pauses);
    }

    [Fact]
    public void Denied_access_is_waited_for_only_on_Windows()
    {
        Assert.Throws<UnauthorizedAccessException>(() =>
            Retry.WhileInUse(() => throw new UnauthorizedAccessException(), pauses.Add)
        );

        Assert.Equal(OperatingSystem.IsWindows(), pauses.Count > 0);
    }

    [Fact]
    public void A_file_counts_as_open_in_another_program_only_if_it_stays_open()
    {
        Assert.True(FileLock.IsHeld(scanner.Name, _ => { }));
        Assert.False(FileLock.IsHeld(scanner.Name, LetGoInThirdPause));
    }

    private void LetGoInThirdPause(TimeSpan pause)
    {
        pauses.Add(pause);
        if (pauses.Count == 3)
        {
            scanner.Dispose();
        }
    }
}
