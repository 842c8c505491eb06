namespace Kiln.Cli.Tests;

public class RuleDisplayTests : CommandTest
{
    /// <summary>Ten lots of an hour each end at 10:00 on one saw, so the last three are late and the order is 3 h late.</summary>
    private const string TenLots = """
        { "timeUnit": "hours", "objective": { "totalTardiness": 1 }, "machines": [{ "id": "saw" }],
          "jobs": [{ "id": "A", "quantity": 100, "lotSize": 10, "due": 7, "operations": [{ "on": "saw", "duration": 1 }] }] }
        """;

    /// <summary>The one load can start only at 0, is done at 90 and is unloaded at 200. It costs 5 and 3 kWh at 0.5.</summary>
    private const string HeldOvernight = """
        { "version": 2, "timeUnit": "minutes", "objective": [{ "underload": 1 }, { "makespan": 1 }], "tariff": [[0, 0.5]],
          "machines": [{ "id": "oven", "capacity": 10, "minLoad": 8, "holds": true, "staffed": [[0, 10], [200, 210]],
                         "power": 2, "loadCost": 5 }],
          "jobs": [{ "id": "A", "size": 5, "quantity": 5, "operations": [{ "on": "oven", "duration": 90, "temperature": 860 }] }],
          "pinned": [{ "machine": "oven", "start": 0, "operations": [{ "job": "A", "step": 1 }] }] }
        """;

    [Fact]
    public void A_split_order_is_one_late_order()
    {
        var outcome = Run("solve", Write("problem.json", TenLots), "--threads", "1", "--iterations", "100");

        Assert.Matches(@"Late orders +1\s", outcome.Out);
        Assert.Matches(@"Late: A by 3 h\s+Goal", outcome.Out);
        Assert.Contains("Total lateness: 3 h", outcome.Out);
    }

    [Fact]
    public void A_plan_shows_its_holds_set_points_cost_and_short_loads()
    {
        var outcome = Run("solve", Write("problem.json", HeldOvernight), "--threads", "1", "--iterations", "100");

        Assert.Matches("Start +Work done +End +Set point", outcome.Out);
        Assert.Matches("oven +0 +90 +200 +860 +50%", outcome.Out);
        Assert.Matches(@"Running cost +6\.50\s+Energy +3 kWh\s+Loads under minimum +1\s", outcome.Out);
        Assert.Contains("The load on oven at 0 (A) is 3 under its minimum.", outcome.Out);
    }

    [Fact]
    public void A_check_counts_the_lots_of_the_schedule_and_lists_the_new_terms()
    {
        var problem = Write("problem.json", """
            { "version": 2, "machines": [{ "id": "saw", "loadCost": 4 }],
              "jobs": [{ "id": "A", "quantity": 10, "minLot": 2, "operations": [{ "on": "saw", "perPiece": 1 }] }] }
            """);
        var plan = Write("plan.json", """
            { "version": 2, "lots": [{ "job": "A#1", "order": "A", "quantity": 6 }, { "job": "A#2", "order": "A", "quantity": 4 }],
              "batches": [{ "machine": "saw", "start": 0, "end": 6, "operations": [{ "job": "A#1", "step": 1 }] },
                          { "machine": "saw", "start": 5, "end": 9, "operations": [{ "job": "A#2", "step": 1 }] }] }
            """);

        var outcome = Run("check", problem, plan);

        Assert.Equal(1, outcome.Code);
        Assert.Matches(@"runningCost +8\s", outcome.Out);
        Assert.Contains("with 2 of 2 jobs counted", outcome.Out);
    }
}
