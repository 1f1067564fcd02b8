namespace PmProd.Grains.Studies;

/// <summary>A revision's id: a version 7 UUID, which starts with the time when it was made.</summary>
internal static class RevisionId
{
    public static string New(DateTimeOffset now) => Guid.CreateVersion7(now).ToString("N");

    public static DateTimeOffset Made(string id) => DateTimeOffset.FromUnixTimeMilliseconds(Convert.ToInt64(id[..12], fromBase: 16));
}
