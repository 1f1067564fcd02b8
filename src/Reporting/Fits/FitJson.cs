using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Results;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Fits;

/// <summary>A log's fits as JSON: the best fit's fields at top level, and each key's ranking under the key's name.</summary>
internal static class FitJson
{
    private const int MostLines = 1000;

    public static JsonObject Write(LogFit log)
    {
        var wording = new FitWording(log);
        var json = log.Condition is { } condition
            ? Write(condition, wording)
            : log.Demand is { } demand ? Write(demand) : Write(log.Keys[0].Fits[0]);
        json["key"] = log.Condition is not null
            ? FitSettings.Condition
            : log.Demand is not null ? FitSettings.Demand : log.Keys[0].Key.Name;
        json["unit"] = log.Unit is { } unit ? Phrase.UnitName(new Machine(), unit) : null;
        json["confidence"] = log.Confidence;
        foreach (var key in log.Keys)
        {
            json[key.Key.Name] = Write(key, wording);
        }

        if (log.Groups is { } groups)
        {
            json["groups"] = Write(groups);
        }

        json["practice"] = log.Practice is { } practice
            ? new JsonObject { [log.Condition is null ? "pm_age" : "pm_reading"] = practice.PmAt, ["pms"] = practice.Pms }
            : null;
        json["rows"] = Write(log.Rows);
        json["columns"] = JsonSerializer.SerializeToNode(log.Reading, ProductJson.Options);
        json["study"] = StudyLines.Of(log);
        json["warnings"] = ResultJson.Texts(CaveatWording.Warnings(log));
        return json;
    }

    private static JsonObject Write(KeyFit key, FitWording wording)
    {
        var json = key.Fits.Count > 0
            ? Write(key.Fits[0])
            : new JsonObject { [KeyPath.TypeField] = DistributionTypes.Fixed.Name, ["value"] = key.Sample.Ends.Keys.Single() };
        json["summary"] = wording.Summary(key);
        json["observed"] = key.Sample.EndCount;
        json["censored"] = key.Sample.Count - key.Sample.EndCount;
        json["observed_mean"] = key.Sample.MeanEnd;
        json["fits"] = new JsonArray([.. key.Fits.Select(Write)]);
        if (key.Renewal is { } test)
        {
            json["renewal"] =
                new JsonObject
                {
                    ["contradicted"] = test.IsContradicted,
                    ["trend_p"] = Finite(test.Trend),
                    ["carryover_p"] = test.Carryover
                };
        }

        return json;
    }

    private static JsonObject Write(Fit fit)
    {
        var json = Write(fit.Distribution.Type.Name, [.. fit.Estimates, .. fit.Restores]);
        json["log_likelihood"] = fit.LogLikelihood;
        json["aic"] = fit.Aic;
        json["interval_method"] = FitSettings.Methods[(int)fit.Method];
        return json;
    }

    private static JsonObject Write(string type, Estimate[] estimates)
    {
        var json = new JsonObject { [KeyPath.TypeField] = type };
        foreach (var estimate in estimates)
        {
            json[estimate.Name] = estimate.Value;
        }

        json["intervals"] = new JsonObject(
            estimates.Select(each => KeyValuePair.Create(each.Name, (JsonNode?)new JsonArray(Finite(each.Low), Finite(each.High)))));
        return json;
    }

    private static JsonObject Write(GroupFits groups) => new()
    {
        ["column"] = groups.Column,
        ["p"] = groups.PValue,
        ["fits"] = new JsonArray([.. groups.Groups.Select(group =>
        {
            var json = Labelled(group.Label, group.Fit is { } fit ? Write(fit) : []);
            json["observed"] = group.Sample.EndCount;
            json["censored"] = group.Sample.Count - group.Sample.EndCount;
            return json;
        })]),
    };

    private static JsonObject Write(GammaProcess process)
    {
        var json = Write("gamma", [process.Mean, process.Sd]);
        json["noise"] = process.Noise;
        json["log_likelihood"] = process.LogLikelihood;
        return json;
    }

    private static JsonObject Write(ConditionFit condition, FitWording wording)
    {
        var json = Write(condition.Process);
        json["from"] = condition.From;
        json["fails_at"] = condition.FailsAt;
        json["readings"] = condition.Runs.Sum(run => run.Readings.Count);
        json["runs"] = condition.Runs.Count;
        json["summary"] = wording.Summary(condition);
        if (condition.Groups.Count > 0)
        {
            json["groups"] =
                new JsonObject
                {
                    ["fits"] = new JsonArray(
                    [.. condition.Groups.Select(group => Labelled(group.Label, Write(group.Process)))])
                };
        }

        return json;
    }

    private static JsonObject Write(DemandHistory demand)
    {
        var fit = demand.Fit;
        var json = Write(demand.Type is { } type ? FitWording.Name(type) : DistributionTypes.Fixed.Name, [fit.Mean, fit.Sd]);
        json["log_likelihood"] = fit.Types.FirstOrDefault(each => each.Type == demand.Type)?.LogLikelihood;
        json["step"] = demand.Step?.ToString();
        json["steps"] = demand.Steps.Count;
        json["calendar"] = fit.Cycle.Count == 1 ? null : new JsonArray(
            [.. fit.Cycle.Select(
                (slot, i) => new JsonObject { ["from"] = FitWording.SlotName(demand, i), ["mean"] = slot.Mean, ["sd"] = slot.Sd })]);
        json["correlation"] = fit.Correlation;
        json["independent"] = fit.IsIndependent;
        json["fits"] = new JsonArray([.. fit.Types.Select(
            each =>
                new JsonObject { [KeyPath.TypeField] = FitWording.Name(each.Type), ["log_likelihood"] = each.LogLikelihood,
                    ["aic"] = each.Aic })]);
        json["summary"] = FitWording.Summary(demand);
        return json;
    }

    private static JsonObject Write(RowAccount rows) => new()
    {
        ["read"] = rows.Read,
        ["used"] = rows.Used,
        ["joined"] = rows.Joined,
        ["dropped"] = rows.Dropped,
        ["reasons"] = new JsonArray([.. rows.Groups.Select(group => new JsonObject
        {
            ["code"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(group.Fate.ToString()),
            ["reason"] = CaveatWording.Reason(group.Fate),
            ["joined"] = group.IsJoined,
            ["count"] = group.Lines.Count,
            ["lines"] = new JsonArray([.. group.Lines.Order().Take(MostLines).Select(line => JsonValue.Create(line))]),
        })]),
    };

    private static JsonObject Labelled(string label, JsonObject json)
    {
        json.Insert(0, "label", label);
        return json;
    }

    private static JsonValue? Finite(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;
}
