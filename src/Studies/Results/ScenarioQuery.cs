using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Studies.Designs;
using PmProd.Studies.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Studies;

/// <summary>One scenario of a study, with its curve.</summary>
internal sealed record ScenarioQuery(int Number) : StudyQuery<ScenarioAnswer>
{
    internal async Task<ScenarioAnswer> ReadAsync(IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;
        if (Number < 0 || Number >= design.Count)
        {
            throw new ServiceException(
                ServiceFault.NotFound,
                $"{results.Study.Name} has no scenario {Number}; its scenarios are numbered 0 to {design.Count - 1}");
        }

        await foreach (var block in results.ReadAsync(
            new ResultSelection(RowColumns.ResultNames, Warnings: true, Curves: true, From: Number), cancellation))
        {
            var row = Number - block.First;
            if (row < 0)
            {
                break;
            }

            if (row < block.Count)
            {
                return ScenarioAnswer.At(design, block, row);
            }
        }

        return ScenarioAnswer.Pending(design, Number);
    }
}

/// <summary>One scenario of a study: its inputs and its result.</summary>
/// <param name="Scenario">The scenario's number.</param>
/// <param name="Label">The user's name for it, if any.</param>
/// <param name="Inputs">The value of each input that the study varies.</param>
/// <param name="Status"><c>ok</c>, <c>failed</c>, or <c>pending</c> while the study has not reached it.</param>
/// <param name="Error">Why it failed, if it did.</param>
/// <param name="Result">Its result, if it was solved.</param>
public sealed record ScenarioAnswer(
    int Scenario, string? Label, IReadOnlyDictionary<string, InputValue> Inputs, string Status, string? Error, ScenarioResult? Result)
{
    internal static ScenarioAnswer Pending(Design design, int number)
    {
        var inputs = design.Factors.Index()
            .ToDictionary(factor => factor.Item.Name, factor => InputValue.Of(factor.Item, design.Value(number, factor.Index)));
        return new ScenarioAnswer(number, design.Label(number), inputs, "pending", null, null);
    }

    /// <summary>A row of a block that has every result field, the warnings and the curves.</summary>
    internal static ScenarioAnswer At(Design design, ResultBlock block, int row)
    {
        var error = block.Errors[row];
        var result = error is not null ? null
            : design.Fleet is null ? ResultAt(design, block, row)
            : FleetFields.Completed(ResultAt(design, block, row), (int)FleetKeys.Crews.Of(design.MachineAt(block.First + row)));
        return Pending(design, block.First + row) with { Status = RowColumns.StatusOf(error), Error = error, Result = result };
    }

    /// <summary>The form that users get: the result's fields at top level, after the scenario's number, inputs and status.</summary>
    internal JsonObject ToJson()
    {
        var json = Result is null ? [] : Result.Fleet is not null ? FleetJson.Write(Result) : ResultJson.Write(Result);
        json.Insert(0, RowColumns.Scenario, Scenario);
        json.Insert(1, RowColumns.Label, Label);
        json.Insert(2, "inputs", new JsonObject(Inputs.Select(input => KeyValuePair.Create(input.Key, input.Value?.ToJson()))));
        json.Insert(3, RowColumns.Status, Status);
        json.Insert(4, RowColumns.Error, Error);
        return json;
    }

    private static ScenarioResult ResultAt(Design design, ResultBlock block, int row) => design.Fields.Aggregate(
        new ScenarioResult
        {
            ControlLimits = block.Curves![row] ?? new([], []),
            CalendarLimits = block.CalendarLimits?[row],
            Warnings = block.Warnings![row],
        },
        (result, field) => field.Set(result, block.Columns[field.Name][row] is var value && double.IsNaN(value) ? null : value));
}
