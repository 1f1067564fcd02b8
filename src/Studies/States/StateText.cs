using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.States;

/// <summary>Reads a state from what was typed for each of its parts, on a command line or in a row of a file.</summary>
internal static class StateText
{
    private static readonly Dictionary<string, MachineStatus> Statuses = new()
    {
        ["up"] = MachineStatus.Up,
        ["failed"] = MachineStatus.Failed,
        ["in pm"] = MachineStatus.InPm,
        ["in repair"] = MachineStatus.InRepair,
    };

    private static readonly Dictionary<string, MachineStatus> Synonyms = new()
    {
        ["running"] = MachineStatus.Up,
        ["idle"] = MachineStatus.Up,
        ["ok"] = MachineStatus.Up,
        ["broken"] = MachineStatus.Failed,
        ["pm"] = MachineStatus.InPm,
        ["repair"] = MachineStatus.InRepair,
    };

    /// <param name="part">The text of <c>stock</c>, <c>age</c>, <c>level</c>, <c>reading</c>, <c>at</c> and so on; null if absent.</param>
    /// <exception cref="InputException">Its place is the part at fault.</exception>
    public static CurrentState Read(Func<string, string?> part)
    {
        var status = part("status") is { } word ? Status(word) : MachineStatus.Up;
        var stock = Number("stock") ?? (status == MachineStatus.Up
            ? throw new InputException("the units in stock are needed; below 0 is backlog", "stock")
            : 0);
        int? level = Number("level") switch
        {
            null => null,
            { } whole when double.IsInteger(whole) && Math.Abs(whole) < int.MaxValue => (int)whole,
            { } other => throw new InputException($"{Phrase.Number(other)} is not a whole level", "level"),
        };
        return new CurrentState(stock, part("age"), level, Number("reading"), part("at"), status, part("spent"));

        double? Number(string name) => part(name) is not { } text ? null
            : StateOnGrid.Amount(name, text) is var amount && (amount.Unit is null || (amount.Unit, name) is (Unit.Items, "stock"))
                ? amount.Value
            : throw new InputException($"{Suggestion.Quote(text)} must be a number without a unit", name);
    }

    private static MachineStatus Status(string word) =>
        Suggestion.Match(word, Synonyms.Keys) is { } synonym
            ? Synonyms[synonym]
            : Statuses[Suggestion.Choose("status", word, Statuses.Keys, cause => new InputException(cause, "status"))];
}
