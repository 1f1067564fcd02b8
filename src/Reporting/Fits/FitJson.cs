using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>A log's fits as JSON: the best fit's fields at top level, and each key's ranking under the key's name.</summary>
internal static class FitJson
{
    public static JsonObject Write(LogFit log)
    {
        var wording = new FitWording(log);
        var json = Write(log.Keys[0].Fits[0]);
        json["key"] = log.Keys[0].Key.Name;
        json["unit"] = log.Unit is { } unit ? Phrase.UnitName(new Machine(), unit) : null;
        json["confidence"] = log.Confidence;
        foreach (var key in log.Keys)
        {
            var best = key.Fits.Count > 0
                ? Write(key.Fits[0])
                : new JsonObject { ["type"] = DistributionTypes.Fixed.Name, ["value"] = key.Sample.Ends.Keys.Single() };
            best["summary"] = wording.Summary(key);
            best["observed"] = key.Sample.EndCount;
            best["censored"] = key.Sample.Count - key.Sample.EndCount;
            best["fits"] = new JsonArray([.. key.Fits.Select(Write)]);
            json[key.Key.Name] = best;
        }

        json["columns"] = JsonSerializer.SerializeToNode(log.Reading, ProductJson.Options);
        json["study"] = wording.StudyLines();
        json["warnings"] = ResultJson.Texts(log.Warnings);
        return json;
    }

    private static JsonObject Write(Fit fit)
    {
        var json = new JsonObject { [KeyPath.TypeField] = fit.Distribution.Type.Name };
        foreach (var estimate in fit.Estimates)
        {
            json[estimate.Name] = estimate.Value;
        }

        json["log_likelihood"] = fit.LogLikelihood;
        json["aic"] = fit.Aic;
        json["intervals"] = new JsonObject(
            fit.Estimates.Select(each => KeyValuePair.Create(each.Name, (JsonNode?)MachineJson.Write([each.Low, each.High]))));
        return json;
    }
}
