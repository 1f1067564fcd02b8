using System.Text.Json.Nodes;
using PmProd.Model.Parameters;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Silo.Page;

/// <summary>A log sent as a request's body, with the options of <c>pmprod fit</c> in the query string. Nothing of it is kept.</summary>
internal sealed record UploadedLog(InputFile File, LogOptions Options)
{
    // Rows take many times the room of their text.
    private const int BytesPerByte = 40;

    public long MemoryNeeded => (long)File.Bytes.Length * BytesPerByte;

    public static async ValueTask<UploadedLog?> BindAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var file = new InputFile(Fact.Clip(query["file"].ToString()), await RequestBody.ReadAsync(context, Table.MostMegabytes));
        return new UploadedLog(file, LogOption.Read(option => [.. query[option.Name].OfType<string>()]));
    }

    public FitOutcome Fit(CancellationToken cancellation)
    {
        var columns = Titles();
        try
        {
            var log = LogFit.Of(File, Options, cancellation);
            return new FitOutcome(columns) { Fit = FitView.Of(File.Name, log), Draft = DraftOf(log), LacksUnit = log.Unit is null };
        }
        catch (InputException refusal)
        {
            return new FitOutcome(columns) { Refusal = refusal.Message };
        }
    }

    private static JsonObject DraftOf(LogFit log)
    {
        var draft = ToJson(YamlReader.ReadFile(StudyLines.Of(log), "fit")).AsObject();

        // The form asks for rates, so a period that the user did not give is better left to the product.
        if (log.Period is null)
        {
            draft["model"]!.AsObject().Remove(ModelKeys.Period.Name);
        }

        return draft;
    }

    private static JsonNode ToJson(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)ToJson(entry.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
        _ => ((TextNode)node).Text,
    };

    private IReadOnlyList<string> Titles()
    {
        try
        {
            return [.. LogTable.TableOf(File, Options, []).Titles.Select(title => title.Text).Where(title => title != "")];
        }
        catch (InputException)
        {
            // The fit meets the same fault, and reports it.
            return [];
        }
    }
}

/// <summary>A fit, or why there is none. A refusal is an answer here, because the reader goes on to mend it on the page.</summary>
/// <param name="Columns">The titles of the log's columns, to choose from.</param>
internal sealed record FitOutcome(IReadOnlyList<string> Columns)
{
    public FitView? Fit { get; init; }

    /// <summary>What the fit gives of a study file.</summary>
    public JsonObject? Draft { get; init; }

    public bool LacksUnit { get; init; }

    public string? Refusal { get; init; }
}
