using System.CommandLine;

namespace PmProd.Client.Commands;

internal static class AllCommands
{
    /// <summary>In the order of the help. Listed, since finding them by reflection would load Orleans for every command.</summary>
    public static Command[] Create() =>
    [
        new InitCommand(), new SchemaCommand(), new FitCommand(),
        new SolveCommand(), new AdviseCommand(), new RuleCommand(), new ExplainCommand(), new SimulateCommand(),
        new RunCommand(), new ListCommand(), new StatusCommand(), new CancelCommand(), new ResumeCommand(), new DeleteCommand(),
        new PruneCommand(), new ShowCommand(), new ExportCommand(),
        new SurfaceCommand(), new SensitivityCommand(), new DiscoverCommand(), new RobustCommand(),
        new ReportCommand(), new ServeCommand(),
    ];
}
