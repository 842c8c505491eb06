using System.Collections.Immutable;
using Kiln.Tests.Support;
using Xunit.Abstractions;

namespace Kiln.Tests.Search;

public class PlantedPlanTests(ITestOutputHelper output)
{
    private const long ShortRun = 30_000;

    public static TheoryData<string> Names => [.. PlantedProblems.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_planted_plan_is_valid(string name)
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            var (problem, schedule) = PlantedProblems.Create(name, seed);
            Assert.Equal(PlantedProblems.JobCount, problem.Jobs.Length);
            Assert.Empty(Checker.Check(problem, schedule).Violations);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_plan_that_ignores_the_rule_is_invalid_or_dearer(string name)
    {
        var (problem, schedule) = PlantedProblems.Create(name, seed: 1);
        var careless = Checker.Check(problem, Runs.Search(WithoutHardRules(problem), ShortRun).Schedule);
        Assert.True(!careless.IsValid || IsDearer(careless, Checker.Check(problem, schedule)));
    }

    [Theory]
    [InlineData("maxWait", 1_000_000)]
    [InlineData("sameBatches", 1_000_000)]
    [InlineData("sameOrder", 1_000_000)]
    [InlineData("deadlines", 1_000_000)]
    [InlineData("staffed", 1_000_000)]
    [InlineData("windows", 1_000_000)]
    [InlineData("pins", 1_000_000)]
    [InlineData("earliness", 1_000_000)]
    [InlineData("lexicographic", 6_000_000)]
    [InlineData("heatTreatment", 4_000_000)]
    public void The_search_finds_a_plan_at_least_as_good_as_the_planted_one(string name, long iterations)
    {
        var (problem, schedule) = PlantedProblems.Create(name, seed: 1);
        var planted = Checker.Check(problem, schedule);
        var result = Runs.Search(problem, iterations);
        var outcome = $"{name}: planted {Describe(planted)}; found {Describe(result.Report)}";
        output.WriteLine(outcome);

        Assert.True(result.Schedule is not null, outcome);
        var found = Checker.Check(problem, result.Schedule);
        Assert.Empty(found.Violations);
        Assert.False(IsDearer(found, planted), outcome);
    }

    [Theory]
    [InlineData("maxWait")]
    [InlineData("sameOrder")]
    [InlineData("staffed")]
    [InlineData("pins")]
    [InlineData("lexicographic")]
    [InlineData("deadlines")]
    public void Multiplying_all_times_by_60_changes_nothing_but_the_unit(string name)
    {
        var problem = PlantedProblems.Create(name, seed: 1).Problem;
        var (minutes, seconds) = (Runs.Search(problem, 5 * ShortRun).Schedule, Runs.Search(Scaled(problem, 60), 5 * ShortRun).Schedule);

        Assert.NotNull(minutes);
        Assert.NotNull(seconds);
        Assert.Equal(Rows(minutes, 60), Rows(seconds, 1));
    }

    private static string Describe(CheckReport report) => report is null ? "no plan" : string.Join(", ", report.Levels);

    /// <summary>The first level at which they differ decides.</summary>
    private static bool IsDearer(CheckReport plan, CheckReport other) =>
        plan.Levels.Zip(other.Levels, decimal.Compare).FirstOrDefault(order => order != 0) > 0;

    /// <summary>Keeps sizes, families, setups, releases and due times, and of the objective only the last level.</summary>
    private static Problem WithoutHardRules(Problem problem) => new(
        problem.Machines.Select(machine => machine with { Available = null, Staffed = null }),
        problem.Jobs.Select(job => job with
        {
            Deadline = null,
            DesiredStart = null,
            Operations = [.. job.Operations.Select(operation => operation with { MaxWait = null })],
        }),
        Objective.Minimize(problem.Objective.Levels[^1]),
        problem.Setups);

    private static Problem Scaled(Problem problem, int factor)
    {
        ImmutableArray<TimeWindow>? Windows(ImmutableArray<TimeWindow>? windows) =>
            windows?.Select(window => new TimeWindow(window.From * factor, window.To * factor)).ToImmutableArray();
        Operation Step(Operation operation) => operation with
        {
            On = [.. operation.On.Select(placement => placement with { Duration = placement.Duration * factor })],
            MaxDuration = operation.MaxDuration * factor,
            MinWait = operation.MinWait * factor,
            MaxWait = operation.MaxWait * factor,
        };

        return new(
            problem.Machines.Select(machine => machine with { Available = Windows(machine.Available), Staffed = Windows(machine.Staffed) }),
            problem.Jobs.Select(job => job with
            {
                Operations = [.. job.Operations.Select(Step)],
                Release = job.Release * factor,
                Due = job.Due * factor,
                Deadline = job.Deadline * factor,
            }),
            problem.Objective,
            problem.Setups.Select(setup => setup with { Time = setup.Time * factor }),
            problem.Flow,
            problem.Pinned.Select(pin => pin with { Start = pin.Start * factor }));
    }

    private static IEnumerable<(string Machine, decimal Start, decimal End, JobStep Member)> Rows(Schedule schedule, int factor) =>
        schedule.Batches.SelectMany(
            batch => batch.Operations.Select(member => (batch.Machine, batch.Start * factor, batch.End * factor, member)));
}
