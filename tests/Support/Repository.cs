namespace PmProd.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    private static string FindRoot(DirectoryInfo folder) =>
        Path.Exists(Path.Combine(folder.FullName, "PmProd.sln"))
            ? folder.FullName
            : FindRoot(folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout."));
}
