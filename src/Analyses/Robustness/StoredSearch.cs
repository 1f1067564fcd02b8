using System.Text.Json;
using System.Text.Json.Serialization;
using PmProd.Studies;
using PmProd.Studies.Storage;

namespace PmProd.Analyses.Robustness;

/// <summary>A search as the store keeps it. Its parts are JSON, so renaming a property of one needs a new format version.</summary>
/// <param name="Study">The revision that it is about, as <c>name@2</c>.</param>
/// <param name="Status">How far it has come, or its result.</param>
/// <param name="Search">What it needs to go on; null before it is planned and after it has ended.</param>
internal sealed record StoredSearch(string Study, RobustStatus Status, RobustSearch? Search)
{
    private static readonly StoredFormat Format = new("the search for one policy", Version: 2);

    [JsonIgnore]
    public bool IsRunning => Status.State == StudyState.Running;

    public static StoredSearch? Read(byte[]? bytes) => bytes is null ? null : Format.Read(bytes, reader =>
    {
        try
        {
            return JsonSerializer.Deserialize<StoredSearch>(reader.ReadString(), ProductJson.Options);
        }
        catch (JsonException error)
        {
            throw new FormatException(error.Message, error);
        }
    });

    /// <summary>Its status when nothing is working on it.</summary>
    public RobustStatus StatusAtRest() => IsRunning ? In(StudyState.Interrupted).Status : Status;

    public StoredSearch In(StudyState state) => this with { Status = Status with { State = state } };

    public byte[] Write() => Format.Write(writer => writer.Write(JsonSerializer.Serialize(this, ProductJson.Options)));
}
