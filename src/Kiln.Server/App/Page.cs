using System.Collections.Frozen;
using System.Security.Cryptography;
using System.Text;
using Kiln.Formats.Reports;
using Microsoft.Net.Http.Headers;

namespace Kiln.Server.App;

/// <summary>Serves the files of the web app: those in Web/, and beside them the report's own modules and styles.</summary>
internal static class Page
{
    private const string Folder = "app/";

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly FrozenDictionary<string, byte[]> Files = ReadFiles();

    public static byte[] Embedded(string name)
    {
        using var resource = typeof(Page).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    public static IResult Serve(string name, HttpResponse response)
    {
        if (!Files.TryGetValue(name, out var content))
        {
            throw new RefusedException("The web app has no such file.", StatusCodes.Status404NotFound);
        }

        // Browsers ask again each time, so that they never mix the files of two versions of Kiln.
        response.Headers.CacheControl = "no-cache";
        response.Headers.ContentSecurityPolicy = Policy;
        var type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "image/svg+xml",
        };
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content))}\"");
        return TypedResults.Bytes(content, $"{type}; charset=utf-8", entityTag: tag);
    }

    private static FrozenDictionary<string, byte[]> ReadFiles()
    {
        var files = typeof(Page).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .ToDictionary(name => name[Folder.Length..], Embedded);
        foreach (var (name, source) in WebAssets.Modules)
        {
            files.Add(name, Encoding.UTF8.GetBytes(source));
        }

        files.Add("report.css", Encoding.UTF8.GetBytes(WebAssets.Styles));
        return files.ToFrozenDictionary();
    }
}
