using System.Text.Json;
using Kiln.Instances;
using Kiln.Planning;

namespace Kiln.Formats.Json;

/// <summary>The version of problem files, spreadsheets and schedule files. A file that states none is in version 1.</summary>
internal static class FormatVersion
{
    public const int First = 1;

    /// <summary>The version with the shop-floor rules. A file that uses none of its keys is written in the first.</summary>
    public const int Current = 2;

    /// <summary>The earliest version that can state a shop, so that older releases go on reading what they can.</summary>
    public static int Of(Shop shop) => Descriptions.ShopFields.Format.VersionOf(shop);

    public static string TooNew(decimal version) =>
        $"this file is in version {version.Text()} of the format, which is newer than {Current}; update Kiln";

    public static void RequireKnown(JsonInput input, JsonElement version)
    {
        if (input.Number(version) is not (null or First or Current))
        {
            input.Expected(version, $"{First} or {Current}");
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
