using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>A command about one machine: a study file's model or one of its list, changed by <c>--set</c>. It starts no silo.</summary>
internal abstract class ModelCommand : PmProdCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A study file, in YAML or JSON." };
    private readonly Option<string[]> sets =
        Flag.Optional<string[]>("--set", "KEY=VALUE", "Change a key of the model, such as life.shape=3. May be repeated.");
    private readonly Option<string> listed =
        Flag.Optional<string>("--machine", "LABEL", "Answer for this machine of the file's list, or this scenario by its number.");

    protected ModelCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Arguments.Add(file);
        Options.Add(sets);
        Options.Add(listed);
    }

    protected abstract Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation);

    /// <summary>The study file and its scenario list, which no output may replace.</summary>
    protected IEnumerable<string> Inputs(ParseResult arguments) => KnownInputs.Of(arguments.GetRequiredValue(file));

    protected string File(ParseResult arguments) => arguments.GetRequiredValue(file);

    protected string[] Sets(ParseResult arguments) => arguments.GetValue(sets) ?? [];

    protected bool NamesMachine(ParseResult arguments) => arguments.GetValue(listed) is not null;

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var machine = arguments.GetValue(listed) is { } label ? Listed(arguments, label, terminal) : Model(arguments, terminal);
        using var notice = new SlowWorkNotice(terminal);
        return await RunAsync(arguments, machine, terminal, cancellation);
    }

    private Machine Model(ParseResult arguments, Terminal terminal)
    {
        var machine = Study.LoadModel(File(arguments), Sets(arguments));
        if (!terminal.WantsJson && StudyFile.HasList(File(arguments)))
        {
            terminal.Line($"This is for the file's model, not for a machine of its list; {listed.Name} LABEL chooses one.\n");
        }

        return machine;
    }

    private Machine Listed(ParseResult arguments, string label, Terminal terminal)
    {
        var study = Study.Load(File(arguments));
        var scenario = ScenarioLabels.LabelOrNumber(study.Design, label, new Place(listed.Name));
        var machine = ScenarioLabels.MachineAt(study.Design, scenario, Sets(arguments));
        terminal.Warning(study.Notes);
        if (!terminal.WantsJson)
        {
            terminal.Line($"This is for {study.Design.Label(scenario) ?? $"scenario {scenario}"}.\n");
        }

        return machine;
    }
}
