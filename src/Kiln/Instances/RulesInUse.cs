namespace Kiln.Instances;

/// <summary>Finds the <see cref="Rules"/> that a problem uses.</summary>
internal static class RulesInUse
{
    private static readonly Term[] SumsOverOrders =
        [Term.TotalCompletion, Term.TotalTardiness, Term.SquaredTardiness, Term.SquaredEarliness, Term.TardyJobs];

    public static Rules Of(Problem problem, MachineData[] machines, JobData[] jobs, OperationData[] operations, Tariff tariff)
    {
        var rules = Rules.None;
        foreach (var machine in machines)
        {
            rules |= Of(machine);
        }

        foreach (var job in jobs)
        {
            rules |= If(job.Release > 0, Rules.Releases)
                | If(job.Deadline != Instance.Never, Rules.Deadlines)
                | If(job.Needs.Length > 0, Rules.JobNeeds);
        }

        foreach (var operation in operations)
        {
            rules |= Of(operation) | If(operation.Family != operations[0].Family, Rules.Families);
        }

        foreach (var link in problem.Links)
        {
            rules |= Rules.Links | If(link.MinWait > 0, Rules.MinWait) | If(link.MaxWait is not null, Rules.MaxWait);
        }

        var routes = operations.Length > jobs.Length;
        var paysForEnergy = problem.Objective.Uses(Term.RunningCost) && machines.Any(machine => machine.Power > 0);
        return rules
            | If(routes, Rules.Routes)
            | If(problem.Scale.Units.Sizes.Names.Length > 1, Rules.Dimensions)
            | If(!problem.Pinned.IsEmpty, Rules.Pins)
            | If(routes && problem.Flow != Flow.Free, Rules.SameBatches)
            | If(routes && problem.Flow == Flow.SameOrder, Rules.SameOrder)
            | If(paysForEnergy && tariff.Prices.Length > 1, Rules.Tariff)
            | If(InstanceBuilder.SharesOrders(jobs) && SumsOverOrders.Any(problem.Objective.Uses), Rules.Orders);
    }

    private static Rules Of(MachineData machine) =>
        If(!machine.Setups.IsFree, Rules.Setups)
        | If(machine.Setups.ForbidsAny, Rules.ForbiddenSetups)
        | If(machine.Available is not null, Rules.Available)
        | If(machine.Staffed is not null, Rules.Staffed)
        | If(machine.Pauses, Rules.Pauses)
        | If(machine.Holds, Rules.Holds)
        | If(machine.Heating > 0 || machine.Cooling > 0, Rules.Ramps)
        | If(machine.MinLoad is not null, Rules.MinLoads)
        | If(machine.Needs.Length > 0, Rules.MachineNeeds);

    private static Rules Of(OperationData operation) =>
        If(operation.MinWait > 0, Rules.MinWait)
        | If(operation.MaxWait != Instance.Never, Rules.MaxWait)
        | If(operation.MaxDuration != Instance.Never, Rules.MaxDuration)
        | If(operation.PieceTimes is not null, Rules.PerPiece)
        | If(operation.Temperatures != Temperatures.Any, Rules.Temperatures)
        | If(operation.MinLoad is not null, Rules.MinLoads);

    private static Rules If(bool used, Rules rule) => used ? rule : Rules.None;
}
