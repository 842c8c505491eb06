using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;

namespace Kiln.Server.Tests.Browser;

/// <summary>A planner at the app. Its end fails the test if a script threw, a dialog opened or the page broke its own policy.</summary>
internal sealed class Visit(IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public IPage Page => page;

    public static async Task<Visit> Open(IBrowser browser, ServerFixture server, string address = "/")
    {
        var page = await browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = 1280, Height = 1000 },
            HttpCredentials = server.ApiKey is null ? null : new() { Username = "planner", Password = server.ApiKey },
        });
        var visit = new Visit(page);
        page.PageError += (_, error) => visit.faults.Enqueue(error);
        page.Dialog += (_, dialog) => visit.faults.Enqueue($"A dialog opened: {dialog.Message}");
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                visit.faults.Enqueue(message.Text);
            }
        };
        await page.GotoAsync($"{server.Address}#{address}");
        return visit;
    }

    public Task Press(string button) => page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();

    public Task Follow(string link) => page.GetByRole(AriaRole.Link, new() { Name = link }).ClickAsync();

    public Task Sees(string selector, string text) => Assertions.Expect(page.Locator(selector).First).ToContainTextAsync(text);

    public async Task Choose(string name, string content, string button = "Choose a file")
    {
        var chooser = await page.RunAndWaitForFileChooserAsync(() => Press(button));
        await chooser.SetFilesAsync(new FilePayload { Name = name, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(content) });
    }

    public async Task<byte[]> Download(string button) =>
        await File.ReadAllBytesAsync(await (await page.RunAndWaitForDownloadAsync(() => Press(button))).PathAsync());

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(faults);
    }
}
