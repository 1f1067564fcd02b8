using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>A history of demand: a row for each day, week or shift, or one for each order.</summary>
internal sealed class DemandLog(LogTable log, FitSettings settings)
{
    private const int FewestSteps = 5;
    private const long MostSteps = 20_000_000;

    public static LogFit Complete(LogFit fit, LogTable log, FitSettings settings) => new DemandLog(log, settings).Complete(fit);

    private LogFit Complete(LogFit fit)
    {
        var clock = DemandClock.Take(log, settings.Unit);
        var values = new SeriesValues(log, LogRole.Demand, "demand");
        UnusedColumns.Check(log, other => Meanings(other, clock));
        var unknown = log.Rows.Where(row => values.Of(row) is null).Select(clock.NumberOf).ToHashSet();
        log.Drop(RowFate.NoValue, row => values.Of(row) is null);

        // Where a step has one row as a rule, or each order has its number, a second that is just like it is no second order.
        var distinct = log.Rows.GroupBy(clock.NumberOf).SelectMany(step => step.Distinct(SameCells.Comparer)).ToList();
        var listsOrders = distinct.DistinctBy(clock.NumberOf).Count() < 0.9 * distinct.Count;
        var kept = distinct.Select(row => row.Line).ToHashSet();
        var isNumbered = log.Unclaimed.Any(other => TitleWords.NamesAnIdentifier(log.TitleOf(other))
            && log.Values(other).Count > Math.Min(LogTable.MostValues, distinct.Count / 2));
        log.Drop(RowFate.Repeated, row => (!listsOrders || isNumbered) && !kept.Contains(row.Line));

        var totals = new SortedDictionary<long, double>();
        foreach (var row in log.Rows)
        {
            if (!totals.TryAdd(clock.NumberOf(row), values.Of(row)!.Value))
            {
                totals[clock.NumberOf(row)] += values.Of(row)!.Value;
                log.Account.Add(RowFate.Summed, row.Line);
            }
        }

        var steps = Filled(
            Differenced([.. totals.Select(each => new DemandStep(each.Key, each.Value))], values.Column), clock, listsOrders, unknown);
        if (steps.Count(step => step.Quantity < 0) is > 0 and var negative)
        {
            log.Caveats.Add(new Caveat.NegativeDemand(negative));
            steps = steps.ConvertAll(step => step with { Quantity = Math.Max(0, step.Quantity) });
        }

        if (steps.Count < FewestSteps || steps.TrueForAll(step => step.Quantity == 0))
        {
            throw log.Error(
                steps.Count < FewestSteps ? $"the history has only {Phrase.Count(steps.Count, "step")}, but a fit needs {FewestSteps}"
                    : "there is no demand in this history");
        }

        var demand = DemandFit.Of(steps, clock.Cycles, settings.Confidence);
        log.NoteIf(!demand.IsIndependent, new Caveat.DependentDemand(demand.Correlation, demand.Independence));
        log.NoteIf(clock.Step is null, new Caveat.UnnamedUnit());
        return fit with
        {
            Unit = clock.Step?.Unit,
            Demand = new DemandHistory(steps, clock.Step, clock.Label, demand, TypeOf(demand)) { Offset = clock.Offset }
        };
    }

    private DemandType? TypeOf(DemandFit demand)
    {
        var asked = (DemandType)Array.IndexOf(FitSettings.DemandTypes, settings.Type);
        return settings.Type is null || demand.Types.Count == 0 ? demand.Types.Select(each => (DemandType?)each.Type).FirstOrDefault()
            : demand.Types.Any(each => each.Type == asked) ? asked
            : throw new InputException(
                $"this demand is not in whole units, or varies too little, for a {settings.Type} distribution; use normal or gamma",
                    "--type");
    }

    // Products or customers that share a step would be added up, which is right only if the machine makes for all of them.
    private IEnumerable<string> Meanings(int column, DemandClock clock)
    {
        var title = log.TitleOf(column);
        var isCalendar = log.Values(column).Count <= 12 && clock.Cycles.Length > 0
            && ColumnContent.FollowsFrom(log, column, row => clock.NumberOf(row) % clock.Cycles[^1]);
        return isCalendar || !ColumnContent.HasFewValues(log, column) || TitleWords.OnlyDescribes(title) || log.HoldsDates(column)
            || title.Words.Any(word => word is "customer" or "client" or "kunde")
            || (log.HoldsNumbers(column) && log.Values(column).Count > 12)
            ? []
            :
            [
                $"if only some of its values are this machine's demand, such as one product, add {log.Option("--only", column, "VALUE")}",
                UnusedColumns.AsStatus(log, column),
            ];
    }

