using Hangfire;
using Hangfire.AspNetCore;
using Kiln.Server.Storage;

namespace Kiln.Server.Queueing;

/// <summary>This process's Hangfire workers. They start once all else has, so that a server which cannot listen takes no run.</summary>
internal sealed class Workers(Database database, ServerOptions options, IServiceScopeFactory scopes, IHostApplicationLifetime lifetime)
    : IHostedService, IDisposable
{
    private BackgroundJobServer? server;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (options.Workers > 0)
        {
            lifetime.ApplicationStarted.Register(Start);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => server?.WaitForShutdownAsync(cancellationToken) ?? Task.CompletedTask;

    public void Dispose() => server?.Dispose();

    private void Start()
    {
        var settings = new BackgroundJobServerOptions
        {
            WorkerCount = options.Workers,
            Activator = new AspNetCoreJobActivator(scopes),
            SchedulePollingInterval = TimeSpan.FromSeconds(2),
        };
        server = new(settings, database.Jobs);
        lifetime.ApplicationStopping.Register(server.SendStop);
    }
}
