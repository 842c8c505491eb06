using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kiln.Formats.Reports;

/// <summary>The report model as the Gantt component takes it.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(ReportModel))]
internal sealed partial class ReportJson : JsonSerializerContext
{
    /// <summary>The default encoder escapes angle brackets and ampersands, so the text is safe inside a script element.</summary>
    public static void Write(ReportModel model, Stream stream) => JsonSerializer.Serialize(stream, model, Default.ReportModel);
}
