using Microsoft.AspNetCore.Http.Features;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.Silo.Api;

internal static class RequestBody
{
    /// <summary>What messages call the posted text, and so the name of a study that gives none.</summary>
    public const string Name = "study";

    /// <summary>The body in whatever encoding a file on disk may have.</summary>
    public static async Task<string> ReadTextAsync(HttpContext context, int megabytes = StudyLimits.FileMegabytes)
    {
        using var text = new InputFile(Name, await ReadAsync(context, megabytes)).OpenText(null, [], "send it as UTF-8");
        return await text.ReadToEndAsync(context.RequestAborted);
    }

    /// <summary>A body past the limit is refused before it is read, if its length is declared.</summary>
    public static async Task<byte[]> ReadAsync(HttpContext context, int megabytes)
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

        return bytes.ToArray();
    }
}
