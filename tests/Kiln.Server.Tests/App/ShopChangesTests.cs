using Kiln.Server.App;
using Kiln.Server.Runs;

namespace Kiln.Server.Tests.App;

public class ShopChangesTests
{
    private const string Shop = """
        { "planStart": "2027-03-01 06:00", "machines": [{ "id": "oven", "capacity": 5 }],
          "shifts": [{ "on": "oven", "days": "daily", "from": "06:00", "to": "14:00" }],
          "downtime": [{ "on": "oven", "from": "2027-03-01 06:00", "to": "2027-03-01 08:00" }],
          "setups": [{ "from": "x", "to": "x", "time": 7, "on": "oven" }],
          "jobs": [{ "id": "A", "operations": [{ "on": "oven", "duration": 60, "family": "x" }] }] }
        """;

    [Fact]
    public void An_added_machine_takes_the_work_shifts_and_setups_of_its_model_but_not_its_downtime()
    {
        var problem = Changed(new() { Add = new("oven", "new", new() { [""] = 9 }) });

        // The first shift is minutes 0 to 480, of which the old oven is down for the first 120.
        Assert.Equal([new TimeWindow(120, 480), new TimeWindow(0, 480)], problem.Machines.Select(machine => machine.Available.Value[0]));
        Assert.Equal(9, problem.Machines[1].Capacity[""]);
        Assert.Equal([new Placement("oven", 60), new Placement("new", 60)], problem.Jobs[0].Operations[0].On.ToArray());
        Assert.Equal(["oven", "new"], problem.Setups.Select(setup => setup.On));
    }

    [Fact]
    public void Downtime_is_read_by_the_plants_clock()
    {
        var windows = Changed(new() { Down = new("oven", "2027-03-01T09:00", "2027-03-01T10:30") }).Machines[0].Available.Value;

        Assert.Equal([new TimeWindow(120, 180), new TimeWindow(270, 480)], windows.Take(2));
    }

    private static Problem Changed(Variant variant) =>
        variant.Of(new("id", "base", default), StoredText.ReadProblem(Shop), null).Problem.Problem;
}
