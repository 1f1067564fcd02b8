namespace PmProd.Client.Output;

/// <summary>Where a path leads once every symbolic link on the way is followed. The file itself need not exist.</summary>
internal static class RealPath
{
    /// <summary>Linux's own limit, which ends a loop of links.</summary>
    private const int MostLinks = 40;

    public static string Of(string path) => Follow(Path.GetFullPath(path), MostLinks);

    public static bool AreSame(string first, string second) =>
        Of(first).Equals(Of(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string Follow(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Follow(parent, linksLeft);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return entry.LinkTarget is not { } target ? entry.FullName
            : linksLeft > 0 ? Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), linksLeft - 1)
            : throw new IOException($"{path} is a link that leads in a circle");
    }
}
