using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Serialization;
using Orleans.Serialization.TypeSystem;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Interfaces.Robustness;
using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Cluster.Tests;

/// <summary>The names that clients and silos of version 1.0.0 send and expect. None may change, whatever is moved or renamed.</summary>
public sealed class WireTests
{
    private static readonly TypeConverter Names = new ServiceCollection()
        .AddSerializer().AddSingleton<ITypeConverter, WireNames>().BuildServiceProvider().GetRequiredService<TypeConverter>();

    [Theory]
    [InlineData(typeof(IStudyGrain), "pmprod.study", "ask cancel definition delete identify read resume status submit")]
    [InlineData(typeof(ICatalogueGrain), "pmprod.catalogue", "list prune silos")]
    [InlineData(typeof(ISiloGrain), "pmprod.silo", "solved")]
    [InlineData(typeof(IShardGrain), "pmprod.shard", "stop work")]
    [InlineData(typeof(IScenarioGrain), "pmprod.scenario", "solve")]
    [InlineData(typeof(IRobustGrain), "pmprod.robust", "follow")]
    [InlineData(typeof(IRegretGrain), "pmprod.regret", "tally")]
    public void A_grain_keeps_its_names(Type contract, string alias, string methods)
    {
        var grain = typeof(StudyGrain).Assembly.GetTypes().Single(contract.IsAssignableFrom);
        var aliases = contract.GetMethods().Select(method => method.GetCustomAttribute<AliasAttribute>()?.Alias).ToHashSet();

        Assert.Equal(alias, Names.Format(contract));
        Assert.Equal(alias, $"pmprod.{grain.GetCustomAttribute<GrainTypeAttribute>()?.GetGrainType(null!, grain)}");
        Assert.Superset(methods.Split(' ').ToHashSet<string?>(), aliases);
        Assert.DoesNotContain(null, aliases);
    }

    [Theory]
    [InlineData(typeof(StudyStatus[]), "PmProd.Studies.StudyStatus[]", "PmProd.Studies")]
    [InlineData(typeof(SiloSummary[]), "PmProd.Studies.SiloSummary[]", "PmProd.Studies")]
    [InlineData(typeof(ResultSelection), "PmProd.Studies.ResultSelection", "PmProd.Studies")]
    [InlineData(typeof(ServiceException), "PmProd.Studies.ServiceException", "PmProd.Studies")]
    [InlineData(typeof(InputException), "PmProd.Studies.InputException", "PmProd.Studies")]
    [InlineData(typeof(ModelException), "PmProd.Model.ModelException", "PmProd.Model")]
    [InlineData(typeof(Machine), "PmProd.Model.Machine", "PmProd.Model")]
    public void A_type_with_a_stand_in_keeps_its_name(Type type, string name, string assembly)
    {
        Assert.Equal(name, Names.Format(type));
        Assert.Equal(type, Names.Parse(name));
        Assert.Equal(type, Names.Parse($"{name},{assembly}"));
    }

    [Fact]
    public void A_page_of_blocks_keeps_its_name_with_the_assembly()
    {
        var name = Names.Format(typeof(Immutable<ResultBlock[]>));

        Assert.StartsWith("Orleans.Concurrency.Immutable`1[[PmProd.Studies.ResultBlock[],PmProd.Studies]]", name);
        Assert.Equal(typeof(Immutable<ResultBlock[]>), Names.Parse(name));
    }

    [Theory]
    [InlineData(typeof(RevisionIdentity), "pmprod.revision-identity", "Id Number")]
    [InlineData(typeof(ShardOrder), "pmprod.shard-order", "RevisionId TwinId Shard First Count")]
    [InlineData(typeof(ShardReport), "pmprod.shard-report", "Counts IsStraggling")]
    [InlineData(typeof(ScenarioCounts), "pmprod.scenario-counts", "Solved Reused Failed")]
    [InlineData(typeof(ScenarioOutcome), "pmprod.scenario-outcome", "Row WasStored")]
    [InlineData(typeof(MachineForm), "pmprod.machine", "Bytes")]
    [InlineData(typeof(BlockForm), "pmprod.block", "Bytes")]
    [InlineData(typeof(StatusForm), "pmprod.status", "Name State Total Solved Reused Failed Revision Submitted Error")]
    [InlineData(typeof(SiloForm), "pmprod.silo-summary", "Name State Solved")]
    [InlineData(typeof(SelectionForm), "pmprod.selection", "Fields Warnings Curves From")]
    [InlineData(typeof(ServiceErrorForm), "pmprod.service-error", "Fault Message MayPass")]
    [InlineData(typeof(InputErrorForm), "pmprod.input-error", "Cause Place Line")]
    [InlineData(typeof(ModelErrorForm), "pmprod.model-error", "Key Message")]
    public void A_message_keeps_its_alias_and_the_places_of_its_members(Type message, string alias, string members)
    {
        Assert.Equal(alias, Names.Format(message));
        Assert.StartsWith(members, string.Join(' ', message.GetConstructors().Single().GetParameters().Select(member => member.Name)));
    }
}

[Collection(nameof(SqliteSilo))]
public sealed class OlderCoordinatorTests(SqliteSilo silo)
{
    [Fact]
    public async Task Work_that_names_no_solver_as_from_version_1_0_0_is_refused_for_good()
    {
        Func<Task>[] calls =
        [
            () => silo.Grains.GetGrain<IShardGrain>("old-0").WorkAsync(new ShardOrder("old", null, 0, 0, 1), default),
            () => silo.Grains.GetGrain<IScenarioGrain>("old").SolveAsync(Paper.Example, "old", default),
            () => silo.Grains.GetGrain<IRegretGrain>(Guid.NewGuid()).TallyAsync("old@1", "old", "{}", default),
        ];

        foreach (var call in calls)
        {
            var refusal = await Assert.ThrowsAsync<ServiceException>(call);
            Assert.Contains("two versions of PmProd", refusal.Message);
            Assert.False(refusal.MayPass);
        }
    }
}
