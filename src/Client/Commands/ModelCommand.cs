using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Client.Commands;

/// <summary>A command about a study file's model, one of its list or its fleet, changed by <c>--set</c>. It starts no silo.</summary>
internal abstract class ModelCommand : PmProdCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A study file, in YAML or JSON." };
    private readonly Option<string[]> sets =
        Flag.Optional<string[]>("--set", "KEY=VALUE", "Change a key of the model, such as life.shape=3. May be repeated.");
    private readonly Option<string> listed =
        Flag.Optional<string>("--machine", "LABEL", "Answer for this machine of the file's list or fleet, or this scenario by its number.");

    protected ModelCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Arguments.Add(file);
        Options.Add(sets);
        Options.Add(listed);
    }

    protected abstract Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation);

    protected virtual Task<int> RunAsync(ParseResult arguments, Fleet fleet, Terminal terminal, CancellationToken cancellation) =>
        throw new InputException(
            $"this is a fleet, and {Name} is for one machine; {listed.Name} LABEL answers for one as if it had its own crew",
            File(arguments));

    /// <summary>The study file and its scenario list, which no output may replace.</summary>
    protected IEnumerable<string> Inputs(ParseResult arguments) => KnownInputs.Of(arguments.GetRequiredValue(file));

    protected string File(ParseResult arguments) => arguments.GetRequiredValue(file);

    protected string[] Sets(ParseResult arguments) => arguments.GetValue(sets) ?? [];

    protected bool NamesMachine(ParseResult arguments) => arguments.GetValue(listed) is not null;

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var subject = arguments.GetValue(listed) is { } label
            ? new Subject(Listed(arguments, label, terminal), null, HasList: false)
            : Model(arguments, terminal);
        using var notice = new SlowWorkNotice(terminal);
        return await (subject.Fleet is { } fleet
            ? RunAsync(arguments, fleet, terminal, cancellation)
            : RunAsync(arguments, subject.OneMachine, terminal, cancellation));
    }

    private static void SayWhich(Terminal terminal, string machine)
    {
        if (terminal.WantsJson)
        {
            terminal.Note($"This is for {machine}.");
        }
        else
        {
            terminal.Line($"This is for {machine}.\n");
        }
    }

    private Subject Model(ParseResult arguments, Terminal terminal)
    {
        List<string> notes = [];
        var subject = StudyFile.LoadSubject(File(arguments), Sets(arguments), notes);
        terminal.Warning(notes);
        if (subject is { HasList: true, Fleet: null })
        {
            SayWhich(terminal, $"the file's model, not for a machine of its list; {listed.Name} LABEL chooses one");
        }

        return subject;
    }

    private Machine Listed(ParseResult arguments, string label, Terminal terminal)
    {
        var study = Study.Load(File(arguments));
        var named = NamedMachine.Of(study, label, Sets(arguments), new Place(listed.Name));
        terminal.Warning(study.Notes);
        SayWhich(terminal, named.Name);
        return named.Machine;
    }
}
