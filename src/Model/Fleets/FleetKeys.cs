using PmProd.Model.Parameters;

namespace PmProd.Model.Fleets;

/// <summary>The keys of a study file's <c>fleet</c>.</summary>
internal static class FleetKeys
{
    public const string Machines = "fleet.machines";

    /// <summary>It is kept on the fleet's common model, so that it is swept, sampled, listed and set as a model key is.</summary>
    public static readonly NumberKey Crews = new(
        "fleet.crews", "crews", "How many PMs and repairs can go on at once.", Unit.None, new NumberRange(1, 1_000_000, Whole: true),
        m => m.Crews, (m, v) => m with { Crews = v })
    { Required = true };
}
