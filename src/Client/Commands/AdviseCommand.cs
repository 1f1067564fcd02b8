using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.States;

namespace PmProd.Client.Commands;

internal sealed class AdviseCommand : ModelCommand
{
    private const string At = "at";

    private readonly Dictionary<string, Option<string>> parts = new[]
    {
        Flag.Optional<string>("--age", "AGE", "The machine's age: steps of wear, or with a unit, such as \"300 h\" or \"50000 units\"."),
        Flag.Optional<string>("--level", "N", "In place of --age, its condition's level, from 0."),
        Flag.Optional<string>("--reading", "X", "In place of --age, its condition's reading."),
        Flag.Optional<string>("--stock", "N", "The units in stock; below 0 is backlog."),
        Flag.Optional<string>("--at", "TIME", "The place in the calendar: periods from 0, or a time such as \"5 days\"."),
    }.ToDictionary(option => option.Name.TrimStart('-'));

    private readonly Option<string> states =
        Flag.Optional<string>("--state", "FILE", "A table with a row for each machine: label, status, stock, and age, level or reading.");

    public AdviseCommand()
        : base(
            "advise",
            "Say what to do now: what to make or whether to stop, the price of the other choice, and the risk.",
            "pmprod advise filler.yaml --age \"150 h\" --stock 60000",
            "pmprod advise spindle.yaml --reading 4.8 --stock 30 --at \"5 days\"",
            "pmprod advise presses.yaml --state today.csv")
    {
        Array.ForEach<Option>([.. parts.Values, states], Options.Add);
    }

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(states) is not { } path)
        {
            return await base.RunAsync(arguments, terminal, cancellation);
        }

        if (NamesMachine(arguments) || parts.Any(part => part.Key != At && arguments.GetValue(part.Value) is not null))
        {
            throw new InputException("this file names the machines and gives their states, so only --at and --set go with it", states.Name);
        }

        using var notice = new SlowWorkNotice(terminal);
        var study = Study.Load(File(arguments));
        var at = arguments.GetValue(parts[At]);
        var fleet = study.FleetWith(Sets(arguments));
        var advice = fleet is null
            ? Advising.Each(study, path, Sets(arguments), at, cancellation)
            : await new FleetAnswers(fleet, cancellation).AdviseAsync(path, at, study.Notes);
        terminal.Warning(advice.Notes);
        terminal.Result(advice, fleet is null ? terminal.Print : terminal.PrintWorkList);
        return ExitCode.Done;
    }

    protected override Task<int> RunAsync(ParseResult arguments, Fleet fleet, Terminal terminal, CancellationToken cancellation) =>
        throw new InputException(
            "a fleet needs this: a table with a row for each machine, and the columns label, status, stock, and age, level or reading",
            states.Name);

    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var state = StateText.Read(part => parts.TryGetValue(part, out var option) ? arguments.GetValue(option) : null);
            terminal.Result(PmProdClient.Advise(machine, state, cancellation), terminal.Print);
            return Task.FromResult(ExitCode.Done);
        }
        catch (InputException error) when (parts.TryGetValue(error.Place ?? "", out var option))
        {
            throw new InputException(error.Cause, option.Name);
        }
    }
}
