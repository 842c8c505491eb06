using Microsoft.Playwright;

namespace Kiln.Server.Tests.Browser;

/// <summary>One headless Chromium and one server for the tests of a class; neither is started where they are skipped.</summary>
public sealed class BrowserFixture : IAsyncLifetime
{
    private IPlaywright playwright;

    public IBrowser Browser { get; private set; }

    public ServerFixture Server { get; private set; }

    public async Task InitializeAsync()
    {
        if (ChromiumFactAttribute.Program is { } program)
        {
            Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds / 3);
            Server = await ServerFixture.Start();
            playwright = await Playwright.CreateAsync();
            Browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        }
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        Server?.Dispose();
    }
}
