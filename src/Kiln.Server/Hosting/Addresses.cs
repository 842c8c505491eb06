using System.Net;
using Kiln.Validation;

namespace Kiln.Server.Hosting;

/// <summary>Where a server may listen.</summary>
internal static class Addresses
{
    private const int ShortestKey = 16;

    public static bool IsLoopback(string url) => IsLoopbackHost(BindingAddress.Parse(url).Host);

    public static bool IsLoopbackHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));

    /// <exception cref="StartException">An address is malformed, or would let others in without a key.</exception>
    public static void Check(ServerOptions options)
    {
        if (options.Urls.DefaultIfEmpty("").FirstOrDefault(url => !IsWellFormed(url)) is { } malformed)
        {
            throw new StartException(
                $"--urls takes addresses such as {ServerOptions.DefaultUrl}, not {malformed.Quoted()}. For HTTPS, put a proxy in front.");
        }

        var exposed = options.Urls.Where(url => !IsLoopback(url)).Concat(options.AllowedHosts).FirstOrDefault();
        if (options.ApiKey is null && exposed is not null)
        {
            throw new StartException($"Other machines could reach {exposed}, so it takes an API key: set KILN_API_KEY, or give --api-key.");
        }

        if (options.ApiKey is { } key && (key.Length < ShortestKey || key.Any(letter => letter is <= ' ' or > '~')))
        {
            throw new StartException($"The API key must have at least {ShortestKey} ASCII letters, digits or signs, and no spaces.");
        }
    }

    private static bool IsWellFormed(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address
                && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown)
                && address is not { Host: "localhost", Port: 0 };
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
