using Kiln.Server.Tests.Api;
using Kiln.Server.Tests.App;

namespace Kiln.Server.Tests.Browser;

public class SetAsidePageTests(BrowserFixture fixture) : IClassFixture<BrowserFixture>
{
    [ChromiumFact]
    public async Task The_preview_offers_to_set_aside_an_order_that_fits_no_machine()
    {
        await using var visit = await Visit.Open(fixture.Browser, fixture.Server);

        await visit.Choose("week.json", PromiseApiTests.WithMisfit);
        await visit.Page.GetByLabel("Set aside the orders that cannot be planned").CheckAsync();
        await visit.Press("Make the plan");
        await visit.Sees(".run-head h1", "Order X is set aside.");
        await visit.Sees(".warnings", "does not fit oven");
    }

    [ChromiumFact]
    public async Task A_run_without_a_plan_offers_to_plan_the_rest()
    {
        var id = await fixture.Server.Solved(PromiseApiTests.WithMisfit);
        await using var visit = await Visit.Open(fixture.Browser, fixture.Server, $"/runs/{id}");

        await visit.Sees(".run-head h1", "No plan keeps every rule");
        await visit.Press("Set aside what cannot be planned");
        await visit.Sees(".run-head h1", "Order X is set aside.");
    }
}
