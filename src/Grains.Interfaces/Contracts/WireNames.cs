using System.Collections.Frozen;
using Orleans.Concurrency;
using Orleans.Serialization;
using Orleans.Serialization.Configuration;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Model;
using PmProd.Studies;
using PmProd.Studies.Results;

[assembly: TypeManifestProvider(typeof(WireNames))]

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>
/// The names by which the types in <see cref="WireForms"/> cross a grain call. Orleans sends such a type's own name, not the alias of
/// its stand-in, so each is pinned here to the name that it had in version 1.0.0, wherever it lives now.
/// </summary>
internal sealed class WireNames : TypeManifestProviderBase, ITypeConverter
{
    private const string BlockName = "PmProd.Studies.ResultBlock";

    /// <summary>Version 1.0.0 finds a generic argument only with its assembly's name, which an alias cannot carry.</summary>
    private const string PageName = $"Orleans.Concurrency.Immutable`1[[{BlockName}[],PmProd.Studies]]";

    private static readonly Type Page = typeof(Immutable<ResultBlock[]>);

    private static readonly FrozenDictionary<string, Type> Pinned = new Dictionary<string, Type>
    {
        ["PmProd.Model.Machine"] = typeof(Machine),
        ["PmProd.Model.ModelException"] = typeof(ModelException),
        ["PmProd.Studies.InputException"] = typeof(InputException),
        ["PmProd.Studies.ResultSelection"] = typeof(ResultSelection),
        ["PmProd.Studies.ServiceException"] = typeof(ServiceException),
        ["PmProd.Studies.SiloSummary"] = typeof(SiloSummary),
        ["PmProd.Studies.StudyStatus"] = typeof(StudyStatus),
    }.ToFrozenDictionary();

    public bool TryFormat(Type type, out string formatted)
    {
        formatted = $"{PageName},{Page.Assembly.GetName().Name}";
        return type == Page;
    }

    /// <summary>Reads a name from a silo of version 1.0.0, which adds the assembly that the type was in.</summary>
    public bool TryParse(string formatted, out Type type)
    {
        if (formatted.StartsWith(PageName, StringComparison.Ordinal))
        {
            type = Page;
            return true;
        }

        var name = formatted.Split(',')[0];
        var isArray = name.EndsWith("[]", StringComparison.Ordinal);
        var pinned = Pinned.GetValueOrDefault(isArray ? name[..^2] : name);
        type = (isArray ? pinned?.MakeArrayType() : pinned)!;
        return pinned is not null;
    }

    protected override void ConfigureInner(TypeManifestOptions config)
    {
        config.AllowedTypes.Add(BlockName);
        foreach (var (name, type) in Pinned)
        {
            config.WellKnownTypeAliases[name] = type;
        }
    }
}
