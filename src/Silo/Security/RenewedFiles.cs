using PmProd.Studies;

namespace PmProd.Silo.Security;

/// <summary>What is made of some files, made again when they change, as a certificate's do when it is renewed.</summary>
internal sealed class RenewedFiles<T>
{
    private readonly Lock sync = new();
    private readonly string[] paths;
    private readonly Func<T> load;
    private readonly Action<InputException> refused;
    private string[] contents;
    private T value;

    /// <param name="paths">The files.</param>
    /// <param name="load">Reads them, or throws an <see cref="InputException"/>.</param>
    /// <param name="refused">Is told of changed files that cannot be used. The last good ones then stay in use.</param>
    public RenewedFiles(string[] paths, Func<T> load, Action<InputException> refused)
    {
        this.paths = paths;
        this.load = load;
        this.refused = refused;
        contents = Contents();
        value = load();
    }

    public T Current()
    {
        lock (sync)
        {
            var now = Contents();
            if (!now.SequenceEqual(contents))
            {
                contents = now;
                Reload();
            }

            return value;
        }
    }

    // Kubernetes swaps a secret's files by a link further up their path, so their own times say nothing.
    private string[] Contents() => Array.ConvertAll(paths, path =>
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    });

    private void Reload()
    {
        try
        {
            value = load();
        }
        catch (InputException error)
        {
            refused(error);
        }
    }
}
