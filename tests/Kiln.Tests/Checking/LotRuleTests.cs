using System.Globalization;
using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public sealed class LotRuleTests
{
    private static readonly Job Order = new("A", Bake()) { Quantity = 6, MinLot = 2, Size = 2, Due = 8, DesiredStart = 3, Weight = 5 };
    private static readonly Problem Whole = new([Oven], [Order]);
    private static readonly Problem Halves = Lots.Split(Whole, Listed("A#1=3 A#2=3"));

    [Fact]
    public void Every_term_counts_an_order_from_its_first_lot_to_its_last()
    {
        var report = Check(Halves, Load("oven", 0, 10, "A#2"), Load("oven", 10, 20, "A#1"));

        // The order is 12 late and 3 early.
        Assert.Empty(report.Violations);
        Assert.Equal((5 * 20, 5 * 12), (report.Terms[Term.TotalCompletion], report.Terms[Term.TotalTardiness]));
        Assert.Equal((5, 9), (report.Terms[Term.TardyJobs], report.Terms[Term.SquaredEarliness]));
        Assert.Equal(1, report.Figures.LateJobs);
        Assert.Equal(2, report.Jobs.Length);
        Assert.Equal(("A", 0, 20), report.Orders.Select(order => (order.Job.Id, order.Start, order.Completion)).Single());
    }

    [Fact]
    public void A_schedule_is_checked_against_its_own_lots_with_their_exact_shares()
    {
        // A third of the order's size is 0.666..., and three of them fill the oven exactly.
        var schedule = new Schedule(Load("oven", 0, 10, "A#1", "A#2", "A#3")) { Lots = [.. Listed("A#1=2 A#2=2 A#3=2")] };

        var report = Checker.Check(Halves, schedule);

        Assert.Empty(report.Violations);
        Assert.Equal(1, report.Batches[0].Fill);
        Assert.Equal([2, 2, 2], report.Problem.Jobs.Select(job => job.Quantity));
    }

    [Fact]
    public void An_order_that_may_be_split_may_also_run_whole_without_a_list_of_lots() => Accepts(Halves, Load("oven", 0, 10, "A"));

    [Theory]
    [InlineData("A#1=1 A#2=5", "has 1 pieces in lot \"A#1\", but a lot must have whole pieces, at least 2 of the order's 6.")]
    [InlineData("A#1=2.5 A#2=3.5", "has 2.5 pieces in lot \"A#1\"")]
    [InlineData("A#1=79228162514264337593543950335 A#2=3", "pieces in lot \"A#1\"")]
    [InlineData("A#1=2 A#2=3", "has 6 pieces, but its lots add up to 5.")]
    [InlineData("A#1=2 A#1=4", "has two lots called \"A#1\".")]
    [InlineData("A#1=2 rest=4", "has a lot called \"rest\"")]
    public void A_split_that_the_order_does_not_allow_is_named(string lots, string fault) => Assert.Contains(fault, Fault(Whole, lots));

    [Fact]
    public void Lots_stay_as_they_are_without_a_least_lot_or_where_a_pin_names_one()
    {
        var unsplittable = new Problem([Oven], [Order with { MinLot = null }]);
        var pinned = new Problem(Halves.Parts with { Pinned = [new("oven", 0, new JobStep("A#2", 1))] });

        Assert.Contains("may not be split", Fault(unsplittable, "A#1=3 A#2=3"));
        Assert.Contains("has 2 fixed lots", Fault(Lots.Split(unsplittable, Listed("A#1=3 A#2=3")), "A#1=2 A#2=4"));
        Assert.Contains("because a pin names \"A#2\"", Fault(pinned, "A#1=2 A#2=4"));
        Assert.Contains("no such order", Fault(new Problem([Oven], [Order with { Id = "B" }]), "A#1=6"));
        Assert.Contains("\"A#1\" is already the id", Fault(new Problem([Oven], [Order, new("A#1", Bake())]), "A#1=3 A#2=3"));
    }

    /// <summary>Lots of order A, written as "A#1=3 A#2=3".</summary>
    private static IEnumerable<JobLot> Listed(string lots) => lots.Split(' ').Select(lot => lot.Split('='))
        .Select(lot => new JobLot(lot[0], "A", decimal.Parse(lot[1], CultureInfo.InvariantCulture)));

    private static string Fault(Problem problem, string lots) =>
        Checker.Check(problem, new Schedule { Lots = [.. Listed(lots)] }).Violations
            .Single(fault => fault.Kind == ViolationKind.Lots).Message;
}
