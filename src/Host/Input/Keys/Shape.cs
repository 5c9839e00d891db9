using GpuCea.Input.Settings;

namespace GpuCea.Input.Keys;

/// <summary>A key's type and bounds.</summary>
/// <param name="Schema">Gives them as the members of a JSON Schema, without the braces.</param>
internal abstract record Shape(Func<string> Schema);

/// <summary>A type of key, with its way from the file and back.</summary>
/// <param name="Schema">As <see cref="Shape.Schema"/>.</param>
/// <param name="Read">The value of a key that the section has; or else it throws the section's error.</param>
/// <param name="Write">What reads as the value again; null where leaving the key out does.</param>
internal sealed record Shape<T>(Func<string> Schema, Func<Section, string, T> Read, Func<T, Setting?> Write)
    : Shape(Schema)
{
    /// <summary>The same, refusing a value for which <paramref name="fault"/> has something to say.</summary>
    public Shape<T> Unless(Func<T, string?> fault) =>
        this with
        {
            Read = (section, key) =>
                Read(section, key) is var value && fault(value) is { } message
                    ? throw section.Error(key, message)
                    : value,
        };
}
