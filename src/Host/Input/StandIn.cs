using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>Another file, or a program's own table, that is read in place of the file or sheet that has its name.</summary>
/// <param name="Name">A sheet's name, or a file's with or without its extension.</param>
/// <param name="File">The other file; or for a table, what stands where a file's name would.</param>
/// <param name="Given">The table, if it is one.</param>
internal sealed record StandIn(string Name, string File, GivenTable? Given = null)
{
    /// <summary>The later of two with one name wins. One that replaces nothing is refused: the old file would be read.</summary>
    public static Analysis Into(Analysis analysis, IReadOnlyList<StandIn> standIns)
    {
        List<FileSpec> named = [.. NamedFiles.All(analysis)];
        Errors.All(
            standIns.Where(each => !named.Exists(each.Replaces)).Select(Action (idle) => () => idle.Refuse(named))
        );
        return NamedFiles.Changed(analysis, spec =>
            standIns.LastOrDefault(each => each.Replaces(spec)) is { } other
                ? spec with
                {
                    File = other.File,
                    Given = other.Given,
                    Sheet = null,
                }
                : spec
        );
    }

    private bool Replaces(FileSpec spec) =>
        (spec.Sheet is not null && Spelling.Same(spec.Sheet, Name))
        || (
            (spec.Sheet is null || spec is DataSpec)
            && (Spelling.Same(Paths.Stem(spec.File), Name) || Spelling.Same(Path.GetFileName(spec.File), Name))
        );

    private void Refuse(List<FileSpec> named) =>
        throw Codes.BadOption.Error(
            $"The table {Spelling.Shorten(Name)} stands for no file or sheet that the analysis names. "
                + Spelling.Suggest(Name, [.. named.Select(spec => spec.Sheet ?? Paths.Stem(spec.File)).Distinct()])
        );
}
