using System.CommandLine;
using PmProd.Grains;

namespace PmProd.Client.Shell;

/// <summary>A command on stored studies. It is written once, and works on a data folder, a cluster or a server.</summary>
internal abstract class StudyCommand : PmProdCommand
{
    protected StudyCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Location.AddTo(this);

    protected StudyLocation Location { get; } = new();

    protected abstract Task<int> RunAsync(ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation);

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        await using var client = Location.Connect(arguments);
        client.OnWarning = terminal.Warning;
        return await RunAsync(arguments, client, terminal, cancellation);
    }
}

/// <summary>A command whose first argument names a study.</summary>
internal abstract class NamedStudyCommand : StudyCommand
{
    private readonly Argument<string> study = new("NAME") { Description = "The study; NAME@2 is its second revision." };

    protected NamedStudyCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Arguments.Add(study);

    protected abstract Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation);

    protected sealed override Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation) =>
        RunAsync(arguments, arguments.GetRequiredValue(study), client, terminal, cancellation);
}
