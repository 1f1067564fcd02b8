using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>A fleet's result for the terminal.</summary>
internal static class FleetText
{
    private const int MostMachines = 60;

    public static void Print(this Printout page, SolvedFleet solved)
    {
        var words = solved.Words;
        page.Line(string.Join('\n', solved.Findings));
        page.Line();
        page.Table(words.Crews(solved.Choices), int.MaxValue);
        page.Line();
        page.Table(words.Machines(solved.Result), MostMachines);
        page.Line($"\n{Basis(solved.Roster)} pmprod advise --state FILE says which crew goes where today.");
    }

    /// <summary>A study's stored row, which has no figures by machine.</summary>
    public static void Print(this Printout page, Fleet fleet, FleetResult result)
    {
        page.Line(string.Join('\n', new FleetWords(new Roster(fleet)).Findings(result, [])));
        page.Line("\nFor each machine's own figures, use pmprod solve with --set, or pmprod report with --scenario.");
    }

    /// <summary>What the figures rest on.</summary>
    public static string Basis(Roster roster)
    {
        var machine = roster.Machines[0].Written;
        var period = ModelKeys.Period.IsAuto(machine) ? $" The period was chosen to be {Phrase.Quantity(machine, 1, Unit.Periods)}." : "";
        return $"The figures are long-run means from a seeded simulation, and machines that are alike share theirs.{period}";
    }

    private static void Table(this Printout page, TextTable table, int mostRows)
    {
        page.Table([table.Titles, .. table.Rows.Take(mostRows)]);
        if (table.Rows.Count > mostRows)
        {
            page.Line($"  and {Phrase.Count(table.Rows.Count - mostRows)} more, which --json and pmprod report have");
        }
    }
}
