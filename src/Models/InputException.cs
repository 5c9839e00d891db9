namespace GpuCea;

/// <summary>Something the user gave cannot be used. The message names the file, the place and the remedy.</summary>
/// <param name="message">What to tell the user.</param>
public sealed class InputException(string message) : Exception(message);
