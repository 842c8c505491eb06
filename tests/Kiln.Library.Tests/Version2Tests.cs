using Kiln.Formats;

namespace Kiln.Library.Tests;

public class Version2Tests
{
    /// <summary>Time 0 is 06:00 on Friday. Monday's 06:00 is 71 hours on, as the clocks change.</summary>
    [Theory]
    [InlineData("problem.json")]
    [InlineData("workbook.xlsx")]
    public void A_shop_with_every_shop_floor_rule_opens_whole(string file)
    {
        var problem = ProblemFile.Read(Path.Join(AppContext.BaseDirectory, "Fixtures", "v2", file)).Problem;

        var oven = new Machine("oven")
        {
            Capacity = 1000,
            Holds = true,
            MinLoad = 400,
            Temperature = new(150, 950),
            InitialTemperature = 20,
            Heating = 0.25m,
            Cooling = 0.5m,
            Power = 90,
            LoadCost = 100,
            Needs = [new("crew") { Amount = 2, During = NeedPeriod.First, Time = 15 }],
        };
        Assert.Equal(
            [new Machine("saw") { Pauses = true, Needs = [new("crew")] }, oven],
            problem.Machines.Select(machine => machine with { Available = null }));
        var sawing = new Operation(new Placement("saw", 5) { PerPiece = 0.5m }) { Family = "white" };
        var firing = new Operation("oven", 240) { Family = "black", Temperature = new(840, 860), MinLoad = 500 };
        var rack = new JobNeed("rack") { FromStep = 2, ToStep = 2, After = 30 };
        Assert.Equal(new Job("A", sawing, firing) { Size = 600, Quantity = 150, MinLot = 20, Needs = [rack] }, problem.Jobs[0]);
        Assert.Equal(new Setup("black", "white") { Forbidden = true }, Assert.Single(problem.Setups));
        Assert.Equal([new(120, 240, 1), new(0, 480, 2), new(4260, 4740, 2)], problem.Resources[0].Supply.Take(3));
        Assert.Equal(new Resource("rack", 3), problem.Resources[1]);
        Assert.Equal([new(0, 0.3m), new(360, -0.02m), new(420, 0.3m), new(960, 0.1m)], problem.Tariff.Take(4));
        Assert.Equal(new Link(new("A", 2), new("B")) { MinWait = 10, MaxWait = 5760 }, Assert.Single(problem.Links));
        Assert.Equal((60, "underload > runningCost, makespan"), (problem.Parts.PricedTime, problem.Objective.ToString()));
    }
}
