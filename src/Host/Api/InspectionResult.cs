using GpuCea.Inspection;
using GpuCea.Models.Graph;

namespace GpuCea;

/// <summary>What is missing from a trial and what can be modelled.</summary>
public sealed class InspectionResult
{
    private readonly TrialInspection inspection;
    private readonly Lazy<string> text;
    private readonly Lazy<string> modelText;
    private readonly Lazy<List<ModelTerm>> terms;

    private InspectionResult(TrialInspection inspection, string? folder)
    {
        this.inspection = inspection;
        Findings =
        [
            .. inspection.Findings.Select(finding => finding.Kind.Topic is Topic.Model ? finding.Aside() : finding),
        ];
        Page = folder is null ? null : Path.Combine(folder, InspectionFiles.PageName);
        Visits = [.. inspection.Visits.Select(visit => new VisitCount(visit))];
        text = LibraryCall.Later(() => InspectionReport.Text(inspection));
        modelText = LibraryCall.Later(() => InspectionReport.ModelText(inspection));
        terms = LibraryCall.Later<List<ModelTerm>>(() =>
            inspection.Model is { } model ? [.. TermTable.Of(model).Select(row => new ModelTerm(row))] : []
        );
    }

    /// <summary>
    /// All that a fit would say before sampling. An error among them is why the model cannot be built.
    /// </summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>How complete the questionnaires are, by arm and visit.</summary>
    public IReadOnlyList<VisitCount> Visits { get; }

    /// <summary>Each parameter of the model that would be fitted; none where it cannot be built.</summary>
    public IReadOnlyList<ModelTerm> Terms => terms.Value;

    /// <summary>The inspection in words and tables, 80 columns wide.</summary>
    public string Text => text.Value;

    /// <summary>The same of the <see cref="Terms"/>.</summary>
    public string ModelText => modelText.Value;

    /// <summary>The path of its page; null where nothing was written.</summary>
    public string? Page { get; }

    /// <summary>Everyone's id, as <see cref="Person"/> takes it.</summary>
    public IReadOnlyList<string> Ids => inspection.Trial.Ids;

    /// <summary>What is counted and what is missing, without the findings.</summary>
    public Excerpt Overview() => LibraryCall.Run(() => new Excerpt(InspectionReport.Glance(inspection)));

    /// <summary>One person's sums, from their cells to their totals.</summary>
    /// <param name="id">As the data file writes it; of several columns, joined by slashes.</param>
    /// <exception cref="InputException">Nobody has the id.</exception>
    public PersonSums Person(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return LibraryCall.Run(() => new PersonSums(new(inspection, id)));
    }

    /// <summary>Writes errors as an inspection's findings.csv, for an analysis that could not even be loaded.</summary>
    /// <remarks>
    /// If the folder cannot take it, nothing is written, so that the errors themselves are still told.
    /// </remarks>
    public static void WriteErrors(string folder, InputException errors)
    {
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentNullException.ThrowIfNull(errors);
        try
        {
            LibraryCall.Run(() => InspectionFiles.WriteErrors(errors.Findings, folder));
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            // The caller has the errors.
        }
    }

    internal static InspectionResult Of(Func<TrialInspection> inspect, string? folder, bool strict)
    {
        TrialInspection inspection;
        try
        {
            inspection = inspect();
        }
        catch (InputException errors) when (folder is not null)
        {
            WriteErrors(folder, errors);
            throw;
        }

        inspection = strict
            ? inspection with
            {
                Findings = [.. inspection.Findings.Select(Input.Acceptance.Strictly)],
            }
            : inspection;
        if (folder is not null)
        {
            InspectionFiles.Write(inspection, folder);
        }

        List<Finding> refusals = [.. inspection.Findings.Where(finding => finding.Severity is Severity.Error)];
        return strict && refusals.Count > 0
            ? throw new InputException(refusals)
            : new InspectionResult(inspection, folder);
    }
}
