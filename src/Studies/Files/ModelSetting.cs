using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>
/// Changes a machine by a key and a value as typed, such as <c>life.shape</c> and <c>3</c>. The result may be impossible.
/// </summary>
internal static class ModelSetting
{
    private static readonly Place Option = new("--set");

    public static Machine Apply(Machine machine, string key, string value) =>
        Apply(machine, KeyPath.Find(key, new Place(key)), value, new Place(key));

    /// <summary>Applies each <c>KEY=VALUE</c> of the command line.</summary>
    public static Machine Apply(Machine machine, IEnumerable<string> sets)
    {
        var parsed = sets.Select(Split).ToList();
        KeyPath.CheckDistinct(parsed.Select(set => (set.Path, Option)));
        return parsed.OrderBy(set => set.Path.Precedence).Aggregate(machine, (changed, set) => Apply(changed, set.Path, set.Value, Option));
    }

    private static (KeyPath Path, string Value) Split(string set) =>
        set.Split('=', 2) is [var key, var value]
            ? (KeyPath.Find(key, Option), value)
            : throw Option.Error($"{Suggestion.Quote(set)} must be KEY=VALUE, such as life.shape=3");

    private static Machine Apply(Machine machine, KeyPath path, string value, Place place) =>
        path.AppliesTo(machine)
            ? SettingReader.Read(path, new TextNode(place, value.Trim()), machine).Apply(machine)
            : throw place.Error(path.Misfit(machine).Message);
}
