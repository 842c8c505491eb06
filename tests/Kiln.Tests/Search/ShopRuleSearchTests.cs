using Kiln.Tests.Support;

namespace Kiln.Tests.Search;

/// <summary>Shops under the shop-floor rules, each built around a plan that wastes nothing and that no first plan comes near.</summary>
public sealed class ShopRuleSearchTests
{
    [Fact]
    public void A_project_that_fills_its_resources_without_a_gap_is_packed_nearly_as_tightly()
    {
        // Each of three lanes takes a third of the crew, and is cut across into jobs that share that third in two parts.
        const int Length = 60, Third = 7;
        var random = new Random(1);
        var planted = new List<(Job Job, int Start, int End)>();
        for (var lane = 0; lane < 3; lane++)
        {
            for (var start = 0; start < Length; start = planted[^1].End)
            {
                var end = Math.Min(Length, start + random.Next(3, 11));
                var part = random.Next(1, Third);
                foreach (var amount in new[] { part, Third - part })
                {
                    var id = $"J{planted.Count}";
                    planted.Add(
                        (new Job(id, new Operation($"for {id}", end - start)) { Needs = [new("crew") { Amount = amount }] }, start, end));
                }
            }
        }

        var links = from earlier in planted
                    from later in planted
                    where later.Start - earlier.End is >= 0 and < 8 && random.Next(6) == 0
                    select new Link(new(earlier.Job.Id), new(later.Job.Id));
        var problem = new Problem(new ProblemParts
        {
            Machines = [.. planted.Select(each => new Machine($"for {each.Job.Id}"))],
            Jobs = [.. planted.Select(each => each.Job).OrderBy(_ => random.Next())],
            Resources = [new Resource("crew", 3 * Third)],
            Links = [.. links],
        });

        Assert.InRange(Runs.Search(problem, 1_000_000).Objective.Value, Length, Length + 2);
    }

    [Fact]
    public void Jobs_that_just_fill_the_cheap_hours_are_nearly_all_put_into_them()
    {
        const int Machines = 3;
        var random = new Random(2);
        var tariff = new List<TariffStep>();
        var durations = new List<int>();
        for (var day = 0; day < 6; day++)
        {
            var cheap = random.Next(15, 40);
            tariff.AddRange(
                new TariffStep(100 * day, 10), new TariffStep((100 * day) + 50, 1), new TariffStep((100 * day) + 50 + cheap, 10));
            tariff.RemoveAll(step => step.From == 100 * day && day > 0);
            for (var left = Machines * cheap; left > 0; left -= durations[^1])
            {
                durations.Add(Math.Min(((left - 1) % cheap) + 1, random.Next(7, 20)));
            }
        }

        var problem = new Problem(new ProblemParts
        {
            Machines = [.. Enumerable.Range(0, Machines).Select(index => new Machine($"M{index}") { Group = "line", Power = 1 })],
            Jobs = [.. durations.Select((duration, index) => new Job($"J{index}", new Operation("line", duration)))],
            Tariff = [.. tariff],
            Objective = Objective.Minimize(new WeightedTerm(Term.RunningCost, 1)),
        });

        Assert.InRange(Runs.Search(problem, 300_000).Objective.Value, durations.Sum(), durations.Sum() + 9);
    }

    [Fact]
    public void A_full_week_is_planned_as_well_as_it_was_planted_with_a_crew_fixtures_links_and_minimum_loads()
    {
        var (plain, schedule) = HardeningWeek.Create(seed: 6);
        var firstOfLoads = schedule.Batches.Where(batch => batch.Machine.StartsWith("furnace", StringComparison.Ordinal))
            .Select(batch => batch.Operations[0].Job).ToArray();
        MachineNeed loading = new("crew") { During = NeedPeriod.First, Time = 15 };
        JobNeed fixture = new("fixture") { FromStep = 2, ToStep = 3 };
        var problem = new Problem(plain.Parts with
        {
            Machines =
                [.. plain.Machines.Select(machine => machine.Group is null ? machine : machine with { MinLoad = 50, Needs = [loading] })],
            Jobs = [.. plain.Jobs.Select(job => firstOfLoads.Contains(job.Id) ? job with { Needs = [fixture] } : job)],
            Resources = [new Resource("crew", 6), new Resource("fixture", 6)],
            Links = [.. firstOfLoads.Zip(firstOfLoads.Skip(12), (earlier, later) => new Link(new(earlier), new(later)))],
        });
        var planted = Checker.Check(problem, schedule);
        Assert.Empty(planted.Violations);

        var result = Runs.Search(problem, 2_000_000);

        Assert.True(result.Objective <= 1.01m * planted.Levels[0], $"{result.Objective} against {planted.Levels[0]}");
    }

    [Fact]
    public void Moulds_that_are_held_through_a_route_go_round_without_standing_idle()
    {
        // Four moulds fill the autoclave. Laying up four takes 40, curing 100 and taking out four 20, so two sets keep it running.
        const int Loads = 10;
        var problem = new Problem(new ProblemParts
        {
            Machines = [new Machine("bench"), new Machine("autoclave") { Capacity = 4 }, new Machine("press")],
            Jobs = [.. Enumerable.Range(0, 4 * Loads).Select(index => new Job(
                $"J{index}", new Operation("bench", 10), new Operation("autoclave", 100) { Family = $"resin {index % 5}" },
                    new Operation("press", 5))
            {
                Needs = [new JobNeed("mould")],
            })],
            Resources = [new Resource("mould", 8)],
        });

        Assert.Equal(40 + (100 * Loads) + 20, Runs.Search(problem, 300_000).Objective);
    }

    [Fact]
    public void A_limit_over_several_steps_keeps_them_on_one_side_of_the_night()
    {
        // A day has room for three jobs that are quenched, washed and tempered within the limit.
        const int Jobs = 30;
        TimeWindow[] days = [.. Enumerable.Range(0, 30).Select(day => new TimeWindow(1440 * day, (1440 * day) + 480))];
        string[] route = ["quench", "wash", "temper"];
        var problem = new Problem(new ProblemParts
        {
            Machines = [.. route.Select(id => new Machine(id) { Available = [.. days] })],
            Jobs = [.. Enumerable.Range(0, Jobs).Select(index => new Job($"J{index}", [.. route.Select(id => new Operation(id, 90))]))],
            Links = [.. Enumerable.Range(0, Jobs).Select(index => new Link(new($"J{index}", 1), new($"J{index}", 3)) { MaxWait = 120 })],
        });

        Assert.Equal((1440 * 9) + 450, Runs.Search(problem, 20_000).Objective);
    }

    [Fact]
    public void The_search_alone_finds_the_optimum_of_nearly_every_tiny_problem()
    {
        var problems = Enumerable.Range(0, 600).Select(seed => (Seed: seed, Problem: RandomProblems.Tiny(seed)))
            .Where(drawn => drawn.Problem.Instance.Has(RandomProblems.ShopRules))
            .Select(drawn => (drawn.Seed, drawn.Problem, Optimum: BruteForce.Solve(drawn.Problem)))
                .Where(drawn => drawn.Optimum is not null)
            .ToArray();

        var missed = problems.Where(drawn => Runs.Search(drawn.Problem, 5_000).Objective != drawn.Optimum.Values[0])
            .Select(drawn => drawn.Seed).ToArray();

        Assert.True(missed.Length <= problems.Length / 50, $"of {problems.Length} it missed {missed.Length}: {string.Join(", ", missed)}");
    }
}
