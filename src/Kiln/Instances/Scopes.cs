namespace Kiln.Instances;

/// <summary>Tests of a method's scope. Each names what the problem has beyond it, or gives null, so they chain with ??.</summary>
internal static class Scopes
{
    public static string? OnlyRules(Instance instance, Rules allowed) =>
        instance.HasOnly(allowed) ? null : Cannot([.. EachOf(instance.Rules & ~allowed).Select(Words)], "it does not handle");

    /// <summary>The objective is any weighted sum of these terms, at every level.</summary>
    public static string? OnlyTerms(Instance instance, params Term[] allowed)
    {
        var others = instance.Levels.SelectMany(level => level.Terms).Except(allowed).Order();
        return Cannot([.. others.Select(term => term.Name())], "it does not minimise");
    }

    public static string? SingleLevel(Instance instance) =>
        instance.Levels.Length > 1 ? "it does not handle an objective of several levels" : null;

    /// <summary>All machines hold as much, and every operation may run on each of them, for the same time.</summary>
    public static string? IdenticalMachines(Instance instance)
    {
        var machines = instance.Machines;
        if (machines.Any(machine => machine.Batches != machines[0].Batches || !machine.Capacity.SequenceEqual(machines[0].Capacity)))
        {
            return "it does not handle machines of different capacities (capacity)";
        }

        if (machines.Any(machine => !RunAlike(machine, machines[0])))
        {
            return "it does not handle machines that differ in their costs, temperatures, minimum loads, needs, pauses or holds";
        }

        // An operation that fits no machine makes the problem infeasible, which is reported before any method runs.
        if (instance.Operations.Any(operation => operation.Machines.Length > 0 && operation.Machines.Length < machines.Length))
        {
            return "it does not handle jobs that may use only some of the machines (on)";
        }

        return instance.Operations.Any(operation => operation.Shortest != operation.Longest || PieceTimesDiffer(operation))
            ? "it does not handle durations that depend on the machine (on)"
            : null;
    }

    /// <summary>Every job visits the same machines in the same order, one at each step and none twice.</summary>
    public static string? FlowShop(Instance instance)
    {
        if (instance.Operations.Any(operation => operation.Machines.Length > 1))
        {
            return "it does not handle a choice of machines for a step (on)";
        }

        var placed = instance.Operations.Where(operation => operation.Machines.Length == 1);
        var visits = placed.Select(operation => (operation.Step, Machine: operation.Machines[0])).Distinct().ToArray();
        if (instance.Jobs.Any(job => job.Steps != instance.Jobs[0].Steps) || visits.DistinctBy(visit => visit.Step).Count() < visits.Length)
        {
            return "it does not handle jobs with different routes (operations)";
        }

        return visits.DistinctBy(visit => visit.Machine).Count() < visits.Length
            ? "it does not handle routes that return to a machine (operations)"
            : null;
    }

    private static bool RunAlike(MachineData one, MachineData other) =>
        (one.Pauses, one.Holds, one.LoadCost, one.Power) == (other.Pauses, other.Holds, other.LoadCost, other.Power)
        && (one.Temperatures, one.InitialSetPoint) == (other.Temperatures, other.InitialSetPoint)
        && (one.Heating, one.Cooling) == (other.Heating, other.Cooling)
        && one.MinLoad.AsSpan().SequenceEqual(other.MinLoad)
        && one.Needs.AsSpan().SequenceEqual(other.Needs);

    private static bool PieceTimesDiffer(OperationData operation) =>
        operation.PieceTimes is not null && operation.Machines.DistinctBy(operation.PieceTimeOn).Skip(1).Any();

    private static string? Cannot(string[] things, string verb) => things.Length == 0 ? null : $"{verb} {Naming.List(things, "or")}";

    private static IEnumerable<Rules> EachOf(Rules rules) =>
        Enumerable.Range(0, 31).Select(bit => (Rules)(1 << bit)).Where(rule => rules.HasFlag(rule));

    private static string Words(Rules rule) => rule switch
    {
        Rules.Routes => "jobs of several steps (operations)",
        Rules.Releases => "release times (release)",
        Rules.Deadlines => "deadlines (deadline)",
        Rules.Families => "families (family)",
        Rules.Setups => "setups (setups)",
        Rules.Available => "availability windows (available)",
        Rules.Staffed => "staffed hours (staffed)",
        Rules.MinWait => "least waits (minWait)",
        Rules.MaxWait => "waiting limits (maxWait)",
        Rules.MaxDuration => "longest stays (maxDuration)",
        Rules.Dimensions => "capacities in several dimensions (capacity)",
        Rules.Pins => "pinned batches (pinned)",
        Rules.SameOrder => "the same order of batches at every step (flow)",
        Rules.SameBatches => "the same batches at every step (flow)",
        Rules.PerPiece => "times per piece (perPiece)",
        Rules.Pauses => "machines that pause (pauses)",
        Rules.Holds => "machines that hold (holds)",
        Rules.Temperatures => "temperatures (temperature)",
        Rules.Ramps => "times to heat and cool (heating)",
        Rules.ForbiddenSetups => "forbidden changeovers (forbidden)",
        Rules.MinLoads => "minimum loads (minLoad)",
        Rules.MachineNeeds => "shared resources that machines need (needs)",
        Rules.JobNeeds => "shared resources that jobs hold (needs)",
        Rules.Links => "links between steps (links)",
        Rules.Tariff => "prices that change (tariff)",
        Rules.Orders => "orders of several lots (split)",
        _ => $"the rule {rule}",
    };
}
