using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Studies.Files;

/// <summary>
/// The study file as a JSON Schema, generated from the declarations of the keys and distributions. It describes the
/// documented spelling, and is draft 7 because every editor reads that.
/// </summary>
internal static class StudySchema
{
    private const string Digits = "[-+]?[0-9.][0-9.,_]*([eE][-+]?[0-9]+)?";

    private static readonly string TimeWords = string.Join('|', Clock.Words);
    private static readonly JsonSerializerOptions Layout = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static IEnumerable<KeyPath> Paths => KeyPath.All.Append(KeyPath.Crews);

    public static string Write() => Laid(Study(), "") + "\n";

    // Whatever fits on a line stays on one, or the schema would run to thousands.
    private static string Laid(JsonNode? node, string indent) => (node?.ToJsonString(Layout) ?? "null") switch
    {
        { Length: > 120 } when node is JsonObject map =>
            $"{{\n{string.Join(",\n", map.Select(entry => $"{indent}  \"{entry.Key}\": {Laid(entry.Value, indent + "  ")}"))}\n{indent}}}",
        { Length: > 120 } when node is JsonArray list =>
            $"[\n{string.Join(",\n", list.Select(item => $"{indent}  {Laid(item, indent + "  ")}"))}\n{indent}]",
        var line => line,
    };

    private static JsonObject Study() => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "PmProd study",
        ["type"] = "object",
        ["required"] = new JsonArray("model"),
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject
        {
            ["$schema"] = Typed("string"),
            ["name"] = Described(
                "The study's name; by default the file's.",
                new() { ["type"] = new JsonArray("string", "number"), ["maxLength"] = StudyName.Longest }),
            ["model"] = Described("The machine.", Model()),
            [FleetReader.Section] = Described("Machines that share crews. The model is then what they have in common.", Fleet()),
            ["sweep"] = Described("Values to try in every combination, the last key changing fastest.", Reference("axes")),
            ["sample"] = Described("A seeded sample of ranges, in place of sweep.", Sample()),
            ["scenarios"] = Described("A list of scenarios, in place of sweep: a CSV or xlsx file, or the rows themselves.", Rows(Paths)),
        },
        ["allOf"] = new JsonArray(NotBoth("sweep", "sample"), NotBoth("sweep", "scenarios"), NotBoth("sample", "scenarios"), Complete()),
        ["definitions"] = Definitions(),
    };

    private static JsonObject Definitions() => Map(
    [
        ("plain_text", Text("")),
        ("share_text", Text(" ?%?")),
        ("time_text", Text($"( ?({TimeWords}|units?))?")),
        ("rate_text", Text($"( ?units?)?(( ?/ ?| per )([0-9.]+ ?)?({TimeWords}))?")),
        ("calendar_entry", CalendarEntry()),
        ("distribution", Distribution()),
        .. DistributionValues(),
        .. Paths.Select(path => path.Target).Distinct().Select(key => (key.Name, Described(key.Description, Value(key)))),
        .. Paths.Where(path => path.IsNumber).DistinctBy(DefinitionOf)
        .Select(path => ($"{DefinitionOf(path)}_range", Range(Reference(DefinitionOf(path))))),
        ("axes", Closed(Paths.Select(path => (path.Name, Axis(path))))),
    ]);

    private static string DefinitionOf(KeyPath path) =>
        path is { Key: DistributionKey, Field: { } field } ? $"distribution_{field}" : path.Name;

    private static JsonObject Model()
    {
        var model = Closed(ModelKeys.All.Select(key => (key.Name, Reference(key.Name))));
        model["allOf"] = new JsonArray([.. ModelKeys.All.Where(key => string.CompareOrdinal(key.Name, key.Alternative) is < 0)
            .Select(key => NotBoth(key.Name, key.Alternative!))]);
        return model;
    }

    // A required key may be missing from the model only if the design varies it.
    private static JsonObject Complete() => new()
    {
        ["allOf"] = new JsonArray([.. ModelKeys.All.Where(key => key.Required).Select(key =>
        {
            string[] others = key == ModelKeys.BacklogCost ? [ModelKeys.LostSaleCost.Name, ModelKeys.MaxBacklog.Name]
                : key.Alternative is { } other ? [other]
                : [];
            JsonObject Given() =>
                others.Length == 0 ? Requiring(key.Name) : AnyOf([.. others.Prepend(key.Name).Select(name => Requiring(name))]);
            return AnyOf(
                Holding("model", Given()),
                Holding("sweep", Given()),
                Holding("sample", Holding("ranges", Given())),
                Requiring("scenarios"),
                Requiring(FleetReader.Section));
        })]),
    };

    private static JsonObject Holding(string name, JsonObject schema) =>
        new() { ["required"] = new JsonArray(name), ["properties"] = Map([(name, schema)]) };

    private static JsonObject Value(ModelKey key)
    {
        var value = key switch
        {
            NumberKey when key == ModelKeys.Period => Reference("time_text"),
            NumberKey number => Number(number.Unit, number.Range),
            WordKey word => Words(word.Words),
            ListKey list => ListOf(Number(list.Unit, list.Range)),
            TransitionsKey => ListOf(ListOf(Number(Unit.Share, NumberRange.Share))),
            GroupKey { Constant: { } constant } group => AnyOf(Value(constant with { Required = true }), Group(group)),
            GroupKey group => Group(group),
            CalendarKey => ListOf(Reference("calendar_entry")),
            DistributionKey => Reference("distribution"),
            _ => new JsonObject { ["type"] = "array", ["items"] = Number(Unit.Items, NumberRange.Any), ["minItems"] = 2, ["maxItems"] = 2 },
        };
        if (key is NumberKey { Auto: not GridParts.None })
        {
            value = AnyOf(value, new JsonObject { ["type"] = "string", ["pattern"] = $"^{SettingReader.Auto}( .+)?$" });
        }

        JsonArray nothing = key == PracticeKeys.PmAge ? [null, "none", SettingReader.Never] : [null, "none"];
        return key.IsOptional && key.ShortName != KeyPath.TypeField ? AnyOf(value, new JsonObject { ["enum"] = nothing }) : value;
    }

    // One closed map for each type.
    private static JsonObject Group(GroupKey group) => AnyOf([.. (group.Type?.Words ?? [""]).Select(type =>
    {
        var fields = group.FieldsOf(type);
        var properties = fields.Select(field => (field.ShortName, Reference(field.Name)));
        var required = fields.Where(field => field.Required).Select(field => field.ShortName);
        return Closed(
            group.Type is null ? properties : properties.Prepend((KeyPath.TypeField, Words([type]))),
            [.. group.Empty is null ? required.Prepend(KeyPath.TypeField) : required]);
    })]);

    private static JsonObject CalendarEntry() => AnyOf(
        Closed(
            [(CalendarReader.Repeat, Count()), (CalendarReader.Of, ListOf(Reference("calendar_entry")))],
            CalendarReader.Repeat, CalendarReader.Of),
        Closed(
        [
            (CalendarReader.Periods, Described("How many periods the entry lasts; 1 by default.", Count())),
            (CalendarReader.For, Described("How long the entry lasts, in place of periods.", Reference("time_text"))),
            (CalendarReader.Pm, Described("Whether a PM may start.", Typed("boolean"))),
            .. CalendarKey.EntryKeys.Select(key => (key.Name, key is NumberKey ? Value(key) : Reference(key.Name))),
        ]));

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item, ["minItems"] = 1 };

    private static IEnumerable<(string, JsonObject)> DistributionValues() =>
    [
        ("distribution_type", Words(DistributionTypes.All.Select(type => type.Name))),
        ("distribution_probabilities", Described(
            "The chances of 1, 2, ... periods, which add up to 1.",
            ListOf(Number(Unit.Share, NumberRange.Share)))),
        .. DistributionTypes.All.SelectMany(type => type.Fields).DistinctBy(field => field.Name)
            .Select(field => ($"distribution_{field.Name}", Described(field.Description, Number(field.Unit, field.Range)))),
    ];

    private static JsonObject Distribution() => new()
    {
        ["type"] = "object",
        ["required"] = new JsonArray(KeyPath.TypeField),
        ["properties"] = Map([(KeyPath.TypeField, Reference("distribution_type"))]),
        ["allOf"] = new JsonArray([.. DistributionTypes.All.Select(type => new JsonObject
        {
            ["if"] = Holding(KeyPath.TypeField, Words([type.Name])),
            ["then"] = FieldsOf(type),
        })]),
    };

    private static JsonObject FieldsOf(DistributionType type)
    {
        var optional = type.Fields.Where(field => field.Default is not null || field.Alternative is not null).Select(field => field.Name);
        var schema = Closed(
            KeyPath.FieldsOf(type).Prepend(KeyPath.TypeField).Select(name => (name, Reference($"distribution_{name}"))),
            [.. KeyPath.FieldsOf(type).Except(optional)]);
        if (type.Fields.Where(field => field.Alternative is not null).ToList() is { Count: > 0 } alternatives)
        {
            schema["oneOf"] = new JsonArray([.. alternatives.Select(field => Requiring(field.Name))]);
        }

        return schema;
    }

    private static JsonObject Axis(KeyPath path)
    {
        var value = DefinitionOf(path);
        var list = ListOf(Reference(value));
        return AnyOf([Reference(value), list, .. path.IsNumber ? [Reference($"{value}_range")] : Array.Empty<JsonObject>()]);
    }

    private static JsonObject Range(JsonObject end) => Closed(
        [
            ("from", end),
            ("to", end.DeepClone().AsObject()),
            ("step", Typed("number", "string")),
            ("count", Count()),
            ("spacing", Words(RangeReader.Spacings)),
        ],
        "from", "to");

    private static JsonObject Sample() => Closed(
        [
            ("method",
                Described("lhs is a Latin hypercube; sobol is Saltelli's design, for variance shares.", Words(SampleReader.Methods))),
            ("count", Described("The number of scenarios; for sobol, of base samples.", Count())),
            ("seed", Typed("integer")),
            ("ranges", Reference("axes")),
        ],
        "method", "count", "ranges");

    private static JsonObject Fleet() => Closed(
        [
            (FleetList.CrewsKey, Reference(KeyPath.Crews.Name)),
            (FleetList.MachinesKey,
                Described("A CSV or xlsx file, or the rows themselves.", Rows(KeyPath.All, (FleetList.CountKey, Count())))),
            (FleetList.SeedKey, Described("Fixes the chance in the simulations; 1 by default.", Typed("integer"))),
        ],
        FleetList.MachinesKey);

    private static JsonObject Rows(IEnumerable<KeyPath> paths, params (string, JsonObject)[] more) => AnyOf(
        Typed("string"),
        Closed(
            [
                ("file", Typed("string")),
                ("sheet", Typed("string", "number")),
                ("decimal", Words(TableOptions.Marks)),
                ("encoding", Typed("string", "integer")),
            ],
            "file"),
        new JsonObject
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = Closed(
                [(RowColumns.Label, Typed("string", "number")), .. more, .. paths.Select(path => (path.Name, Reference(DefinitionOf(path))))]),
        });

    private static JsonObject Number(Unit unit, NumberRange range) => AnyOf(
        new JsonObject
        {
            ["type"] = range.Whole ? "integer" : "number",
            [range.MinExcluded ? "exclusiveMinimum" : "minimum"] = range.Min,
            ["maximum"] = range.Max,
        },
        Reference(unit switch
        {
            Unit.None or Unit.Share => "share_text",
            Unit.Money or Unit.Items => "plain_text",
            _ => unit == Unit.OwnTime || Clock.IsTime(unit) ? "time_text" : "rate_text",
        }));

    private static JsonObject Count() => new() { ["type"] = "integer", ["minimum"] = 1, ["maximum"] = StudyLimits.Scenarios };

    private static JsonObject Text(string suffix) => new() { ["type"] = "string", ["pattern"] = $"^{Digits}{suffix}$" };

    private static JsonObject Closed(IEnumerable<(string, JsonObject)> properties, params string[] required)
    {
        var schema = required.Length > 0 ? Requiring(required) : [];
        (schema["type"], schema["additionalProperties"], schema["properties"]) = ("object", false, Map(properties));
        return schema;
    }

    private static JsonObject Described(string description, JsonObject schema)
    {
        // In draft 7 whatever stands beside a reference is ignored.
        schema = schema.ContainsKey("$ref") ? new JsonObject { ["allOf"] = new JsonArray(schema) } : schema;
        schema.Insert(0, "description", description);
        return schema;
    }

    private static JsonObject Map(IEnumerable<(string Name, JsonObject Schema)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Schema)));

    private static JsonObject Typed(params string[] types) => new() { ["type"] = types.Length == 1 ? types[0] : ResultJson.Texts(types) };

    private static JsonObject Words(IEnumerable<string> words) => new() { ["enum"] = ResultJson.Texts(words) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonObject AnyOf(params JsonObject[] schemas) => new() { ["anyOf"] = new JsonArray([.. schemas]) };

    private static JsonObject Requiring(params string[] names) => new() { ["required"] = ResultJson.Texts(names) };

    private static JsonObject NotBoth(string one, string other) => new() { ["not"] = Requiring(one, other) };
}
