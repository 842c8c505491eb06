using Kiln.Server.Tests.App;
using Microsoft.Playwright;

namespace Kiln.Server.Tests.Browser;

public class ReportPageTests(BrowserFixture fixture) : IClassFixture<BrowserFixture>
{
    // Both jobs share the oven from 0 to 30. Then A is packed from 30 to 40, which is 5 after it is due.
    private const string Shop = """
        {"machines": [{"id": "oven", "capacity": 2}, {"id": "packer"}],
         "jobs": [{"id": "A", "due": 35, "operations": [{"on": "oven", "duration": 30}, {"on": "packer", "duration": 10}]},
                  {"id": "B", "operations": [{"on": "oven", "duration": 30}]}]}
        """;

    [ChromiumFact]
    public async Task The_report_works_from_a_file_by_keyboard_and_by_its_links()
    {
        var id = await fixture.Server.Solved(Shop);
        var folder = Directory.CreateTempSubdirectory("kiln-report-");
        try
        {
            var path = Path.Combine(folder.FullName, "plan.html");
            await File.WriteAllBytesAsync(path, await fixture.Server.Client.GetByteArrayAsync($"/api/runs/{id}/plan.html"));
            await using var visit = await Visit.Open(fixture.Browser, fixture.Server);
            await visit.Page.GotoAsync(new Uri(path).AbsoluteUri);

            await visit.Page.GetByRole(AriaRole.Button, new() { Name = "A", Exact = true }).First.ClickAsync();
            await visit.Sees(".voice", "Following A. Finishes 40, due 35: 5 late.");
            await visit.Page.Keyboard.PressAsync("n");
            await visit.Sees(".voice", "oven, load 1 of 1. 0 to 30");
            await visit.Page.Keyboard.PressAsync("ArrowDown");
            await visit.Sees(".voice", "packer, load 1 of 1. 30 to 40");
            await visit.Page.Keyboard.PressAsync("Escape");
            await visit.Sees(".voice", "Following no job.");
            await visit.Page.Keyboard.PressAsync("Escape");
            await visit.Sees(".voice", "Nothing selected.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [ChromiumFact]
    public async Task The_app_prints_the_load_lists_of_one_day_and_nothing_else()
    {
        var id = await fixture.Server.Solved("""
            {"planStart": "2027-03-01 06:00", "sizeUnit": "kg", "machines": [{"id": "oven", "capacity": 400}],
             "jobs": [{"id": "first", "size": 300, "deadline": 60, "operations": [{"on": "oven", "duration": 60}]},
                      {"id": "second", "size": 133.333, "release": "2027-03-02 06:00", "details": {"Customer": "<b>Acme</b>"},
                       "operations": [{"on": "oven", "duration": 60, "number": 20}]}]}
            """);
        await using var visit = await Visit.Open(fixture.Browser, fixture.Server, $"/runs/{id}");

        await visit.Page.Locator(".load-lists summary").ClickAsync();
        await visit.Sees(".load-lists tbody", "first");
        await visit.Page.GetByLabel("Day or shift").SelectOptionAsync("Tuesday 2 March 2027");
        await visit.Page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.Equal(
            ["2", "Tue 2 Mar 06:00", "Tue 2 Mar 07:00", "133 of 400 kg", "second", "20", "<b>Acme</b>", "133 kg", ""],
            (await visit.Page.Locator(".load-lists td").AllTextContentsAsync()).Select(text => text.Replace('\u00a0', ' ')));
        Assert.True(await visit.Page.Locator(".load-lists table").IsVisibleAsync());
        Assert.False(await visit.Page.Locator(".figures").IsVisibleAsync());
    }
}
