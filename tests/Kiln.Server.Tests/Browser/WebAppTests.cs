using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Kiln.Server.Tests.App;
using static Microsoft.Playwright.Assertions;

namespace Kiln.Server.Tests.Browser;

public class WebAppTests(BrowserFixture fixture) : IClassFixture<BrowserFixture>
{
    [ChromiumFact]
    public async Task An_upload_is_corrected_completed_planned_and_downloaded()
    {
        const string Orders = "Order,Size,Duration (min),Colour\nA,3,30,red\nB,3,soon,blue\n";
        await using var visit = await Open();

        await visit.Choose("week.csv", Orders);
        await visit.Sees("tr:has(.cell)", "C3");
        await visit.Sees("tr:has(.cell)", "soon");
        await visit.Choose("week.csv", Orders.Replace("soon", "45", StringComparison.Ordinal), "choose the corrected file");
        await visit.Sees("h1", "needs to know a little more");
        await visit.Page.GetByLabel("Number of ovens").FillAsync("1");
        await visit.Page.GetByLabel("Capacity of each").FillAsync("5");
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.Sees("h1", "2 orders on 1 machine");
        await visit.Page.ReloadAsync();
        await visit.Sees(".headings .ignored", "Colour");
        await visit.Press("Make the plan");
        await visit.Sees(".state", "Proved best");

        // 3 + 3 do not fit 5, so the loads follow each other: 30 + 45.
        Assert.Equal(75, (int)JsonNode.Parse(await visit.Download("Download JSON"))["objective"]);
        Assert.Contains("A plan for 2 orders", Encoding.UTF8.GetString(await visit.Download("Download Report")));
        using var workbook = new XLWorkbook(new MemoryStream(await visit.Download("Download Workbook")));
        Assert.Contains(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.GetString() == "B");
    }

    [ChromiumFact]
    public async Task A_dropped_file_gets_the_meaning_of_a_column_from_the_user()
    {
        await using var visit = await Open();
        var dataTransfer = await visit.Page.EvaluateHandleAsync(
            "text => { const dragged = new DataTransfer(); dragged.items.add(new File([text], 'plan.csv')); return dragged; }",
            "Order,Size,Duration (min),Zzz\nA,3,30,glaze\n");

        await visit.Page.Locator(".drop").DispatchEventAsync("drop", new { dataTransfer });
        await visit.Page.GetByLabel("Number of ovens").FillAsync("1");
        await visit.Page.GetByLabel("Capacity of each").FillAsync("5");
        await visit.Page.GetByLabel("Meaning of Zzz").SelectOptionAsync("Family");

        await visit.Sees("td .prose", "(glaze)");
    }

    [ChromiumFact]
    public async Task Advice_names_the_pages_settings_and_neither_options_nor_json()
    {
        await using var visit = await Open();

        await visit.Choose("week.csv", "Order,Quantity,Duration\nA,8,30\n");
        await visit.Sees(".reading .hint", "; see the settings “Number of ovens” and “Capacity of each”.");
        await visit.Page.GetByLabel("Number of ovens").FillAsync("1");
        await visit.Page.GetByLabel("Capacity of each").FillAsync("5");
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.Sees(".notice.bad", "; see the setting “Orders too big for a load”.");
        await Expect(visit.Page.Locator("main")).Not.ToContainTextAsync("--");
        await visit.Press("Make the plan");

        await visit.Sees(".card:has-text('Why there is no plan')", "; choose the file again and use the setting “Orders too big");
    }

    [ChromiumFact]
    public async Task A_search_shows_its_plan_while_it_runs_and_keeps_it_when_stopped()
    {
        await using var visit = await Open();

        await visit.Press("Weights and trays");
        await visit.Page.GetByLabel("10 minutes").CheckAsync();
        await visit.Press("Make the plan");
        await Expect(visit.Page.Locator(".scroller canvas")).ToBeVisibleAsync();
        await visit.Sees(".progress .bound", "No plan can beat");
        await visit.Sees(".state", "Searching");
        await visit.Press("Stop");
        await visit.Sees(".state", "Stopped");

        var run = await fixture.Server.Get($"/api/runs/{visit.Page.Url.Split('/')[^1]}");
        await visit.Page.ReloadAsync();
        await visit.Sees(".progress .cost dd", run["objective"].ToJsonString());
    }

