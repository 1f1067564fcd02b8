using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Silo.Api;

/// <summary>A study file sent as a request's body. It is read from that text alone, so it cannot make the server open a file.</summary>
internal sealed record PostedStudy(Study Study)
{
    /// <summary>
    /// What <see cref="StudyFile.Write"/> writes: plain JSON, which an inlined scenario list can make larger than a study file.
    /// </summary>
    public const string CompleteMediaType = "application/vnd.pmprod.study+json";

    public const int CompleteMegabytes = 64;

    public static async ValueTask<PostedStudy?> BindAsync(HttpContext context)
    {
        var study = context.Request.GetTypedHeaders().ContentType?.MediaType == CompleteMediaType
            ? StudyFile.Read(await RequestBody.ReadTextAsync(context, CompleteMegabytes))
            : StudyFile.Parse(await RequestBody.ReadTextAsync(context), RequestBody.Name);
        var name = QueryParameters.Read<Naming>(context.Request.Query).Name;
        return new PostedStudy(name is null ? study : study with { Name = StudyName.Check(name) });
    }

    private sealed record Naming(string? Name = null);
}
