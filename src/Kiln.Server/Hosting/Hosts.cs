using System.Net.Sockets;
using Hangfire;
using Hangfire.AspNetCore;
using Kiln.Server.Api;
using Kiln.Server.App;
using Kiln.Server.Isolation;
using Kiln.Server.Queueing;
using Kiln.Server.Runs;
using Kiln.Server.Storage;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;

namespace Kiln.Server.Hosting;

/// <summary>
/// Puts a server or a worker together, and runs it until Ctrl-C or SIGTERM. Neither reads settings files or ASP.NET Core's environment
/// variables, which could make it listen where the options do not say.
/// </summary>
internal static class Hosts
{
    /// <summary>Database calls block their thread, and the pool would otherwise grow by only a thread or two a second.</summary>
    private const int ReadyThreads = 64;

    /// <param name="options">How it is set up.</param>
    /// <param name="logsForPeople">Whether to log plain lines rather than JSON.</param>
    /// <param name="ready">Told the addresses, and where the runs are kept.</param>
    /// <exception cref="StartException">It cannot start.</exception>
    public static void Serve(ServerOptions options, bool logsForPeople, Action<string[], string> ready)
    {
        Addresses.Check(options);
        using var database = Database.Open(options);
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory, EnvironmentName = "Production" });
        var mostBytes = options.MaxUploadMegabytes * 1_000_000L;
        builder.WebHost.UseKestrelCore().UseUrls(options.Urls)
            .ConfigureKestrel(kestrel => (kestrel.Limits.MaxRequestBodySize, kestrel.AddServerHeader) = (mostBytes, false));
        AddWorkers(builder, options, database, logsForPeople);
        builder.Services.AddRouting().AddEndpointsApiExplorer().AddOpenApi(Description.Configure).AddSingleton<RunService>()
            .ConfigureHttpJsonOptions(json => Wire.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)

            // An upload stays in memory, where it is read anyway, and so needs no room in a temporary folder.
            .Configure<FormOptions>(form => (form.MultipartBodyLengthLimit, form.MemoryBufferThreshold) = (mostBytes, int.MaxValue));

        using var app = builder.Build();
        app.UseMiddleware<Refusals>().UseMiddleware<Guard>().UseRouting();
        app.MapApp();
        app.MapRuns();
        app.MapCheck();
        app.MapPromise();
        app.MapHealth();
        app.MapOpenApi();
        try
        {
            Start(app);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            var cause = exception.InnerException is AddressInUseException ? "the port is in use" : exception.GetBaseException().Message;
            var urls = string.Join(", ", options.Urls);
            throw new StartException($"Cannot listen on {urls}: {cause}. Name another address with --urls.", exception);
        }

        ready([.. app.Urls], database.Place);
        app.WaitForShutdown();
    }

    /// <inheritdoc cref="Serve"/>
    public static void Work(ServerOptions options, bool logsForPeople, Action<string> ready)
    {
        using var database = Database.Open(options);
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        AddWorkers(builder, options, database, logsForPeople);
        using var host = builder.Build();
        Start(host);
        ready(database.Place);
        host.WaitForShutdown();
    }

    private static void AddWorkers(IHostApplicationBuilder builder, ServerOptions options, Database database, bool logsForPeople)
    {
        // The host's own messages repeat ours, with a stack trace where one line will do.
        builder.Logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Kiln", LogLevel.Information).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        _ = logsForPeople
            ? builder.Logging.AddSimpleConsole(lines => (lines.SingleLine, lines.TimestampFormat) = (true, "HH:mm:ss "))
            : builder.Logging.AddJsonConsole(lines => (lines.UseUtcTimestamp, lines.TimestampFormat) = (true, "O"));
        builder.Services.AddSingleton(options).AddSingleton(database)
            .AddSingleton<RunStore>().AddSingleton<AttemptStore>().AddSingleton<SolverPool>().AddSingleton<AttemptJob>()
            .AddSingleton<RunQueue>().AddHostedService(services => services.GetRequiredService<RunQueue>()).AddHostedService<Workers>();
    }

    private static void Start(IHost host)
    {
        ThreadPool.SetMinThreads(Math.Max(ReadyThreads, Environment.ProcessorCount), 1);

        // Without the assembly's version in a job, the next version of Kiln can take up this one's queue.
        GlobalConfiguration.Configuration.SetDataCompatibilityLevel(CompatibilityLevel.Version_180).UseSimpleAssemblyNameTypeSerializer()
            .UseLogProvider(new AspNetCoreLogProvider(host.Services.GetRequiredService<ILoggerFactory>()));
        host.Start();
    }
}
