using Microsoft.AspNetCore.Http.Features;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>A study file sent as a request's body. It is read from that text alone, so it cannot make the server open a file.</summary>
internal sealed record PostedStudy(Study Study)
{
    /// <summary>What <see cref="StudyFile.Write"/> writes: plain JSON, which an inlined scenario list can make larger than a study file.</summary>
    public const string CompleteMediaType = "application/vnd.pmprod.study+json";

    public const int CompleteMegabytes = 64;

    public static async ValueTask<PostedStudy?> BindAsync(HttpContext context)
    {
        var study = context.Request.GetTypedHeaders().ContentType?.MediaType == CompleteMediaType
            ? StudyFile.Read(await RequestBody.ReadTextAsync(context, CompleteMegabytes))
            : StudyFile.Parse(await RequestBody.ReadTextAsync(context), RequestBody.Name);
        var name = context.Request.Query[StudyAddress.Parameter];
        return new PostedStudy(name is [{ Length: > 0 } given] ? study with { Name = StudyName.Check(given) } : study);
    }
}

/// <summary>The model of a posted study file, changed by each <c>set=KEY=VALUE</c> in the query string.</summary>
internal sealed record PostedModel(Machine Machine)
{
    public const string Parameter = "set";

    public static async ValueTask<PostedModel?> BindAsync(HttpContext context)
    {
        var written = StudyFile.Parse(await RequestBody.ReadTextAsync(context), RequestBody.Name).Model;
        var machine = ModelSetting.Apply(written, context.Request.Query[Parameter].OfType<string>());
        Solver.CheckSize(machine);
        return new PostedModel(machine);
    }
}

internal static class RequestBody
{
    /// <summary>What messages call the posted text, and so the name of a study that gives none.</summary>
    public const string Name = "study";

    /// <summary>The body in whatever encoding a file on disk may have. One past the limit is refused before it is read, if its length is declared.</summary>
    public static async Task<string> ReadTextAsync(HttpContext context, int megabytes = StudyLimits.FileMegabytes)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = megabytes << 20;
        using var bytes = new MemoryStream();
        try
        {
            await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new BadHttpRequestException($"the request's body is larger than the limit of {megabytes} MB", error.StatusCode);
        }

        using var text = new InputFile(Name, bytes.ToArray()).OpenText(null, [], "send it as UTF-8");
        return await text.ReadToEndAsync(context.RequestAborted);
    }
}
