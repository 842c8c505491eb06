using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Kiln.Server.Api;

namespace Kiln.Server.Hosting;

/// <summary>Keeps out other sites' pages, and whoever lacks the API key.</summary>
internal sealed class Guard(RequestDelegate next, ServerOptions options, ILogger<Guard> logger)
{
    private readonly bool isOnLoopback = options.Urls.All(Addresses.IsLoopback);
    private readonly byte[]? keyHash = options.ApiKey is null ? null : Hash(options.ApiKey);

    public Task InvokeAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        (headers.XContentTypeOptions, headers.XFrameOptions, headers.CacheControl) = ("nosniff", "SAMEORIGIN", "no-store");
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (Objection(context.Request) is not { } refusal)
        {
            return next(context);
        }

        if (refusal.Status == StatusCodes.Status401Unauthorized)
        {
            // A browser then asks for the key, and sends it with all that the page does: event streams and downloads too.
            headers.WWWAuthenticate = new(["Basic realm=\"Kiln: the password is the API key\", charset=\"UTF-8\"", "Bearer"]);
        }

        logger.TurnedAway(context.Connection.RemoteIpAddress, refusal.Status);
        throw refusal;
    }

    /// <summary>Hashes have one length, so comparing them does not show the key's.</summary>
    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    /// <summary>The scheme is not compared, since a proxy may have taken TLS off.</summary>
    private static bool IsSameOrigin(HttpRequest request) => request.Headers.Origin.All(origin =>
        origin?.Split("://") is [_, var authority] && authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    private static string KeyOf(HttpRequest request) => request.Headers.Authorization.ToString().Split(' ', 2) switch
    {
        [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key.Trim(),
        [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(pair) =>
            Encoding.UTF8.GetString(Convert.FromBase64String(pair)).Split(':', 2)[^1],
        _ => "",
    };

    private RefusedException? Objection(HttpRequest request)
    {
        // A site can point its own name at 127.0.0.1, and its pages then count as the same origin.
        var host = request.Host.Host;
        if (isOnLoopback && !Addresses.IsLoopbackHost(host) && !options.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase))
        {
            return new("This server answers to localhost and loopback addresses only (--allow-host).", StatusCodes.Status403Forbidden);
        }

        if (!IsSameOrigin(request))
        {
            return new("This server takes no requests from the pages of other sites.", StatusCodes.Status403Forbidden);
        }

        return keyHash is null || request.Path == HealthRoute.Path || CryptographicOperations.FixedTimeEquals(keyHash, Hash(KeyOf(request)))
            ? null
            : new("Send the API key as \"Authorization: Bearer KEY\"; in a browser, as the password.", StatusCodes.Status401Unauthorized);
    }
}
