using GpuCea.App.Forms;

namespace GpuCea.App.Questions;

/// <summary>Where one control has been moved to.</summary>
/// <param name="Control">Its id.</param>
/// <param name="Typed">What it shows.</param>
/// <param name="Changes">What that means, as --set takes them.</param>
internal sealed record Move(string Control, string Typed, IReadOnlyList<string> Changes);

internal sealed record Subgroup(string Column, string Level);

/// <summary>What is asked of a fit, beyond its own analysis.</summary>
/// <param name="Run">The fit's name; null for the newest.</param>
/// <param name="Moves">The controls that have been moved.</param>
/// <param name="Subgroup">Null for everyone.</param>
internal sealed record Question(string? Run, IReadOnlyList<Move> Moves, Subgroup? Subgroup)
{
    public bool IsEmpty() => Moves.Count == 0 && Subgroup is null;

    public string? TypedIn(string control) => Moves.FirstOrDefault(move => move.Control == control)?.Typed;

    /// <summary>A move without changes puts its control back.</summary>
    public Question With(Move move) =>
        this with
        {
            Moves =
            [
                .. Moves.Where(each => each.Control != move.Control),
                .. move.Changes.Count > 0 ? [move] : (Move[])[],
            ],
        };

    /// <summary>For the whole trial, with any subgroups beside it.</summary>
    public List<string> Changes() =>
        [
            .. Moved(),
            .. Subgroup is null ? [] : (string[])[$"economics.subgroups+={AnalysisText.Quote(Subgroup.Column)}"],
        ];

    /// <summary>A scenario has one row of results, so there a subgroup becomes the only people who are summarised.</summary>
    public List<string> AsScenario(AnalysisText analysis)
    {
        if (Subgroup is not var (column, level))
        {
            return [.. Moved()];
        }

        var name = KeyPaths.Unused("subgroup", analysis.Names("data.derive"));
        var test = $"[{column}] = {(Typing.IsNumber(level) ? level : $"'{level.Replace("'", "''")}'")}";
        var within = analysis.Word("economics.only") is { } only ? $"[{only}] and {test}" : test;
        string[] alone = analysis.Value("economics.subgroups") is null ? [] : ["economics.subgroups="];
        return [.. Moved(), $"data.derive.{name}={AnalysisText.Quote(within)}", $"economics.only={name}", .. alone];
    }

    private IEnumerable<string> Moved() => Moves.SelectMany(move => move.Changes).Distinct();
}
