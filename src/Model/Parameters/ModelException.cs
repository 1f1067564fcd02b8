namespace PmProd.Model;

/// <summary>A machine that is impossible or past a limit. The message is written for the user.</summary>
/// <param name="key">The model key at fault, such as <c>life.shape</c>; null if no single key is.</param>
/// <param name="message">The cause, and the remedy where there is one.</param>
public sealed class ModelException(string? key, string message) : Exception(message)
{
    /// <summary>The model key at fault, such as <c>life.shape</c>; null if no single key is.</summary>
    public string? Key { get; } = key;
}
