using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;

namespace PmProd.Client.Output;

/// <summary>Tells the places that belong to a store of studies, whether or not it is the one that the command uses.</summary>
internal static class StoreFiles
{
    private const string Database = SqliteDatabase.FileName;

    private static readonly HashSet<string> DatabaseFiles =
        new([Database, $"{Database}-wal", $"{Database}-shm", $"{Database}-journal"], StringComparer.OrdinalIgnoreCase);

    public static bool Include(string realPath)
    {
        var file = new FileInfo(realPath);
        var folder = file.Directory!;
        return DatabaseFiles.Contains(file.Name)
            || (folder.Name == FileClaims.Subfolder && HoldsStore(folder.Parent!))
            || (HoldsStore(folder) && !IsShared(folder))
            || SqliteSchema.IsStore(file);
    }

    private static bool HoldsStore(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, Database));

    // With "--data ." the store lies among the user's own files, and outputs belong there too.
    private static bool IsShared(DirectoryInfo folder) =>
        folder.Name != SiloOptions.DefaultDataFolder
        && (RealPath.AreSame(folder.FullName, ".")
            || folder.EnumerateFileSystemInfos().Any(entry => !DatabaseFiles.Contains(entry.Name) && entry.Name != FileClaims.Subfolder));
}