    private List<DemandStep> Differenced(List<DemandStep> steps, int column)
    {
        var pairs = steps.Zip(steps.Skip(1)).ToList();
        if (log.Options.Cumulative)
        {
            log.Claim(column, "running total of the demand");
            return pairs.ConvertAll(pair => pair.Second with { Quantity = Digits.Round(pair.Second.Quantity - pair.First.Quantity, 12) });
        }

        var rises = pairs.Count(pair => pair.Second.Quantity > pair.First.Quantity);
        return rises >= 8 && pairs.TrueForAll(pair => pair.Second.Quantity >= pair.First.Quantity) && !log.Options.TrustTimes
            ? throw log.Error(
                $"{log.Title(column)} only rises; if it is a running total, add --cumulative, and if not, add {DerivedChecks.Trust}")
            : steps;
    }

    /// <summary>
    /// Adds the steps that have no row and had no demand: those in which the plant is always closed, and perhaps the rest.
    /// </summary>
    private List<DemandStep> Filled(List<DemandStep> steps, DemandClock clock, bool listsOrders, HashSet<long> unknown)
    {
        var span = steps.Count == 0 ? 0 : steps[^1].Number - steps[0].Number + 1;
        if (span == steps.Count)
        {
            return steps;
        }

        RefuseStrayDate(steps, clock, span);
        var cycle = clock.Cycles.LastOrDefault(length => span >= 2 * length, 1);
        var open = steps.Select(step => step.Number % cycle).ToHashSet();
        var present = steps.Select(step => step.Number).ToHashSet();
        var absent = Enumerable.Range(0, (int)span).Select(i => steps[0].Number + i).Where(number => !present.Contains(number)).ToList();
        var gaps = absent.Where(number => open.Contains(number % cycle) && !unknown.Contains(number)).ToHashSet();

        // A list of orders has no row for a quiet day, and a log that writes its zeros has not left one out.
        var areZero = settings.GapsAreZero ?? (steps.Exists(step => step.Quantity == 0) || gaps.Count == 0 ? false
            : listsOrders ? true
            : gaps.Count <= 0.02 * steps.Count ? false
            : throw log.Error(
                $"{Phrase.Count(gaps.Count, "step")} of the history {(gaps.Count == 1 ? "has" : "have")} no row, "
                + $"the first at {clock.Label(gaps.Min())}; "
                + "if there was no demand then, add --gaps zero, and if it was not recorded, add --gaps unknown"));
        log.NoteIf(gaps.Count > 0, new Caveat.MissingSteps(gaps.Count, areZero));
        var zeros = absent.Where(number => !open.Contains(number % cycle) || (areZero && gaps.Contains(number)));

        // Of a running total, what came over several steps is known for none of them.
        var known = steps.Where(step => !log.Options.Cumulative || areZero || !gaps.Contains(step.Number - 1));
        return [.. known.Concat(zeros.Select(number => new DemandStep(number, 0))).OrderBy(step => step.Number)];
    }

    private void RefuseStrayDate(List<DemandStep> steps, DemandClock clock, long span)
    {
        var (before, after) = steps.Zip(steps.Skip(1)).MaxBy(pair => pair.Second.Number - pair.First.Number);
        var gap = after.Number - before.Number;
        var isAtAnEnd = Math.Min(steps.Count(step => step.Number <= before.Number), steps.Count(step => step.Number >= after.Number)) <= 2;
        if (span > MostSteps || (isAtAnEnd && gap > 30 && gap > 20.0 * (span - gap) / steps.Count && settings.GapsAreZero is null))
        {
            throw log.Error(
                $"the history has no row between {clock.Label(before.Number)} and {clock.Label(after.Number)}; "
                + "mend a date that is mistyped, "
                + "leave out orders that lie ahead with --until, or say what a step with no row means with --gaps zero or --gaps unknown");
        }
    }
}
