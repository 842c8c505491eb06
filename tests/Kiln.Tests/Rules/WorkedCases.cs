using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests;

/// <summary>One tiny problem for each rule and each term, with its optimum at every level. Makespan unless stated.</summary>
internal static class WorkedCases
{
    public static IReadOnlyDictionary<string, (Problem Problem, decimal[] Optimum)> All { get; } =
        MachineRules().Concat(JobRules()).Concat(FlowRules()).Concat(Objectives()).ToDictionary(each => each.Name, each => each.Case);

    private static (string, (Problem, decimal[])) Case(string name, Problem problem, params decimal[] optimum) =>
        (name, (problem, optimum));

    private static IEnumerable<(string Name, (Problem, decimal[]) Case)> MachineRules()
    {
        Job[] twoBakes = [new("A", Bake(5)), new("B", Bake(3))];
        Job[] twoFamilies = [new("A", Bake(5, "hot")), new("B", Bake(3, "cold"))];
        Setup[] setups = [new("hot", "cold") { Time = 4 }, new("cold", "hot") { Time = 2 }];

        yield return Case("no jobs", new([Oven()], []), 0);

        // Together they last max(5, 3).
        yield return Case("a batch lasts as long as its longest member", new([Oven()], twoBakes), 5);

        // 5 + 3.
        yield return Case("one at a time", new([new Machine("oven")], twoBakes), 8);

        // 6 + 5 > 10, so 5 + 3.
        yield return Case("capacity", new([Oven()], [twoBakes[0] with { Size = 6 }, twoBakes[1] with { Size = 5 }]), 8);

        // 0.1 + 0.2 fits 0.3 exactly, so one batch of 0.7.
        yield return Case("decimals", new(
            [Oven(0.3m)], [new("A", Bake(0.7m)) { Size = 0.1m }, new("B", Bake(0.25m)) { Size = 0.2m }]), 0.7m);

        // 2 kg fit, but 2 + 2 trays do not: 5 + 3.
        yield return Case("dimensions", new(
            [new Machine("oven") { Capacity = new Amount(("kg", 10), ("trays", 3)) }],
            twoBakes.Select(job => job with { Size = new Amount(("kg", 1), ("trays", 2)) })), 8);

        // A takes 10 at this step although the job's size is 1: 5 + 3.
        yield return Case("a step's own size", new([Oven()], [new("A", Bake(5) with { Size = 10 }), twoBakes[1]]), 8);

        // One on each machine of the group: max(5, 3).
        yield return Case("groups", new([new Machine("1") { Group = "oven" }, new Machine("2") { Group = "oven" }], twoBakes), 5);

        // Both on the saw take 2 + 2; the oven would take 9 for one.
        yield return Case("durations by machine", new(
            [Oven(), Saw], twoBakes.Select(job => new Job(job.Id, new Operation(new Placement("oven", 9), new Placement("saw", 2))))), 4);

        // Apart: 5 + 3.
        yield return Case("families", new([Oven()], twoFamilies), 8);

        // Cold first: 3 + 2 + 5, against 5 + 4 + 3.
        yield return Case("setups", new([Oven()], twoFamilies, setups: setups), 10);

        // From hot: 5 + 4 + 3, against 4 + 3 + 2 + 5.
        yield return Case("initial family", new([Oven() with { InitialFamily = "hot" }], twoFamilies, setups: setups), 12);

        // The machine's entry wins over its group's and the general one: 3 + 1 + 5.
        yield return Case("the most specific setup", new(
            [Oven() with { Group = "hall" }],
            twoFamilies,
            setups: [.. setups, setups[1] with { On = "hall", Time = 0 }, setups[1] with { On = "oven", Time = 1 }]), 9);

        // The setup runs from 2 to 6, before the job arrives: 6 + 3.
        yield return Case("a setup before arrival", new(
            [Oven() with { InitialFamily = "hot" }], [twoFamilies[1] with { Release = 6 }], setups: [setups[0]]), 9);

        // 5 does not fit in [0, 4] and may not cross into the window that touches it: 4 + 5.
        yield return Case("windows", new([Oven() with { Available = [new(0, 4), new(4, null)] }], twoBakes), 9);

        // 4 + 3 does not fit in [0, 6], so both wait for 10: 10 + 4 + 3.
        yield return Case("a setup shares its batch's window", new(
            [Oven() with { InitialFamily = "hot", Available = [new(0, 6), new(10, null)] }], [twoFamilies[1]], setups: [setups[0]]), 17);

        // Starting at 0 or 1 would end unstaffed; from 2 it ends at 7.
        yield return Case("staffed hours", new([Oven() with { Staffed = [new(0, 2), new(7, null)] }], twoBakes), 7);

        // Alone, B could never both start and end staffed. With A it runs from 0 to 5.
        yield return Case("a longer member carries a batch to staffed hours", new(
            [Oven() with { Staffed = [new(0, 1), new(5, 6)] }], twoBakes), 5);

        // B may not join the pin, which holds the oven from 2 to 7, and does not fit before it: 7 + 3.
        yield return Case("pins", new([Oven()], twoBakes, pinned: [Pin("oven", 2, "A")]), 10);
    }

