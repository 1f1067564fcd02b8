using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using PmProd.Reporting;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Page;
using PmProd.Studies;

namespace PmProd.Service.Tests;

/// <summary>The page's scripts are type-checked against declarations that are written from the records which they read.</summary>
public sealed class PageTypesTests
{
    private const string Header = "// Written from the C# records by PageTypesTests. Do not edit: run that test with PMPROD_UPDATE=1.\n";

    private static readonly JsonSerializerOptions Json = new(ProductJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    private static readonly Type[] ReadByThePage =
    [
        typeof(StudyReport), typeof(Surface), typeof(StudyStatus), typeof(RobustStatus), typeof(SiloSummary), typeof(StudyForm),
        typeof(Slider), typeof(PageRoutes.ScenarioModel), typeof(Advice), typeof(FitOutcome), typeof(LogOption), typeof(FleetReport),
    ];

    private readonly SortedDictionary<string, string> declarations = new(StringComparer.Ordinal);

    [Fact]
    public void The_declarations_are_those_of_the_records()
    {
        var path = Repository.File("src/Silo/Page/records.d.ts");
        Array.ForEach(ReadByThePage, type => Spell(type));
        var expected = Header + string.Concat(declarations.Values);
        if (Environment.GetEnvironmentVariable("PMPROD_UPDATE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(expected == File.ReadAllText(path), $"{path} is out of date; run this test with PMPROD_UPDATE=1");
    }

    private string Spell(Type type)
    {
        var json = Json.GetTypeInfo(type);
        return type switch
        {
            _ when Nullable.GetUnderlyingType(type) is { } plain => $"{Spell(plain)} | null",
            _ when type == typeof(string) || type == typeof(DateTimeOffset) => "string",
            _ when type == typeof(bool) => "boolean",
            _ when type == typeof(object) => "Value",
            _ when type == typeof(JsonObject) => "Model",
            _ when type == typeof(InputValue) => "number | string | null",
            { IsPrimitive: true } => "number",
            { IsEnum: true } => string.Join(" | ", Enum.GetValues(type).Cast<object>().Select(one => JsonSerializer.Serialize(one, Json))),
            _ when json.Kind == JsonTypeInfoKind.Dictionary => $"Record<string, {Spell(json.ElementType!)}>",
            _ when json.Kind == JsonTypeInfoKind.Enumerable => $"Array<{Spell(json.ElementType!)}>",
            { IsGenericType: true } => $"{type.Name.Split('`')[0]}<{Spell(type.GenericTypeArguments.Single())}>",
            _ => Declare(json),
        };
    }

    private string Declare(JsonTypeInfo json)
    {
        var name = json.Type.Name;
        if (declarations.TryAdd(name, ""))
        {
            var members = json.Properties.Where(property => property.Get is not null).Select(Member);
            declarations[name] = $"interface {name} {{ {string.Join("; ", members)} }}\n";
        }

        return name;
    }

    private string Member(JsonPropertyInfo property)
    {
        var type = Spell(property.PropertyType);
        var addsNull = property.IsGetNullable && !type.EndsWith("| null", StringComparison.Ordinal);
        return $"{property.Name}: {type}{(addsNull ? " | null" : "")}";
    }
}
