namespace Kiln.Cli.Tests;

public class PromiseCommandTests : CommandTest
{
    private const string Morning = """
        { "planStart": "2027-03-02 06:00", "objective": "on-time", "machines": [{ "id": "oven", "capacity": 450 }],
          "jobs": [{ "id": "A", "size": 300, "due": "2027-03-02 09:00", "operations": [{ "on": "oven", "duration": "3 h" }] },
                   { "id": "B", "size": 300, "due": "2027-03-02 12:00", "operations": [{ "on": "oven", "duration": "2 h" }] }] }
        """;

    [Fact]
    public void A_promise_gives_both_finishes_and_the_moves_and_saves_a_valid_plan()
    {
        Run("solve", Write("old.json", Morning), "-o", PathOf("plan.json"));
        var shop = Write("new.json", With("R", size: 300));
        var outcome = Run(
            "promise", shop, "--order", "R", "--start", PathOf("plan.json"), "--now", "2027-03-02 07:00",
            "-o", PathOf("rush.json"), "-o", PathOf("rush.html"));

        // A is in the oven until 09:00, and B can wait for one hour.
        Assert.Contains("Order R can be finished by 2027-03-02 10:00.", outcome.Out);
        Assert.Contains("That is the earliest finish that makes no other order late", outcome.Out);
        Assert.Matches("B/1 +oven, 2027-03-02 09:00 +oven, 2027-03-02 10:00", outcome.Out);
        Assert.Contains("With nothing moved, it can be finished by 2027-03-02 12:00.", outcome.Out);
        Assert.Equal((0, 0), (outcome.Code, Run("check", shop, PathOf("rush.json")).Code));
    }

    [Fact]
    public void An_unknown_order_is_refused_and_an_impossible_one_gets_its_reason()
    {
        var shop = Write("shop.json", With("X", size: 900));
        var outcome = Run("promise", shop, "--order", "X");

        AssertRefused(Run("promise", shop, "--order", "Y"), "--order: There is no open order \"Y\"");
        AssertRefused(Run("promise", shop), "--order");
        Assert.Equal(1, outcome.Code);
        Assert.Contains("does not fit oven", outcome.Out);
    }

    [Fact]
    public void An_order_is_set_aside_only_on_request_and_then_stands_first()
    {
        var shop = Write("shop.json", With("X", size: 900));
        var outcome = Run("solve", shop, "--set-aside", "-o", PathOf("plan.json"));
        var check = Run("check", shop, PathOf("plan.json"));

        Assert.Matches(@"^Set aside +Reason\s+X +Job X \(size 900\) does not fit oven", outcome.Out);
        Assert.Contains("Optimal for the orders that are not set aside", outcome.Out);
        Assert.Contains("Valid: the schedule keeps every rule for the orders that it does not set aside.", check.Out);
        Assert.Equal((0, 0), (outcome.Code, check.Code));
        Assert.Equal(1, Run("solve", shop).Code);
        Assert.Equal(1, Run("solve", shop, "--start", PathOf("plan.json")).Code);
        Assert.Equal(0, Run("solve", shop, "--start", PathOf("plan.json"), "--now", "60", "--set-aside").Code);
        Assert.Contains("Warning: Order X is set aside.", Run("promise", shop, "--order", "B", "--start", PathOf("plan.json")).Out);
    }

    private static string With(string order, int size) => Morning.Replace(
        "\"jobs\": [", $$"""
        "jobs": [{ "id": "{{order}}", "size": {{size}}, "operations": [{ "on": "oven", "duration": "1 h" }] },
        """);
}