    private static IEnumerable<(string Name, (Problem, decimal[]) Case)> JobRules()
    {
        // Waiting for B gives 1 + 5, against 5 + 3.
        yield return Case("releases", new([Oven()], [new("A", Bake(5)), new("B", Bake(3)) { Release = 1 }]), 6);

        // B would end at 5 with A, after its deadline: 3 + 5.
        yield return Case("deadlines", new([Oven()], [new("A", Bake(5)), new("B", Bake(3)) { Deadline = 4 }]), 8);

        // B may not stay 5: 3 + 5.
        yield return Case("longest stay", new([Oven()], [new("A", Bake(5)), new("B", Bake(3) with { MaxDuration = 4 })]), 8);

        // Both are cut, then baked together: 2 + 1 + 5.
        yield return Case("routes", new([Saw, Oven()], [new("A", Cut(2), Bake(5)), new("B", Cut(1), Bake(5))]), 8);

        // A job cannot share a batch with itself: 2 + 3.
        yield return Case("re-entrant routes", new([Oven()], [new("A", Bake(2), Bake(3))]), 5);

        // 2 + 4 + 5.
        yield return Case("least wait", new([Saw, Oven()], [new("A", Cut(2), Bake(5) with { MinWait = 4 })]), 11);

        // Whichever is cut first would wait 2 for the other, so they bake apart: 2 + 5 + 5, with the second cut pushed to end at 6 or 7.
        var hurried = Bake(5) with { MaxWait = 1 };
        yield return Case("longest wait", new([Saw, Oven()], [new("A", Cut(2), hurried), new("B", Cut(2), hurried)]), 12);
    }

    private static IEnumerable<(string Name, (Problem, decimal[]) Case)> FlowRules()
    {
        // The saw parts them, so they bake apart too: 1 + 5 + 5, where free flow gives 1 + 1 + 5.
        Job[] parted = [new("A", Cut(1), Bake(5)), new("B", Cut(1), Bake(5))];
        yield return Case("same batches", new([Saw, Oven()], parted, flow: Flow.SameBatches), 11);

        // A is cut from 0 to 1 and may bake from 6; B is cut from 1 to 2. Overtaking, B bakes from 2 to 6 and A until 7.
        Job[] overtaking = [new("A", Cut(1), Bake(1) with { MinWait = 5 }), new("B", Cut(1), Bake(4)) { Release = 1 }];
        yield return Case("same batches may overtake", new([Saw, Oven()], overtaking, flow: Flow.SameBatches), 7);

        // With A first throughout B ends at 7 + 4. With B first, A is cut from 2 to 3 and ends at 3 + 5 + 1.
        yield return Case("same order", new([Saw, Oven()], overtaking, flow: Flow.SameOrder), 9);
    }

    private static IEnumerable<(string Name, (Problem, decimal[]) Case)> Objectives()
    {
        // A then B ends them at 4 and 6, late by 1 and 5. B then A ends A at 6 and B at 2, late by 3 and 1.
        Job[] dated = [new("A", Cut(4)) { Due = 3, Weight = 5 }, new("B", Cut(2)) { Due = 1, Weight = 2 }];
        Problem OnSaw(Term term, params Job[] jobs) => new([Saw], jobs, Objective.Minimize(term));

        // 5·4 + 2·6, against 5·6 + 2·2.
        yield return Case("total completion", OnSaw(Term.TotalCompletion, dated), 32);

        // 5·1 + 2·5, against 5·3 + 2·1.
        yield return Case("total tardiness", OnSaw(Term.TotalTardiness, dated), 15);

        // 5·9 + 2·1, against 5·1 + 2·25.
        yield return Case("squared tardiness", OnSaw(Term.SquaredTardiness, dated), 47);

        // max(3, 1), against max(1, 5).
        yield return Case("max tardiness", OnSaw(Term.MaxTardiness, dated), 3);

        // A ends 6 early, and B has no due time.
        yield return Case("max lateness", OnSaw(Term.MaxLateness, dated[0] with { Due = 10 }, dated[1] with { Due = null }), -6);

        // Only one can end by 4, and B weighs less.
        yield return Case("tardy jobs", OnSaw(Term.TardyJobs, [.. dated.Select(job => job with { Due = 4 })]), 2);

        // Starting at s costs (10 − s)² + (s + 2 − 6)², least at s = 7: 9 + 9.
        yield return Case("squared earliness", new(
            [Saw],
            [new("A", Cut(2)) { DesiredStart = 10, Due = 6 }],
            Objective.Minimize(new(Term.SquaredEarliness, 1), new(Term.SquaredTardiness, 1))), 18);

        // Two batches only as 6 + 4 twice, lasting 9 + 8. Three batches last at least 9 + 2 + 1, with the two long jobs together.
        Job[] sized =
        [
            new("A", Bake(9)) { Size = 4 }, new("B", Bake(8)) { Size = 4 }, new("C", Bake(2)) { Size = 6 }, new("D", Bake(1)) { Size = 6 },
        ];
        yield return Case("batch count", new([Oven()], sized, Objective.Minimize(Term.BatchCount)), 2);
        yield return Case("busy time", new([Oven()], sized, Objective.Minimize(Term.BusyTime)), 12);
        yield return Case("levels", new([Oven()], sized, Objective.Minimize(Term.BatchCount).Then(Term.BusyTime)), 2, 17);

        // 2·3 + 0.5·12, against 2·2 + 0.5·17.
        yield return Case("weighted sum", new([Oven()], sized, Objective.Minimize(new(Term.BatchCount, 2), new(Term.BusyTime, 0.5m))), 12);

        // Hot to cold takes 4 and costs 1.5; cold to hot takes 2 and costs 7.
        Job[] families = [new("A", Bake(5, "hot")), new("B", Bake(3, "cold"))];
        Setup[] setups = [new("hot", "cold") { Time = 4, Cost = 1.5m }, new("cold", "hot") { Time = 2, Cost = 7 }];
        yield return Case("setup time", new([Oven()], families, Objective.Minimize(Term.SetupTime), setups), 2);
        yield return Case("setup cost", new([Oven()], families, Objective.Minimize(Term.SetupCost), setups), 1.5m);
    }
}
