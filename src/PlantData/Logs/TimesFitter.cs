using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs;

/// <summary>Fits the lives and lengths of stops that a log gave, and tests what those fits assume.</summary>
internal sealed class TimesFitter(LogTable log, FitSettings settings, CancellationToken cancellation)
{
    private const int MostGroupsUnasked = 200;
    private const int MostGroups = 5000;

    private readonly IReadOnlyList<Family> families = settings.Families;

    public LogFit Complete(LogFit fit, LoggedTimes logged)
    {
        if (settings.Restores is not null && logged.Keys[0].Key != ModelKeys.Life)
        {
            throw log.Error(
                $"--restores needs lives, but the log was read as {logged.Keys[0].Key.Label}s; if they are lives, add --as life");
        }

        List<KeyFit> keys = [.. logged.Keys.Select((each, index) => FitKey(each.Key, each.Times, isMain: index == 0)).OfType<KeyFit>()];
        var lives = keys.Find(key => key.Key == ModelKeys.Life)?.Times;
        return fit with
        {
            Unit = logged.Unit,
            Keys = keys,
            Groups = Groups(keys[0], logged),
            Practice = logged.TellsPm && lives is not null
                ? new ShownPractice(PmAdvice.Practised(lives), lives.Sum(life => life.Ending == Ending.Pm ? (long)life.Count : 0))
                : null,
        };
    }

    private KeyFit? FitKey(DistributionKey key, List<LoggedTime> times, bool isMain)
    {
        var sample = TimeSample.Of(times);
        if (!isMain && (sample.EndCount == 0 || sample is { Ends.Count: 1, EndCount: > 1 }))
        {
            return sample.EndCount == 0 ? null : new KeyFit(key, times, sample, []);
        }

        var restores = key == ModelKeys.Life ? settings.Restores : null;
        if (restores is not null && !times.Exists(life => life.Follows != Work.None))
        {
            throw log.Error("--restores needs machines that were repaired and ran again, but no life here follows another");
        }

        Fit? FitOf(Family family) => restores is { } given
            ? ImperfectRepair.Of(family, times, given, settings.Z, settings.Method, cancellation)
            : Fit.Of(family, sample, settings.Z, settings.Method, cancellation);
        var isPossible = sample.DistinctEnds >= families.Max(family => family.Dimensions)
            || sample is { Brackets.Count: 1, CutShort.Count: > 1 };

        // A fit too large for a study file can be shown, but cannot be the one to use.
        var fits = families.Where(_ => isPossible).Select(FitOf).OfType<Fit>().OrderBy(fit => !fit.IsUsable).ThenBy(fit => fit.Aic)
            .ToList();
        var unfitted = families.Select(family => family.Type).Except(fits.Select(fit => fit.Distribution.Type)).Select(type => type.Name)
            .ToList();
        if (unfitted.Count > 0)
        {
            var obstacle = new Caveat.NotFitted(key, sample, isPossible ? unfitted : []);
            log.Caveats.Add(isMain && fits.Count == 0 ? throw new InputException(Obstacle(obstacle), log.Table.Source) : obstacle);
        }

        return fits.Count == 0 ? null : Tested(new KeyFit(key, times, sample, fits), isImperfect: restores is not null);
    }

    private KeyFit Tested(KeyFit key, bool isImperfect)
    {
        if (isImperfect)
        {
            var aged = ImperfectRepair.Aged(key.Times, key.Fits[0]);
            key = key with { Times = aged, Sample = TimeSample.Of(aged) };
        }

        if (key.Sample.EndCount <= KeyFit.FewEnds)
        {
            log.Caveats.Add(new Caveat.FewEnds(key.Key, key.Sample.EndCount));
        }

        if (key.Fits[0].Distribution.LogSurvival()(key.Sample.Longest) > Math.Log(0.9))
        {
            log.Caveats.Add(new Caveat.Extrapolated(key.Key, key.Sample.Longest));
        }

        if (key.Key != ModelKeys.Life)
        {
            return key;
        }

        var renewal = isImperfect ? null : RenewalTest.Of(key.Times, cancellation);
        if (renewal is { IsContradicted: true })
        {
            log.Caveats.Add(new Caveat.NotAsGoodAsNew(renewal));
        }

        var rivals = PmAdvice.Rivals(key.Fits, key.Sample.MeanEnd);
        log.Caveats.AddRange(rivals.Select(rival => new Caveat.RivalAdvice(key.Fits[0], rival)));
        return key with { Renewal = renewal, Rivals = rivals };
    }

    private static string Obstacle(Caveat.NotFitted obstacle)
    {
        const string Remedy = "which cannot show how times spread; that takes two at different times, or --type exponential";
        var noun = KeyFit.EndNoun(obstacle.Key);
        return obstacle.Sample switch
        {
            _ when obstacle.Types.Count > 0 =>
                $"these times do not determine a {Phrase.List(obstacle.Types, "or")} distribution, as its likelihood has no clear maximum",
            { EndCount: 0 } => $"the log has no {noun}s that can be fitted",
            { EndCount: 1 } => $"the log has only one {noun}, {Remedy}",
            var sample => $"all {Phrase.Count(sample.EndCount, noun)} are at the same time, {Phrase.Number(sample.MeanEnd)}, {Remedy}",
        };
    }

    /// <summary>A fit for each of the user's groups, or else for the fewest groups that differ.</summary>
    private GroupFits? Groups(KeyFit main, LoggedTimes logged)
    {
        var machine = logged.Machines.Column;
        List<int> columns = log.By is { } asked ? [asked]
            : log.Options.Columns.ContainsKey(LogRole.By) ? []
            : [.. logged.GroupColumns.Concat(machine is { } named ? [named] : []).Distinct()
                .Where(column => log.Values(column).Count <= MostGroupsUnasked)];
        var rows = columns.Exists(column => column != machine) ? log.Rows.ToDictionary(row => row.Line) : [];
        var tested = columns.OrderBy(column => column == machine ? int.MaxValue : log.Values(column).Count).Select(column =>
        {
            var labels = log.Values(column).GroupBy(MachineNames.Identity).SelectMany(same => same.Select(text => (text, same.First())))
                .ToDictionary();
            string Label(string text) => labels.GetValueOrDefault(text, text);
            var groups = main.Times.ToLookup(time => column == machine ? time.Machine : Label(rows[time.FirstLine][column].Text));
            return (Title: log.TitleOf(column).Text, Groups: groups, PValue: GroupFits.Compare(groups, cancellation));
        });
        var (title, found, pValue) = tested.FirstOrDefault(each => log.By is not null || each.PValue < GroupFits.Level);
        if (found is null)
        {
            return null;
        }

        if (found.Count > MostGroups)
        {
            throw log.Error(
                $"--by: {Suggestion.Quote(title)} has {Phrase.Count(found.Count)} values, "
                    + $"but the limit is {Phrase.Count(MostGroups)} groups");
        }

        if (log.By is null)
        {
            log.Caveats.Add(new Caveat.GroupsDiffer(title, pValue!.Value));
        }

        return new GroupFits(title, pValue, GroupFits.FitEach(found, families, settings.Z, settings.Method, cancellation));
    }
}
