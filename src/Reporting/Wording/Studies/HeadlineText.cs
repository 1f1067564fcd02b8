using PmProd.Model;
using PmProd.Model.Solving;
using PmProd.Reporting.Wording.Machines;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>What a run ends with: the money and the rule for the study's own machine, and then its findings.</summary>
internal static class HeadlineText
{
    // A study stores no policy, so its model is solved again here. That must not hold up findings that are ready.
    private const double MostStates = 3e6;

    /// <summary>The money and the rule for the study's own machine; null if it has none, or they are out of quick reach.</summary>
    public static Opening? Open(Study study, CancellationToken cancellation)
    {
        if (BytesToOpen(study) is null || Solve(study.Model, cancellation) is not { } solved)
        {
            return null;
        }

        var opening = solved.Open(cancellation);
        var plan = opening.Steps.Count > 0 ? [] : ResultWording.Plan(solved.Machine, solved.Result, solved.Policy).Take(2);
        return opening with { Sentences = [.. opening.Sentences, .. plan] };
    }

    /// <summary>The same, found while the study runs if it takes little of the memory, and else when it is first asked for.</summary>
    public static SideWork<Opening?> BeginToOpen(Study study, CancellationToken cancellation) =>
        new(stop => Open(study, stop), hasThread: BytesToOpen(study) is { } bytes && SideWork.HasRoomFor(bytes), cancellation);

    public static void Print(this Printout page, Study study, Opening? opening, Headline headline)
    {
        if (opening is not null && headline.Rows.Used > 0)
        {
            opening.PrintOn(page);
            if (study.Design.Factors.Count == 0)
            {
                return;
            }

            page.Line("That is for the file's model.\n");
        }

        page.Line(headline.Summary);
        page.Table(headline.Findings.Select(finding => finding.Summary).Concat(headline.Notes).Select(sentence => new[] { sentence }));
        if (study.Design.Label(0) is { } label && headline.Rows.Used > 0)
        {
            page.Line($"{StatusText.Command("show", study.Name)} {StatusText.Quoted(label)} gives one machine's plan.");
        }
    }

    private static double? BytesToOpen(Study study) => study.Design.Kind == DesignKind.List ? null
        : UnlessRefused(() => Solver.Size(study.Model) is { States: <= MostStates } size ? size.Bytes : (double?)null);

    private static SolvedMachine? Solve(Machine model, CancellationToken cancellation) => UnlessRefused(() =>
    {
        var (result, policy) = Solver.SolveWithPolicy(model, cancellation);
        return new SolvedMachine(model, result, policy);
    });

    // Scenarios may mend a model that is impossible by itself.
    private static T? UnlessRefused<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ModelException)
        {
            return default;
        }
    }
}
