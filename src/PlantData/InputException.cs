namespace PmProd.Studies;

/// <summary>Something that the user gave is wrong. The message names the place and the cause.</summary>
internal sealed class InputException(string cause, string? source = null, int? line = null)
    : Exception(source is null ? cause : line is null ? $"{source}: {cause}" : $"{source}:{line}: {cause}")
{
    public string Cause { get; } = cause;

    /// <summary>The file or option at fault.</summary>
    public string? Place { get; } = source;

    public int? Line { get; } = line;
}
