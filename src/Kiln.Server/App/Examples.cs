using Kiln.Formats;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Server.App;

/// <summary>A file that the page fetches and then treats like any upload, with the settings that it lacks.</summary>
internal sealed record Example(string File, string Title, string Description, Dictionary<string, string> Settings);

/// <summary>The files of examples/ that the first screen offers.</summary>
internal static class Examples
{
    private const string Folder = "examples/", ShopFolder = "examples/shop/", ShopFile = "shop.xlsx";

    public static Example[] All { get; } =
    [
        new("orders.csv", "An order list", "18 orders with due dates for two ovens.", new() { ["machines"] = "2", ["capacity"] = "450" }),
        new(ShopFile, "A hardening shop", "A washer, furnaces and tempering ovens, with shifts, setups and maintenance.", []),
        new("heat-treatment.json", "Weights and trays", "24 lots limited by kilograms and trays, with a weighted goal, in JSON.", []),
    ];

    public static byte[] Content(string file)
    {
        if (file != ShopFile)
        {
            return Array.Exists(All, example => example.File == file)
                ? Page.Embedded(Folder + file)
                : throw new RefusedException("There is no such example.", StatusCodes.Status404NotFound);
        }

        return Workbook(ProblemFile.Read(typeof(Examples).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ShopFolder, StringComparison.Ordinal))
            .Select(name => ((Stream)new MemoryStream(Page.Embedded(name)), name[ShopFolder.Length..]))).Shop);
    }

    public static byte[] Workbook(Shop shop)
    {
        using var stream = new MemoryStream();
        ShopWorkbook.Write(shop, stream);
        return stream.ToArray();
    }
}
