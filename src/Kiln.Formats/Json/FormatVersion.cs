using System.Text.Json;
using Kiln.Instances;

namespace Kiln.Formats.Json;

/// <summary>The version of problem files, spreadsheets and schedule files. A file that states none is in version 1.</summary>
internal static class FormatVersion
{
    public const int Current = 1;

    public static string TooNew(decimal version) =>
        $"this file is in version {version.Text()} of the format, which is newer than {Current}; update Kiln";

    public static void RequireCurrent(JsonInput input, JsonElement version)
    {
        if (input.Number(version) is not (null or Current))
        {
            input.Expected(version, $"{Current}");
        }
    }

    /// <summary>Comes before any other check, since the keys of a newer version would only give misleading errors.</summary>
    public static void RefuseNewer(JsonInput input)
    {
        if (input.Root.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        foreach (var property in input.Root.EnumerateObject())
        {
            var value = property.Value;
            var isVersion = input.Key(property) == "version" && value.ValueKind == JsonValueKind.Number;
            if (isVersion && input.Number(value) is > Current and { } version)
            {
                input.Error(value, TooNew(version));
                input.ThrowIfErrors();
            }
        }
    }
}
