using Microsoft.OpenApi;

namespace Kiln.Server.Api;

/// <summary>A query parameter, for the OpenAPI document and for telling a misspelt one.</summary>
internal sealed record Parameter(string Name, string Description, JsonSchemaType Type = JsonSchemaType.String);
