using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>Adds to the OpenAPI document what the handlers' signatures do not show.</summary>
internal static class Description
{
    private const string ProblemText = "A problem in Kiln's JSON format.";

    public static void Configure(OpenApiOptions options)
    {
        // Generated clients name their classes after these.
        options.CreateSchemaReferenceId = shape =>
            OpenApiOptions.CreateDefaultSchemaReferenceId(shape)?.Replace(nameof(RunView), "Run", StringComparison.Ordinal);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "Kiln", Version = "1", Description = "Plans ovens, furnaces and whole job shops." };
            document.Components ??= new();
            document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
            {
                ["apiKey"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
            };

            // The empty requirement stands for a server without a key.
            document.Security = [[], new() { [new OpenApiSecuritySchemeReference("apiKey", document)] = [] }];
            return Task.CompletedTask;
        });
    }

    /// <summary>Documents a route's query parameters, and refuses all others.</summary>
    public static RouteHandlerBuilder WithQuery(this RouteHandlerBuilder route, params Parameter[] parameters)
    {
        string[] names = [.. parameters.Select(parameter => parameter.Name)];
        route.AddEndpointFilter((context, next) =>
        {
            new Query(context.HttpContext.Request.Query).RefuseOthersThan(names);
            return next(context);
        });
        return route.ProducesProblem(StatusCodes.Status400BadRequest).Describe(operation => operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. parameters.Select(parameter => new OpenApiParameter
            {
                Name = parameter.Name,
                In = ParameterLocation.Query,
                Description = parameter.Description,
                Schema = new OpenApiSchema { Type = parameter.Type },
            }),
        ]);
    }

    public static RouteHandlerBuilder WithProblemBody(this RouteHandlerBuilder route) => route.WithBody(new()
    {
        ["application/json"] = Json(ProblemText),
        ["text/csv"] = File(),
        [Upload.WorkbookType] = File(),
        ["multipart/form-data"] = Files("problem"),
    });

    public static RouteHandlerBuilder WithCheckBody(this RouteHandlerBuilder route) => route.WithBody(new()
    {
        ["application/json"] = Fields(new() { ["problem"] = Json(ProblemText), ["schedule"] = Json("A schedule file.") }),
        ["multipart/form-data"] = Files("problem", "schedule"),
    });

    /// <summary>As for a check, but the schedule may be left out.</summary>
    public static RouteHandlerBuilder WithPromiseBody(this RouteHandlerBuilder route)
    {
        var json = Fields(new() { ["problem"] = Json(ProblemText) });
        json.Properties!["schedule"] = Json("The schedule file of the plan that the shop follows.");
        var form = Files("problem");
        form.Properties!["schedule"] = File();
        return route.WithBody(new() { ["application/json"] = json, ["multipart/form-data"] = form });
    }

    private static RouteHandlerBuilder WithBody(this RouteHandlerBuilder route, Dictionary<string, OpenApiSchema> types) => route
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
        .Describe(operation => operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = types.ToDictionary(type => type.Key, type => new OpenApiMediaType { Schema = type.Value }),
        });

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, Action<OpenApiOperation> describe) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            describe(operation);
            return Task.CompletedTask;
        });

    private static OpenApiSchema Json(string description) => new() { Type = JsonSchemaType.Object, Description = description };

    private static OpenApiSchema File() => new() { Type = JsonSchemaType.String, Format = "binary" };

    /// <summary>A form that must have these files, and may have one of day-ahead prices.</summary>
    private static OpenApiSchema Files(params string[] required)
    {
        var form = Fields(required.ToDictionary(name => name, IOpenApiSchema (_) => File()));
        form.Properties!["tariff"] = File();
        return form;
    }

    private static OpenApiSchema Fields(Dictionary<string, IOpenApiSchema> fields) =>
        new() { Type = JsonSchemaType.Object, Properties = fields, Required = fields.Keys.ToHashSet() };
}