    [ChromiumFact]
    public async Task A_load_is_dragged_judged_pinned_by_keyboard_and_planned_around()
    {
        await using var visit = await Open($"/runs/{await fixture.Server.Solved(TwoLoads.Json())}");
        var (mouse, keyboard) = (visit.Page.Mouse, visit.Page.Keyboard);

        // A fills the left half of the upper of two lanes.
        var chart = await visit.Page.Locator(".scroller canvas").BoundingBoxAsync();
        await mouse.MoveAsync(chart.X + (chart.Width * 0.3f), chart.Y + (chart.Height * 0.4f));
        await mouse.DownAsync();
        await mouse.MoveAsync(chart.X + (chart.Width * 0.3f), chart.Y + (chart.Height * 0.8f), new() { Steps = 3 });
        await visit.Sees(".verdict", "If you drop it at small, 10. This can never work");
        await mouse.UpAsync();
        await visit.Sees(".verdict", "Not moved");
        await visit.Sees(".verdict", "small takes 4");

        await visit.Page.Locator(".scroller").FocusAsync();
        await keyboard.PressAsync("ArrowRight");
        await visit.Press("Pin this load");
        await visit.Sees(".verdict", "Pinned to big, 10. Allowed");
        await visit.Page.Locator(".scroller").FocusAsync();
        await keyboard.PressAsync("Shift+ArrowRight");
        await keyboard.PressAsync("Enter");
        await visit.Sees(".verdict", "Pinned to big, 15. Other loads would have to make way");
        await visit.Page.ReloadAsync();
        await visit.Press("Plan again around the pins");

        // The problem's times go in fives. A runs 15 to 45, so B runs 45 to 65.
        await visit.Sees(".period", "base, 1 pin");
        await visit.Sees(".progress .cost dd", "65");
        await visit.Sees(".pin-list", "big, 15");
    }

    [ChromiumFact]
    public async Task The_first_time_on_the_axis_is_clear_of_the_machines_names()
    {
        await using var visit = await Open();
        await visit.Page.EvaluateAsync("""
            () => {
              const pen = CanvasRenderingContext2D.prototype, { fillText, fillRect } = pen;
              let label;
              pen.fillText = function (text, x, y, width) {
                if (/^\d\d:00$/.test(text)) label = { left: Math.min(label?.left ?? Infinity, x - width / 2), y };
                fillText.call(this, text, x, y, width);
              };
              pen.fillRect = function (x, y, width, height) {
                if (label && x === 0 && y === 0 && width < 300 && height > label.y) document.body.dataset.clearance = label.left - width;
                fillRect.call(this, x, y, width, height);
              };
            }
            """);

        await visit.Press("A hardening shop");
        await visit.Press("Make the plan");
        await Expect(visit.Page.Locator("body[data-clearance]")).ToBeAttachedAsync();

        // The first time stands within one step of the axis from the names, which are painted last.
        // Within a pixel no digit loses a stroke.
        Assert.InRange(await visit.Page.EvaluateAsync<double>("Number(document.body.dataset.clearance)"), -1, 100);
    }

    [ChromiumFact]
    public async Task Markup_in_a_name_stays_text_on_every_screen()
    {
        const string Name = "<script>alert(1)</script><img src=x>";
        await using var visit = await Open();
        async Task SeesAsText(string selector)
        {
            await visit.Sees(selector, Name);
            await Expect(visit.Page.Locator("main script, main img[src=x]")).ToHaveCountAsync(0);
        }

        await visit.Choose("shop.json", TwoLoads.Json(Name));
        await SeesAsText("main");
        await visit.Page.GetByLabel("Name of this plan").FillAsync(Name);
        await visit.Press("Make the plan");
        await visit.Sees(".state", "Proved best");
        await SeesAsText("tbody");
        await visit.Page.Locator(".scroller").PressAsync("ArrowRight");
        await visit.Press("Pin this load");
        await SeesAsText(".pin-list");

        await visit.Follow("What if");
        await visit.Page.GetByLabel("A machine were down").CheckAsync();
        await visit.Press("Plan and compare");
        await SeesAsText(".compare tr:has-text('How sure')");
        await visit.Follow("New and past plans");
        await SeesAsText(".named");
    }

    [ChromiumFact]
    public async Task A_plan_opens_from_the_trade_off_curve_and_is_deleted()
    {
        var id = await fixture.Server.Solved(TwoLoads.Json().Replace("\"size\": 8", "\"size\": 5", StringComparison.Ordinal));
        await using var visit = await Open($"/runs/{id}/trade-off");

        await visit.Press("Draw the curve");
        await visit.Page.GetByLabel("Plan 1: Loads 1, Total lateness 35").PressAsync("Enter");
        await visit.Sees(".figures", "70");
        var address = visit.Page.Url;
        await visit.Follow("New and past plans");
        await visit.Press("Delete base: loads against total lateness, plan 1");
        await visit.Press("Delete for good");
        await Expect(visit.Page.GetByText("plan 1")).ToHaveCountAsync(0);

        await visit.Page.GotoAsync(address);
        await visit.Sees("h1", "There is no such plan");
    }

    [ChromiumFact]
    public async Task The_page_works_behind_a_key_and_says_when_the_server_is_gone()
    {
        using var server = new ServerFixture { ApiKey = "a-key-for-this-test-only" };
        await server.InitializeAsync();
        await using var visit = await Visit.Open(fixture.Browser, server);

        await visit.Press("An order list");
        await visit.Sees("h1", "18 orders");
        server.Process.Kill();
        await visit.Follow("New and past plans");

        await visit.Sees("h1", "Kiln is not answering");
    }

    private Task<Visit> Open(string address = "/") => Visit.Open(fixture.Browser, fixture.Server, address);
}
