using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>A command about one machine: a study file's model, changed by <c>--set</c>. It starts no silo.</summary>
internal abstract class ModelCommand : PmProdCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A study file, in YAML or JSON. Only its model is used." };
    private readonly Option<string[]> sets =
        Flag.Optional<string[]>("--set", "KEY=VALUE", "Change a key of the model, such as life.shape=3. May be repeated.");

    protected ModelCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Arguments.Add(file);
        Options.Add(sets);
    }

    protected abstract Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation);

    /// <summary>The study file and its scenario list, which no output may replace.</summary>
    protected IEnumerable<string> Inputs(ParseResult arguments) => KnownInputs.Of(arguments.GetRequiredValue(file));

    protected sealed override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var machine = Study.LoadModel(arguments.GetRequiredValue(file), arguments.GetValue(sets) ?? []);
        using var notice = new SlowWorkNotice(terminal);
        return await RunAsync(arguments, machine, terminal, cancellation);
    }
}
