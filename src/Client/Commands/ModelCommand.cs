using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>A command about one machine: a study file's model, changed by <c>--set</c>. It starts no silo.</summary>
internal abstract class ModelCommand : PmProdCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A study file, in YAML or JSON. Only its model is used." };

    private readonly Option<string[]> sets = new("--set")
    {
        Description = "Change a key of the model, such as life.shape=3. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    protected ModelCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Arguments.Add(file);
        Options.Add(sets);
    }

    protected abstract Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation);

    protected sealed override Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation) =>
        RunAsync(arguments, StudyFile.LoadModel(arguments.GetRequiredValue(file), arguments.GetValue(sets) ?? []), terminal, cancellation);
}
