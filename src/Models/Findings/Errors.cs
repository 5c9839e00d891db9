using static System.FormattableString;

namespace GpuCea;

/// <summary>
/// Gathers the errors of steps that do not depend on one another, so that the user hears of them all at once.
/// </summary>
internal sealed class Errors
{
    // One slip, such as a wrong layout, can put an error on every row.
    private const int MostAlike = 5;
    private const int Most = 100;

    private readonly List<Finding> found = [];
    private readonly HashSet<Finding> seen = [];
    private readonly Dictionary<(string Code, Place Column), int> counts = [];

    public bool Any => found.Count > 0;

    /// <summary>Each item's result; or else the errors of all those that fail.</summary>
    public static List<TResult> Each<T, TResult>(IEnumerable<T> items, Func<T, TResult> step)
    {
        var errors = new Errors();
        var results = new List<TResult>();
        foreach (var item in items)
        {
            errors.Try(() => results.Add(step(item)));
        }

        errors.ThrowIfAny();
        return results;
    }

    /// <summary>Takes every step, and then throws the errors of any that failed.</summary>
    public static void All(params IEnumerable<Action> steps)
    {
        var errors = new Errors();
        foreach (var step in steps)
        {
            errors.Try(step);
        }

        errors.ThrowIfAny();
    }

    /// <summary>Returns whether the step succeeded.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InputException error)
        {
            Add(error);
            return false;
        }
    }

    /// <summary>Null where the step failed.</summary>
    public T? Try<T>(Func<T> step)
        where T : class?
    {
        T? result = null;
        Try(() =>
        {
            result = step();
        });
        return result;
    }

    public void Add(InputException error)
    {
        foreach (var finding in error.Findings.Where(finding => !seen.Contains(finding)))
        {
            if (finding.Row is null || IsAmongFirst(finding.Kind, finding.Place))
            {
                seen.Add(finding);
                found.Add(finding);
            }
        }
    }

    /// <summary>
    /// As <see cref="Add(InputException)"/> for a cell, whose error is not even made once its column has had several.
    /// </summary>
    public void Add(FindingKind kind, Place column, Func<InputException> error)
    {
        if (counts.GetValueOrDefault((kind.Code, column)) < MostAlike)
        {
            Add(error());
        }
        else
        {
            counts[(kind.Code, column)]++;
        }
    }

    public void ThrowIfAny()
    {
        if (Any)
        {
            throw Exception();
        }
    }

    /// <summary>An analysis file's errors come in the order of their lines.</summary>
    public InputException Exception()
    {
        var untold = counts
            .Where(alike => alike.Value > MostAlike)
            .Select(alike =>
                Codes
                    .Named(alike.Key.Code)!
                    .At(
                        alike.Key.Column,
                        Invariant($"there are {alike.Value - MostAlike:N0} more errors like these in the column.")
                    )
            );
        List<Finding> all = [.. found.OrderBy(error => error.Line ?? int.MaxValue), .. untold];
        return new InputException(
            all.Count <= Most
                ? all
                : [.. all.Take(Most), Codes.BadInput.Says(Invariant($"There are {all.Count - Most:N0} more errors."))]
        );
    }

    private bool IsAmongFirst(FindingKind kind, Place place)
    {
        var alike = (kind.Code, place with { Row = null });
        counts[alike] = counts.GetValueOrDefault(alike) + 1;
        return counts[alike] <= MostAlike;
    }
}
