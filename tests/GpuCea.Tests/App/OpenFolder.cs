using System.Text;
using GpuCea.App.Forms;
using GpuCea.App.Projects;
using GpuCea.Tests.Harness;
using Workspace = GpuCea.App.Projects.Workspace;

namespace GpuCea.Tests.App;

/// <summary>The app's state for a folder of its own, without a server or a browser.</summary>
internal sealed class OpenFolder : IDisposable
{
    private readonly Scratch scratch = new();

    public OpenFolder(string? example = null)
    {
        if (example is not null)
        {
            TrialAnalysis.WriteExample(Path(), example);
        }

        Workspace = new(new(Path()));
    }

    public Workspace Workspace { get; private set; }

    public Project Project => Workspace.Current;

    public string Path(params string[] parts) => scratch.Path(["project", .. parts]);

    public string Outside(string name) => scratch.Path(name);

    public Task<string?> Drop(string name, string text) =>
        Upload.Keep(Project, name, text.Length, () => new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>Once it has caught up with the folder.</summary>
    public async Task<View> Settled()
    {
        await Eventually.True(() => Project is { Job: not { IsRunning: true } });
        Project.Refresh();
        await Eventually.True(() => Project is { IsChecking: false, Explorer.IsBusy: false });
        return new(Project);
    }

    public void Reopen()
    {
        Workspace.Dispose();
        Workspace = new(new(Path()));
    }

    public void Dispose()
    {
        Workspace.Dispose();
        scratch.Dispose();
    }
}
