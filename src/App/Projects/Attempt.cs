namespace GpuCea.App.Projects;

/// <summary>Turns whatever goes wrong in a step into errors to show, so that no failure ends a page or the app.</summary>
internal static class Attempt
{
    /// <returns>None where it went well.</returns>
    public static IReadOnlyList<Finding> To(Action step)
    {
        try
        {
            step();
            return [];
        }
        catch (Exception failure)
        {
            return Product.Explain(failure);
        }
    }

    public static (T? Value, IReadOnlyList<Finding> Errors) ToGet<T>(Func<T> step)
    {
        T? value = default;
        var errors = To(() => value = step());
        return (value, errors);
    }
}
