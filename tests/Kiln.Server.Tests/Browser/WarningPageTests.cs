using System.Text;
using Kiln.Server.Tests.Api;
using Kiln.Server.Tests.App;

namespace Kiln.Server.Tests.Browser;

public class WarningPageTests(BrowserFixture fixture) : IClassFixture<BrowserFixture>
{
    private const string Words = "\"spare\" is down for good";

    [ChromiumFact]
    public async Task The_preview_the_run_and_the_report_show_the_warnings()
    {
        await using var visit = await Visit.Open(fixture.Browser, fixture.Server);

        await visit.Choose("week.json", RunWarningTests.Doubtful);
        await visit.Sees(".warnings", Words);
        await visit.Press("Make the plan");
        await visit.Sees(".state", "Proved best");
        await visit.Sees(".warnings", Words);
        var report = Encoding.UTF8.GetString(await visit.Download("Download Report"));
        await visit.Page.GotoAsync("about:blank");
        await visit.Page.SetContentAsync(report);
        await visit.Sees("header + .warnings", Words);
    }

    [ChromiumFact]
    public async Task A_comparison_and_a_trade_off_show_the_warnings()
    {
        var id = await fixture.Server.Solved(RunWarningTests.Doubtful);
        var tradeOff = await fixture.Server.Derived($"{id}/tradeoffs", new { first = "makespan", second = "batchCount" });

        await using var comparison = await Visit.Open(fixture.Browser, fixture.Server, $"/compare/{id},{id}");
        await comparison.Sees("tr:has-text('Warnings')", Words);
        await using var curve = await Visit.Open(fixture.Browser, fixture.Server, $"/runs/{tradeOff["run"]["id"]}");
        await curve.Sees(".warnings", Words);
    }
}
