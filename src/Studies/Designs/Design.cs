using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Studies.Fleets;

namespace PmProd.Studies.Designs;

internal enum DesignKind
{
    /// <summary>Every combination of the factors' levels, the last factor changing fastest.</summary>
    Grid,
    LatinHypercube,

    /// <summary>For each base sample, k + 2 scenarios in a row: A, then A with each of the k factors from B in turn, then B.</summary>
    Saltelli,
    List,
}

/// <summary>Which scenarios a study has. Each is derived from its number, so no design but a list holds them all.</summary>
internal abstract class Design
{
    public abstract DesignKind Kind { get; }

    public abstract int Count { get; }

    /// <summary>The inputs that vary, in the file's order.</summary>
    public abstract IReadOnlyList<Factor> Factors { get; }

    /// <summary>A factor's value in a scenario: the number itself, or for a categorical factor the index of its level.</summary>
    public abstract double Value(int scenario, int factor);

    /// <summary>The scenario's machine, which may be impossible.</summary>
    /// <exception cref="ModelException">The scenario's values cannot even be applied to the base machine.</exception>
    public abstract Machine MachineAt(int scenario);

    /// <summary>If each scenario is a fleet, its machines. <see cref="MachineAt"/> is then their common model.</summary>
    public FleetList? Fleet { get; protected set; }

    /// <summary>The result fields that the scenarios have.</summary>
    public IReadOnlyList<ResultField> Fields => Fleet is null ? ResultFields.All : FleetFields.All;

    /// <inheritdoc cref="FleetList.Around"/>
    public Fleet FleetAt(int scenario) => Fleet!.Around(MachineAt(scenario));

    /// <summary>Refuses to do for a study of fleets what only a single machine allows.</summary>
    public void RequireMachines(string what)
    {
        if (Fleet is not null)
        {
            throw new InputException($"this study's scenarios are fleets, which have no {what}");
        }
    }

    /// <summary>The user's name for a scenario, if the design has labels.</summary>
    public virtual string? Label(int scenario) => null;

    /// <summary>What a sentence calls a scenario: its label, or else its number.</summary>
    public string NameOf(int scenario) => Label(scenario) ?? $"scenario {scenario}";

    public virtual bool HasLabels => false;
}

/// <summary>An input that varies in a design.</summary>
/// <param name="Name">The key as swept, such as <c>life.shape</c>.</param>
/// <param name="Label">The key in plain words.</param>
/// <param name="Unit">What its numbers measure.</param>
/// <param name="Levels">The values of <see cref="Design.Value"/> that occur, in the file's order; null for a sampled range.</param>
/// <param name="Categories">For distributions and other values that are not numbers, each level's text; otherwise null.</param>
internal sealed record Factor(string Name, string Label, Unit Unit, IReadOnlyList<double>? Levels, IReadOnlyList<string>? Categories);
