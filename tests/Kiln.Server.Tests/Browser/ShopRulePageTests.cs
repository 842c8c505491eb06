using Kiln.Server.Tests.App;
using Microsoft.Playwright;

namespace Kiln.Server.Tests.Browser;

public class ShopRulePageTests(BrowserFixture fixture) : IClassFixture<BrowserFixture>
{
    // The one best plan works from 0 to 50, pauses until 100 and ends at 120. The load is 3 short, and costs 70 × 2 × 0.5.
    private const string Shop = """
        {"version": 2, "objective": [{"makespan": 1}, {"underload": 1}], "tariff": [[0, 0.5]], "resources": [{"id": "crew", "amount": 2}],
         "machines": [{"id": "bench", "capacity": 10, "minLoad": 8, "pauses": true, "available": [[0, 50], [100, 500]], "power": 2,
                       "needs": [{"resource": "crew"}]}],
         "jobs": [{"id": "A", "size": 5, "operations": [{"on": "bench", "duration": 70, "temperature": 860}]}]}
        """;

    [ChromiumFact]
    public async Task The_chart_tells_of_pauses_and_resources_and_moves_a_load_through_a_pause()
    {
        await using var visit = await Visit.Open(fixture.Browser, fixture.Server, $"/runs/{await fixture.Server.Solved(Shop)}");
        await visit.Sees("main", "The load on bench at 0 (A) is 3 under its minimum.");
        var canvas = visit.Page.Locator(".scroller canvas");
        var size = await canvas.BoundingBoxAsync();

        // The crew's strip is the upper of the two at the bottom, and a third of the width is well before the pause.
        await canvas.HoverAsync(new() { Position = new() { X = size.Width / 3, Y = size.Height - 60 } });
        await visit.Sees(".tip", "crew1 of 2 in use0 to 50");

        await visit.Page.GetByRole(AriaRole.Application).FocusAsync();
        await visit.Page.Keyboard.PressAsync("ArrowRight");
        await visit.Sees(".voice", "at 860°, 50% full: 5 of 10, 3 under its minimum load, paused for 50, costs 70");
        await visit.Page.Keyboard.PressAsync("Shift+ArrowRight");
        await visit.Sees(".voice", "Move to bench, 1 to 121.");
    }
}
