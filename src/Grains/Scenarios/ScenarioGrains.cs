using PmProd.Grains.Interfaces.Contracts;

namespace PmProd.Grains.Scenarios;

/// <summary>Finds scenarios' grains. Orleans would work out their types by reflection for each, which costs more than the call.</summary>
internal sealed class ScenarioGrains(IGrainFactory grains)
{
    private readonly GrainReference any = (GrainReference)grains.GetGrain<IScenarioGrain>("any");

    public IScenarioGrain this[string key] => (IScenarioGrain)grains.GetGrain(GrainId.Create(any.GrainId.Type, key), any.InterfaceType);
}
