using GpuCea.App.Forms;
using GpuCea.App.Projects;
using Microsoft.AspNetCore.Components;

namespace GpuCea.App.Parts;

/// <summary>A page, or a piece of one. It is drawn again whenever the project changes.</summary>
public abstract class Part : ComponentBase
{
    [CascadingParameter]
    private protected View View { get; set; } = null!;

    [CascadingParameter]
    private protected Frame Frame { get; set; } = null!;

    private protected Project Project => View.Project;

    private protected AnalysisText Text => View.Text;

    /// <summary>Changes the analysis file. Why it could not be is said at the top of the page.</summary>
    private protected Task<bool> Edit(Func<AnalysisText, AnalysisText> change) => Frame.Try(() => Project.Edit(change));

    private protected Task<bool> Edit(params string[] changes) => Edit(text => text.With(changes));

    private protected string Say(Finding finding) => Steps.Message(finding, Project.FullPath, Project.Folder);
}
