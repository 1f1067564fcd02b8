namespace PmProd.Studies;

/// <summary>Something that the user gave is wrong. The message names the place and the cause.</summary>
public sealed class InputException(string cause, string? source = null, int? line = null)
    : Exception(source is null ? cause : line is null ? $"{source}: {cause}" : $"{source}:{line}: {cause}")
{
    /// <summary>The message without its place.</summary>
    public string Cause { get; } = cause;

    /// <summary>The file or option at fault.</summary>
    public string? Place { get; } = source;

    /// <summary>The line of that file, from 1.</summary>
    public int? Line { get; } = line;
}
