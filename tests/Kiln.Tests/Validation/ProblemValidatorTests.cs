using System.Collections.Immutable;

namespace Kiln.Tests.Validation;

public class ProblemValidatorTests
{
    private static readonly Machine Oven = new("oven") { Group = "hot", Capacity = 10 };
    private static readonly Machine Racked = new("kiln") { Capacity = new Amount(("weight", 9), ("trays", 2)) };
    private static readonly Operation Bake = new("oven", 5);
    private static readonly Job Lot = new("lot-1", Bake);

    private static readonly Dictionary<string, Func<Problem>> Mistakes = new()
    {
        ["machines[0]: must not be null"] = () => new([null], []),
        ["machines[0].id: a name must not be empty"] = () => new([new(" ")], []),
        ["machines[1].id: \"oven\" is already the id of machines[0]"] = () => new([Oven, Oven], []),
        ["machines[0].group: a name must not be empty"] = () => With(Oven with { Group = "" }),
        ["machines[0].initialFamily: the name \"a\\u0000\" holds a NUL"] = () => With(Oven with { InitialFamily = "a\0" }),
        ["machines[0].capacity: must be more than 0, not 0"] = () => With(Oven with { Capacity = 0 }),
        ["machines[0].capacity: names no dimension"] = () => With(Oven with { Capacity = new Amount([]) }),
        ["machines[0].capacity: names the dimension \"kg\" twice"] = () => With(Oven with { Capacity = new(("kg", 1), ("kg", 2)) }),
        ["machines[0].capacity: a name must not be empty"] = () => With(Oven with { Capacity = new(("kg", 1), (null, 2)) }),
        ["machines[0].available[1]: the window ends at 3, before"] = () => With(Oven with { Available = [new(0, 1), new(4, 3)] }),
        ["machines[0].staffed[0]: must be 0 or more, not -1"] = () => With(Oven with { Staffed = [new(-1, null)] }),
        ["machines[0].staffed: is an uninitialised array"] = () => With(Oven with { Staffed = default(ImmutableArray<TimeWindow>) }),
        ["machines: there are 10,001 machines"] = () => new(Enumerable.Repeat(Oven, 10_001), []),
        ["machines: there are 33 dimensions"] =
            () => new(Enumerable.Range(0, 33).Select(d => new Machine($"{d}") { Capacity = new(($"{d}", 1)) }), []),
        ["jobs: there are 1,000,001 jobs"] = () => new([Oven], Enumerable.Repeat(Lot, 1_000_001)),
        ["jobs: there are 2,100,000 operations"] = () => new([Oven], Enumerable.Repeat(new Job("a", Bake, Bake, Bake), 700_000)),
        ["jobs[0]: must not be null"] = () => new([Oven], [null], flow: Flow.SameOrder),
        ["jobs[1].id: \"lot-1\" is already the id of jobs[0]"] = () => new([Oven], [Lot, Lot]),
        ["jobs[0].operations: a job needs at least one"] = () => With(Lot with { Operations = default }),
        ["jobs[0].release: must be 0 or more"] = () => With(Lot with { Release = -1 }),
        ["jobs[0].weight: must be 0 or more"] = () => With(Lot with { Weight = -1 }),
        ["jobs[0].earlinessWeight: must be 0 or more"] = () => With(Lot with { EarlinessWeight = -1 }),
        ["jobs[0].due: must be no further from 0"] = () => With(Lot with { Due = decimal.MinValue }),
        ["jobs[0].deadline: must have at most 9 decimal places"] = () => With(Lot with { Deadline = 0.0000000001m }),
        ["jobs[0].size: must be 0 or more"] = () => With(Lot with { Size = -1 }),
        ["jobs[0].size: is a bare number, but the capacity of \"kiln\""] =
            () => With(new Job("a", new("kiln", 1), new("kiln", 1)) { Size = 1 }),
        ["jobs[0].operations[0].size: has named dimensions"] = () => With(new Operation("hot", 1) { Size = new(("trays", 1)) }),
        ["jobs[0].operations[0].size: no capacity has the dimension \"tray\"; did you mean \"trays\"?"] =
            () => With(new Operation("kiln", 1) { Size = new(("tray", 1)) }),
        ["jobs[0].operations[0]: must not be null"] = () => With((Operation)null),
        ["jobs[0].operations[0].on: names no machine"] = () => With(Bake with { On = default }),
        ["jobs[0].operations[0].on: there is no machine or group \"ovn\"; did you mean \"oven\"?"] = () => With(new Operation("ovn", 1)),
        ["jobs[0].operations[0].on: names \"oven\" twice"] = () => With(Bake with { On = [new("oven", 1), new("oven", 2)] }),
        ["jobs[0].operations[0].on: the value for \"kiln\" must be more"] = () => With(Bake with { On = [new("oven", 1), new("kiln", 0)] }),
        ["jobs[0].operations[0].duration: must be more than 0"] = () => With(new Operation("oven", 0)),
        ["jobs[0].operations[0].family: a name must not be empty"] = () => With(Bake with { Family = "" }),
        ["jobs[0].operations[0].maxDuration: must be 0 or more"] = () => With(Bake with { MaxDuration = -1 }),
        ["jobs[0].operations[0].minWait: a wait counts from"] = () => With(Bake with { MinWait = 1 }),
        ["jobs[0].operations[0].maxWait: a wait counts from"] = () => With(Bake with { MaxWait = 0 }),
        ["jobs[0].operations[1].maxWait: is 1, which is less"] = () => With(new Job("a", Bake, Bake with { MinWait = 2, MaxWait = 1 })),
        ["jobs[1].operations: the flow rule needs routes of equal"] =
            () => new([Oven], [Lot, new("b", Bake, Bake)], flow: Flow.SameBatches),
        ["flow: 7 is not a flow rule"] = () => new([], [], flow: (Flow)7),
        ["setups[1]: the setup from \"a\" to \"b\" is already given"] = () => new([], [], setups: [new("a", "b"), new("a", "b")]),
        ["setups[0].to: a name must not be empty"] = () => new([], [], setups: [new("a", null)]),
        ["setups[0].cost: must be 0 or more"] = () => new([], [], setups: [new("a", "b") { Cost = -1 }]),
        ["setups[0].on: there is no machine or group \"Hot\"; did"] = () => new([Oven], [], setups: [new("a", "b") { On = "Hot" }]),
        ["pinned[0].machine: \"hot\" is a group"] = () => With(new PinnedBatch("hot", 0, new JobStep("lot-1", 1))),
        ["pinned[0].operations: a pinned batch needs"] = () => With(new PinnedBatch("oven", 0)),
        ["pinned[0].operations[0].job: there is no job \"lot1\"; did"] = () => With(new PinnedBatch("oven", 0, new JobStep("lot1", 1))),
        ["pinned[0].operations[0].step: \"lot-1\" has steps 1 to 1, not 2"] =
            () => With(new PinnedBatch("oven", 0, new JobStep("lot-1", 2))),
        ["pinned[0].operations[1]: step 1 of \"lot-1\" is already in"] =
            () => With(new PinnedBatch("oven", 0, new("lot-1", 1), new("lot-1", 1))),
        ["objective: needs at least one term"] = () => new([], [], Objective.Minimize()),
        ["objective: 99 is not a term"] = () => new([], [], Objective.Minimize((Term)99)),
        ["objective.makespan: is given twice"] = () => new([], [], Objective.Minimize(new(Term.Makespan, 1), new(Term.Makespan, 2))),
        ["objective[1].busyTime: must be 0 or more"] = () => new([], [], Objective.Makespan.Then(new WeightedTerm(Term.BusyTime, -1))),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void One_mistake_gives_one_error_with_its_place_and_cause(string message) =>
        Assert.StartsWith(message, Assert.Single(Assert.Throws<InvalidProblemException>(Mistakes[message]).Errors).ToString());

    [Fact]
    public void What_is_odd_or_impossible_but_well_formed_is_accepted()
    {
        Job[] jobs =
        [
            Lot with { Size = 11, Due = -5, Deadline = -1, DesiredStart = -2, Weight = 0 },
            new("empty", Bake with { Size = 0, MaxDuration = 1 }),
            new("no size", new Operation("kiln", 1.50000000000m)),
            new("tall", new Operation("kiln", 1)) { Size = new(("weight", 1), ("height", 2)) },
        ];
        var problem = new Problem(
            [Oven with { Available = [new(5, 9), new(2, 2), new(0, 7)], Staffed = [] }, Racked],
            jobs,
            setups: [new("unused", "unused"), new("unused", "unused") { On = "hot" }],
            pinned: [new("kiln", 0, new JobStep("lot-1", 1))]);

        Assert.Equal(4, problem.Instance.Operations.Length);
    }

    [Fact]
    public void Fifty_errors_are_listed_and_then_that_there_are_more()
    {
        var errors = Assert.Throws<InvalidProblemException>(() => new Problem([Oven], Enumerable.Repeat(Lot, 500))).Errors;

        Assert.Equal(51, errors.Length);
        Assert.Equal("jobs[50].id", errors[49].Path);
        Assert.StartsWith("stopped after 50 errors", errors[50].Message);
    }

    [Fact]
    public void Extreme_numbers_are_accepted_or_refused_but_never_overflow()
    {
        decimal[] extremes = [0.000000001m, 1, 7, 1, 999_999_999_999.999999999m, 1_000_000_000_000m];
        var random = new Random(1);
        decimal Draw() => extremes[random.Next(extremes.Length)];

        var outcomes = Enumerable.Range(0, 2000).Select(_ =>
        {
            var time = Draw();
            var job = new Job("a", new Operation("oven", time)) { Size = Draw(), Weight = Draw(), Due = -Draw(), DesiredStart = time };
            var objective = Objective.Minimize(new WeightedTerm((Term)random.Next(Terms.Count), Draw()));
            Setup[] setups = [new("a", "b") { Cost = Draw() }];
            return Record.Exception(() => new Problem([Oven with { Capacity = Draw() }], [job], objective, setups));
        });

        Assert.Equal([null, nameof(InvalidProblemException)], outcomes.Select(outcome => outcome?.GetType().Name).Distinct().Order());
    }

    private static Problem With(Machine machine) => new([machine], []);

    private static Problem With(Job job) => new([Oven, Racked], [job]);

    private static Problem With(Operation operation) => With(Lot with { Operations = [operation] });

    private static Problem With(PinnedBatch pin) => new([Oven], [Lot], pinned: [pin]);
}
