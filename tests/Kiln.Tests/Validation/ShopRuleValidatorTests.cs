namespace Kiln.Tests.Validation;

public sealed class ShopRuleValidatorTests
{
    private static readonly Machine Oven = new("oven") { Capacity = 10 };
    private static readonly Operation Bake = new("oven", 5);
    private static readonly Job A = new("A", Bake, Bake, Bake) { Quantity = 4 };
    private static readonly Job Lot = A with { Id = "A#1", Order = A };
    private static readonly MachineNeed Crew = new("crew");

    private static readonly ProblemParts Shop =
        new() { Machines = [Oven], Jobs = [A, new("B", Bake), new("C", Bake)], Resources = [new("crew", 2)] };

    private static readonly Dictionary<string, ProblemParts> Mistakes = new()
    {
        ["machines[0].pauses: a machine cannot both pause and hold"] = With(Oven with { Pauses = true, Holds = true }),
        ["machines[0].pauses: a machine that pauses cannot have staffed hours"] = With(Oven with { Pauses = true, Staffed = [] }),
        ["machines[0].temperature: the range from 9 to 8 is empty"] = With(Oven with { Temperature = new(9, 8) }),
        ["machines[0].cooling: must be 0 or more"] = With(Oven with { Cooling = -1 }),
        ["machines[0].power: must be 0 or more"] = With(Oven with { Power = -1 }),
        ["machines[0].loadCost: must be 0 or more"] = With(Oven with { LoadCost = -1 }),
        ["machines[0].minLoad: must be 0 or more"] = With(Oven with { MinLoad = -1 }),
        ["machines[0].minLoad: has named dimensions"] = With(Oven with { MinLoad = new(("kg", 1)) }),
        ["machines[0].minLoad: the capacity has no dimension \"tray\"; did you mean \"trays\"?"] =
            With(Oven with { Capacity = new(("trays", 2)), MinLoad = new(("tray", 1)) }),
        ["machines[0].needs[0]: must not be null"] = With(Oven with { Needs = [null] }),
        ["machines[0].needs[0].resource: there is no resource \"crow\"; did you mean \"crew\"?"] = With(new MachineNeed("crow")),
        ["machines[0].needs[0].amount: needs 3 of \"crew\", but there is never more than 2"] = With(Crew with { Amount = 3 }),
        ["machines[0].needs[0].amount: must be more than 0"] = With(Crew with { Amount = 0 }),
        ["machines[0].needs[0].time: a need during the first or last part"] = With(Crew with { During = NeedPeriod.Last }),
        ["machines[0].needs[0].time: applies only to"] = With(Crew with { Time = 5 }),
        ["resources[1].id: \"crew\" is already the id of resources[0]"] = Shop with { Resources = [new("crew", 1), new("crew", 1)] },
        ["resources[0].amount: must be 0 or more"] = Shop with { Resources = [new("crew", -1)] },
        ["resources[0].amount[0]: the period ends at 1, before"] = Shop with { Resources = [new("crew", new SupplyPeriod(2, 1, 1))] },
        ["resources: there are 10,001 resources"] = Shop with { Resources = [.. Enumerable.Repeat(new Resource("crew", 1), 10_001)] },
        ["jobs[0].quantity: must be more than 0"] = With(A with { Quantity = 0 }),
        ["jobs[0].minLot: needs the job's quantity"] = With(A with { Quantity = null, MinLot = 1 }),
        ["jobs[0].needs[0].toStep: the job has steps 1 to 3, not 4"] = With(A with { Needs = [new("crew") { ToStep = 4 }] }),
        ["jobs[0].needs[0].toStep: is 1, which is before"] = With(A with { Needs = [new("crew") { FromStep = 2, ToStep = 1 }] }),
        ["jobs[0].operations[0].perPiece: needs the job's quantity"] = With(new Job("A", PerPiece(1))),
        ["jobs[0].operations[0].perPiece: must be 0 or more"] = With(A with { Operations = [PerPiece(-1)] }),
        ["jobs[0].operations[0].perPiece: makes 4 pieces take longer"] = With(A with { Operations = [PerPiece(1e12m)] }),
        ["jobs[0].operations[0].temperature: the range"] = With(new Job("A", Bake with { Temperature = new(2, 1) })),
        ["jobs[0].operations[0].minLoad: has named dimensions"] = With(new Job("A", Bake with { MinLoad = new(("kg", 1)) })),
        ["jobs[0].operations: the lot has 1 steps, but its order \"A\" has 3"] = With(Lot with { Operations = [Bake] }),
        ["jobs[0].quantity: a lot of \"A\" must say"] = With(Lot with { Quantity = null }),
        ["jobs[0].weight: must be 0 or more"] = With(Lot with { Order = A with { Weight = -1 } }),
        ["jobs[0].order: \"A#1\" is itself a lot"] = With(Lot with { Id = "part", Order = Lot }),
        ["jobs[1].order: differs from the order \"A\" of jobs[0]"] = With(Lot, Lot with { Id = "A#2", Order = A with { Due = 1 } }),
        ["jobs[1].id: \"A\" is already the id of the order of jobs[0]"] = With(Lot, A),
        ["links[0].to.job: there is no job \"D\""] = With(new Link(new("A"), new("D"))),
        ["links[0].from.step: \"A\" has steps 1 to 3, not 0"] = With(new Link(new("A", 0), new("B"))),
        ["links[0].maxWait: is 1, which is less than"] = With(new Link(new("A"), new("B")) { MinWait = 2, MaxWait = 1 }),
        ["links[0].from.job: \"A#1\" is a lot; a link names its order, \"A\""] =
            With(Lot, new Job("B", Bake)) with { Links = [new(new("A#1"), new("B"))] },
        ["links[0]: forms a cycle: step 2 of \"A\" waits for step 2 of \"A\", which does not come before it in the route"] =
            With(new Link(new("A", 2), new("A", 2))),
        ["links[2]: forms a cycle: step 1 of \"A\" waits for step 1 of \"B\", but step 1 of \"B\" waits for step 3 of \"A\""] =
            With(new Link(new("B"), new("C")), new Link(new("A"), new("B")), new Link(new("B"), new("A"))),
        ["tariff[0]: the first price must begin at time 0, not at 5"] = Shop with { Tariff = [new(5, 1)] },
        ["tariff[2]: the times must rise, but 5 follows 5"] = Shop with { Tariff = [new(0, 1), new(5, -1), new(5, 2)] },
        ["pricedTime: must be more than 0"] = Shop with { PricedTime = 0 },
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void One_mistake_gives_one_error_with_its_place_and_cause(string message)
    {
        var errors = Assert.Throws<InvalidProblemException>(() => new Problem(Mistakes[message])).Errors;

        Assert.StartsWith(message, Assert.Single(errors).ToString());
    }

    [Fact]
    public void Extreme_numbers_are_either_refused_or_translated_and_checked_without_overflow()
    {
        decimal[] extremes = [0.000000001m, 1, 3, 1, 7, 1, 3, 1, 999_999_999_999.999999999m, 1_000_000_000_000m];
        var random = new Random(15);
        decimal Draw() => extremes[random.Next(extremes.Length)];

        var outcomes = Enumerable.Range(0, 5000).Select(_ =>
        {
            var step = PerPiece(Draw()) with { Temperature = new(-Draw(), Draw()), MinLoad = Draw() };
            var order = new Job("A", step) { Quantity = Draw(), Size = Draw(), Needs = [new("crew") { Amount = Draw() }] };
            var oven = Oven with { Capacity = Draw(), InitialTemperature = Draw(), Cooling = Draw(), Power = Draw(), LoadCost = Draw() };
            var parts = new ProblemParts
            {
                Machines = [oven],
                Jobs = [order with { Id = "A#1", Order = order, Quantity = Math.Min(Draw(), order.Quantity.Value) }],
                Resources = [new("crew", 1e12m)],
                Tariff = [new(0, Draw()), new(1, -Draw())],
                PricedTime = 60,
                Objective = Objective.Minimize(new(Term.RunningCost, Draw()), new(Term.Underload, 1)),
            };
            var schedule = new Schedule(new Batch("oven", Draw(), 1e19m, new JobStep("A#1", 1)));
            return Record.Exception(() => Checker.Check(new Problem(parts).Instance.Problem, schedule));
        }).ToArray();

        Assert.All(outcomes.OfType<Exception>(), outcome => Assert.True(outcome is InvalidProblemException, outcome.ToString()));
        Assert.Contains(null, outcomes);
    }

    private static Operation PerPiece(decimal time) => new(new Placement("oven", 1) { PerPiece = time });

    private static ProblemParts With(Machine machine) => Shop with { Machines = [machine] };

    private static ProblemParts With(MachineNeed need) => With(Oven with { Needs = [need] });

    private static ProblemParts With(params Job[] jobs) => Shop with { Jobs = [.. jobs] };

    private static ProblemParts With(params Link[] links) => Shop with { Links = [.. links] };
}
