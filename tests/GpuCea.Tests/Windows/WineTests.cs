using System.Diagnostics;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Windows;

/// <summary>What is peculiar to Windows: the double click, the console, and files that cannot be moved while open.</summary>
[Collection(nameof(Archive))]
public sealed class WineTests(Archive archive)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [Fact]
    public async Task The_launcher_opens_a_project_in_Documents_wherever_that_has_been_moved()
    {
        const string Folders = @"HKCU\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders";
        var documents = archive.NewFolder("OneDrive - Université/Documents");
        Programs.Run(archive.Wine.Command("reg", "add", Folders, "/v", "Personal", "/d", Wine.PathOf(documents), "/f"));

        await FirstPage.AssertServedAt(Launch([]));

        Assert.True(Directory.Exists(Path.Combine(documents, "GpuCea")));
    }

    [Fact]
    public async Task A_folder_dropped_on_the_launcher_becomes_the_project()
    {
        var project = Path.Combine(archive.NewFolder("dropped"), "Essai R&D (été) ^ !OS!");

        await FirstPage.AssertServedAt(Launch([Wine.PathOf(project)]));

        Assert.Equal([project], Directory.GetDirectories(archive.NewFolder("dropped")));
    }

    // Wine's cmd does not keep the line that started it, so it is given the one that Explorer writes.
    [Fact]
    public async Task So_does_one_whose_name_cmd_cuts_short_because_Explorer_does_not_quote_it()
    {
        var project = archive.NewFolder("unquoted/R&D,100%^");
        var cutShort = Path.Combine(archive.NewFolder("unquoted"), "R");
        var line = $"cmd.exe /c \"\"{Wine.PathOf(archive.Folder)}\\Start GpuCea.cmd\" {Wine.PathOf(project)}\"";

        await FirstPage.AssertServedAt(Launch([Wine.PathOf(cutShort)], line));

        Assert.Equal([project], Directory.GetDirectories(archive.NewFolder("unquoted")));
        Assert.NotEmpty(Directory.GetFileSystemEntries(project));
    }

    [Fact]
    public void A_window_of_its_own_stays_open_on_an_error_until_Enter()
    {
        using var folder = new Scratch();
        var start = OnConsole(folder, "wine \"$PROGRAM\" \"$DROPPED\"");
        start.Environment["DROPPED"] = Wine.PathOf(Path.Combine(folder.Write("a-file", ""), "project"));
        using var window = Process.Start(start)!;

        Until(() => Screen(folder).Contains("Enter") || window.HasExited);
        Assert.Contains("error:", Screen(folder));
        Assert.False(window.WaitForExit(TimeSpan.FromSeconds(1)));
        window.StandardInput.Write('\r');

        Assert.True(window.WaitForExit(Patience));
        Assert.NotEqual(0, window.ExitCode);
    }

    // cmd writes a file in the console's code page, and in 850 a pound sign is 9C.
    [Fact]
    public void In_a_terminal_it_prints_help_and_any_letter_and_leaves_the_code_page_alone()
    {
        using var folder = new Scratch();
        string[] typed = ["chcp 850", "\"%PROGRAM%\"", "\"%PROGRAM%\" %WORD%", "echo %POUND%>after.txt"];
        folder.Write("typed.cmd", $"@echo off\r\n{string.Join("\r\n", typed)}\r\n");
        var start = OnConsole(folder, "wine cmd /c typed.cmd");
        start.Environment["WORD"] = "Омск";
        start.Environment["POUND"] = "£";
        using var terminal = Process.Start(start)!;

        Assert.True(terminal.WaitForExit(Patience));
        Assert.Contains("Examples:", Screen(folder));
        Assert.Contains("Омск", Screen(folder));
        Assert.Equal([0x9C, 0x0D, 0x0A], File.ReadAllBytes(folder.Path("after.txt")));
    }

    [Fact]
    public void A_result_that_another_program_keeps_open_is_named_and_is_replaced_once_it_is_closed()
    {
        using var small = new SmallAnalysis();
        small.Fit();
        string[] fit = ["fit", "analysis.toml", "--out", "out", "--force", "--ess", "400", "--no-report"];

        // cmd holds the file for as long as the script that it would add to it waits for a line.
        small.Folder.Write("wait.cmd", "@echo.>held\r\n@set /p line=\r\n");
        var hold = archive.Wine.Command("cmd", "/c", @"cmd /c wait.cmd 2>>out\summary.csv");
        hold.WorkingDirectory = small.Folder.Root;
        hold.RedirectStandardInput = hold.RedirectStandardOutput = true;
        using var excel = Process.Start(hold)!;
        Until(() => File.Exists(small.Folder.Path("held")));
        var refused = Programs.Run(archive.GpuCea(small.Folder.Root, fit));
        excel.StandardInput.WriteLine("close");
        Assert.True(excel.WaitForExit(Patience));

        Assert.Contains("summary.csv is open in another program", refused.Error);
        Assert.Equal(0, Programs.Run(archive.GpuCea(small.Folder.Root, fit)).ExitCode);
    }

    private static void Until(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < Patience, "It never happened.");
        }
    }

    private static string Screen(Scratch folder) =>
        File.Exists(folder.Path("screen")) ? File.ReadAllText(folder.Path("screen")) : "";

    // Wine makes a console of the terminal that util-linux's script gives it.
    private ProcessStartInfo OnConsole(Scratch folder, string command)
    {
        var start = archive.Wine.Beside(Programs.Require("script"), "-qefc", command, folder.Path("screen"));
        start.WorkingDirectory = folder.Root;
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        start.Environment["PROGRAM"] = Wine.PathOf(archive.Program);
        return start;
    }

    /// <summary>Returns what the browser is asked to open. The app runs on in its own window, until Wine ends.</summary>
    private string Launch(string[] dropped, string? line = null)
    {
        var folder = archive.NewFolder(Path.GetRandomFileName());
        var (browser, opened) = (Path.Combine(folder, "browser.cmd"), Path.Combine(folder, "opened"));
        File.WriteAllText(browser, "@echo %1 >\"%~dp0opening\"\r\n@ren \"%~dp0opening\" opened\r\n");
        var start = archive.Wine.Command(Wine.PathOf(Path.Combine(archive.Folder, "Start GpuCea.cmd")), dropped);
        start.WorkingDirectory = folder;
        start.Environment["BROWSER"] = Wine.PathOf(browser);
        start.Environment["cmdcmdline"] = line;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var launcher = Process.Start(start)!;
        launcher.StandardInput.Close();

        Until(() => File.Exists(opened));
        return File.ReadAllText(opened);
    }
}
