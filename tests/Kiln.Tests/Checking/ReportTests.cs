using static Kiln.Tests.Checking.Shop;

namespace Kiln.Tests.Checking;

public class ReportTests
{
    // saw   A 0-2, B 2-5
    // oven  A and B 5-15 (hot), a setup of 3, C 18-20 (cold); it is closed until 4
    private static readonly CheckReport Report = Check(
        new Problem(
            [new("saw"), new("oven") { Capacity = new(("kg", 100), ("trays", 4)), Available = [new(4, null)] }],
            [
                new("A", new Operation("saw", 2), Bake(10, "hot")) { Size = new(("kg", 50), ("trays", 1)), Due = 12, Weight = 2 },
                new("B", new Operation("saw", 3), Bake(8, "hot"))
                {
                    Size = new(("kg", 30), ("trays", 1)), Due = 15, DesiredStart = 6, EarlinessWeight = 0.5m,
                },
                new("C", Bake(2, "cold")) { Size = new(("kg", 10), ("trays", 2)), Due = 16, Weight = 0.5m },
            ],
            Objective.Minimize(new WeightedTerm(Term.Makespan, 1), new WeightedTerm(Term.TotalTardiness, 10)).Then(Term.SetupCost),
            [new("hot", "cold") { Time = 3, Cost = 7 }]),
        Load("oven", 18, 20, "C"),
        Load("oven", 5, 15, "A/2", "B/2"),
        Load("saw", 0, 2, "A"),
        Load("saw", 2, 5, "B"));

    [Theory]
    [InlineData(Term.Makespan, 20)]
    [InlineData(Term.TotalCompletion, 55)] // 2·15 + 15 + 0.5·20
    [InlineData(Term.TotalTardiness, 8)] // 2·3 + 0.5·4; B is just on time
    [InlineData(Term.SquaredTardiness, 26)] // 2·9 + 0.5·16
    [InlineData(Term.SquaredEarliness, 8)] // 0.5·(6 − 2)²
    [InlineData(Term.MaxTardiness, 4)]
    [InlineData(Term.MaxLateness, 4)]
    [InlineData(Term.TardyJobs, 2.5)]
    [InlineData(Term.BatchCount, 4)]
    [InlineData(Term.BusyTime, 17)] // 2 + 3 + 10 + 2
    [InlineData(Term.SetupTime, 3)]
    [InlineData(Term.SetupCost, 7)]
    public void Each_term_follows_its_definition(Term term, double value) => Assert.Equal((decimal)value, Report.Terms[term]);

    [Fact]
    public void Levels_are_weighted_sums()
    {
        Assert.Empty(Report.Violations);
        Assert.Equal<decimal>([20 + (10 * 8), 7], Report.Levels);
    }

    [Fact]
    public void The_figures_follow_their_definitions()
    {
        // Lead times are 15, 13 and 2, of which 12, 13 and 2 are spent in machines.
        var figures = Report.Figures;
        Assert.Equal((20m, 2, 2), (figures.Makespan, figures.LateJobs, figures.PeakWorkInProcess));
        Assert.Equal(17.0 / (20 + 16), figures.Utilisation.Value, 12);
        Assert.Equal((0.8 + 0.5) / 2, figures.MeanBatchFill.Value, 12);
        Assert.Equal(30.0 / 20, figures.MeanWorkInProcess.Value, 12);
        Assert.Equal(30.0 / 3, figures.MeanLeadTime.Value, 12);
        Assert.Equal(27.0 / 30, figures.ProcessingOverLeadTime.Value, 12);
    }

    [Fact]
    public void Details_come_in_the_problems_order()
    {
        Assert.Equal(
            [(0, null, 0, null), (2, null, 0, null), (5, "hot", 0, 0.8), (18, "cold", 3, 0.5)],
            Report.Batches.Select(detail => (detail.Batch.Start, detail.Family, detail.SetupTime, detail.Fill)));
        Assert.Equal(
            [("A", 0, 15, 3), ("B", 2, 15, 0), ("C", 18, 20, 4)],
            Report.Jobs.Select(detail => (detail.Job.Id, detail.Start, detail.Completion, detail.Lateness)));
    }

    [Fact]
    public void Lateness_may_be_negative_and_a_job_that_ends_has_left_the_shop()
    {
        var problem = new Problem([Oven], [new("A", Bake()) { Due = 14 }, new("B", Bake())]);
        var report = Check(problem, Load("oven", 0, 10, "A"), Load("oven", 10, 20, "B"));
        Assert.Equal((-4m, 0m, 1), (report.Terms[Term.MaxLateness], report.Terms[Term.MaxTardiness], report.Figures.PeakWorkInProcess));
    }

    [Fact]
    public void No_jobs_is_a_valid_empty_plan()
    {
        var report = Check(new([Oven], []));
        Assert.True(report.IsValid);
        Assert.All(Enum.GetValues<Term>(), term => Assert.Equal(0, report.Terms[term]));
        Assert.Equal(new ShopFigures(), report.Figures);
    }
}
