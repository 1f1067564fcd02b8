using Microsoft.AspNetCore.Http.Features;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.States;

namespace PmProd.Silo.Api;

/// <summary>A study file and its file of states, posted as a form. Each <c>set=KEY=VALUE</c> changes the model.</summary>
internal sealed record PostedStates(Study Study, IReadOnlyList<string> Sets, IReadOnlyList<StateRow> Rows, List<string> Notes)
{
    public const string StatePart = "state";

    private const int Megabytes = 2 * StudyLimits.FileMegabytes;
    private const string Wanted = $"post a form with the two files {RequestBody.Name} and {StatePart}";

    public static async ValueTask<PostedStates?> BindAsync(HttpContext context)
    {
        var form = await ReadFormAsync(context);
        List<string> notes = [];
        using var text = (await PartAsync(form, RequestBody.Name)).OpenText(null, notes, "send it as UTF-8");
        var study = StudyFile.Parse(await text.ReadToEndAsync(), RequestBody.Name);
        var sets = context.Request.Query[PostedModel.Parameter].OfType<string>();
        return new PostedStates(study, [.. sets], StateFile.Read(await PartAsync(form, StatePart), notes), notes);
    }

    private static async Task<IFormCollection> ReadFormAsync(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Megabytes << 20;
        try
        {
            // A silo's own disk may be read-only, so nothing is buffered there.
            return context.Request.HasFormContentType
                ? await context.Request.ReadFormAsync(new FormOptions { MemoryBufferThreshold = Megabytes << 20 }, context.RequestAborted)
                : throw new InputException(Wanted);
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException($"the form cannot be read; {Wanted}");
        }
    }

    private static async Task<InputFile> PartAsync(IFormCollection form, string name)
    {
        if (form.Files.GetFile(name) is not { } file)
        {
            return form[name] is [{ } text]
                ? new InputFile(name, System.Text.Encoding.UTF8.GetBytes(text))
                : throw new InputException($"the form has no {name}; {Wanted}");
        }

        using var bytes = new MemoryStream();
        await file.CopyToAsync(bytes);
        return new InputFile(name, bytes.ToArray());
    }
}
