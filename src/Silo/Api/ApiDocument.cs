using System.Reflection;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>Adds to the generated OpenAPI document what the handlers' signatures do not show.</summary>
internal static class ApiDocument
{
    private const string TokenScheme = "token";

    public static void Configure(OpenApiOptions options) => options
        .AddDocumentTransformer((document, _, _) => Done(() => Introduce(document)))
        .AddOperationTransformer((operation, context, _) => Done(() => DescribeInputs(operation, context)))
        .AddOperationTransformer(DescribeProblemsAsync)
        .AddSchemaTransformer((schema, context, _) => Done(() => DescribeInputValue(schema, context.JsonTypeInfo.Type)));

    private static void Introduce(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "PmProd",
            Version = "1",
            Description = "Studies of when a machine should stop for preventive maintenance, and how much it should produce meanwhile.",
        };

        // Behind a proxy the server does not know its own address, and with none listed, clients use the document's.
        document.Servers = [];
        document.AddComponent<IOpenApiSecurityScheme>(
            TokenScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(TokenScheme, document)] = [] }];
    }

    private static void DescribeInputs(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var handler = context.Description.ActionDescriptor.EndpointMetadata.OfType<MethodInfo>().First();
        var takes = handler.GetParameters().Select(parameter => parameter.ParameterType).ToList();
        operation.OperationId = OperationId(context.Description.HttpMethod!, context.Description.RelativePath!);
        if (takes.Contains(typeof(StudyAddress)))
        {
            Add(StudyAddress.Parameter, ParameterLocation.Path, "The study; NAME@2 is its second revision.", Text());
        }

        if (takes.Contains(typeof(PostedStudy)))
        {
            Add(StudyAddress.Parameter, ParameterLocation.Query, "Replaces the name in the file.", Text());
            operation.RequestBody = StudyFileBody();
        }

        if (takes.Contains(typeof(PostedModel)) || takes.Contains(typeof(PostedStates)))
        {
            var list = new OpenApiSchema { Type = JsonSchemaType.Array, Items = Text() };
            Add(PostedModel.Parameter, ParameterLocation.Query, "Changes a key of the model, such as life.shape=3.", list);
            operation.RequestBody = takes.Contains(typeof(PostedModel))
                ? StudyFileBody()
                : FormBody(RequestBody.Name, PostedStates.StatePart);
        }

        if (takes.Contains(typeof(PostedModel)))
        {
            Add(PostedModel.MachineParameter, ParameterLocation.Query, "Answers for this machine of the file's list or fleet.", Text());
        }

        void Add(string name, ParameterLocation place, string description, OpenApiSchema schema) =>
            (operation.Parameters ??= []).Insert(0, new OpenApiParameter
            {
                Name = name,
                In = place,
                Required = place == ParameterLocation.Path,
                Description = description,
                Schema = schema,
            });
    }

    // Generated clients name their methods after this: GET api/v1/studies/{name}/export.csv is get_study_export_csv.
    private static string OperationId(string method, string path) =>
        $"{method.ToLowerInvariant()}/{path[ApiRoutes.Root.Length..].TrimEnd('/')}"
            .Replace("studies/{name}", "study", StringComparison.Ordinal)
            .Replace("scenarios/{number}", "scenario", StringComparison.Ordinal)
            .Replace('/', '_').Replace('.', '_').Replace('-', '_');

    private static async Task DescribeProblemsAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        context.Document!.AddComponent<IOpenApiSchema>(
            nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), cancellationToken: cancellation));
        var body = new OpenApiMediaType { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) };
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "What went wrong.",
            Content = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = body },
        };
    }

    private static void DescribeInputValue(OpenApiSchema schema, Type type)
    {
        if (type == typeof(InputValue))
        {
            schema.Type = JsonSchemaType.Number | JsonSchemaType.String;
        }
    }

    private static OpenApiRequestBody StudyFileBody() => new()
    {
        Required = true,
        Description = "A study file.",
        Content = new Dictionary<string, OpenApiMediaType>
        {
            ["application/json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object } },
            ["application/yaml"] = new() { Schema = Text() },
        },
    };

    private static OpenApiRequestBody FormBody(params string[] files) => new()
    {
        Required = true,
        Content = new Dictionary<string, OpenApiMediaType>
        {
            ["multipart/form-data"] = new()
            {
                Schema = new OpenApiSchema
                {
                    Type = JsonSchemaType.Object,
                    Required = files.ToHashSet(),
                    Properties = files.ToDictionary(
                        file => file, IOpenApiSchema (_) => new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }),
                },
            },
        },
    };

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };

    private static Task Done(Action change)
    {
        change();
        return Task.CompletedTask;
    }
}
