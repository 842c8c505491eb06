using Kiln.Instances;
using Kiln.Mip;

namespace Kiln.Exact.Constraints;

/// <summary>Estimates <see cref="ConstraintModel"/> without building it. Loads no native code.</summary>
internal static class ModelSizes
{
    /// <summary>A window is only a range in a domain, and counts as a fraction of a Boolean.</summary>
    private const int WindowsPerChoice = 8;

    /// <summary>About how many Booleans and window ends the model has. It stops counting beyond a limit.</summary>
    public static long Choices(Instance instance, long limit)
    {
        var visitors = new long[instance.Machines.Length];
        var relatives = new Dictionary<(int Machine, int Family), long>();
        var setPoints = instance.Has(Rules.Ramps) ? SetPointsByFamily(instance) : [];
        var choices = instance.Has(Rules.SameBatches) ? (long)instance.Jobs.Length * instance.Operations.Length / 2 : 0;
        choices += instance.Resources.Sum(resource => (long)resource.Supply.Length) / WindowsPerChoice;
        choices += instance.Has(Rules.Links) ? instance.Precedences.All.Length / WindowsPerChoice : 0;
        foreach (var operation in instance.Operations.TakeWhile(_ => choices <= limit))
        {
            foreach (var index in operation.Machines)
            {
                var machine = instance.Machines[index];
                var key = (index, operation.Family);
                relatives[key] = relatives.GetValueOrDefault(key) + 1;
                visitors[index]++;

                // It may lead a batch, or join any earlier operation of its family.
                choices += (machine.Batches ? relatives[key] : 1) + ChoicesOfTime(instance, machine);

                // With setups it may also precede or follow every other visitor, and its windows shift with the family before it.
                var windows = ((machine.Available?.Length ?? 0) + (machine.Staffed?.Length ?? 0)) / WindowsPerChoice;
                var states = machine.Batches && Changeovers.Ramps(instance, machine) ? setPoints[operation.Family] : 1;
                choices += Changeovers.Matter(instance, machine)
                    ? (2 * visitors[index] * states * states) + (windows * instance.Families.Length)
                    : windows;
            }
        }

        return choices;
    }

    /// <summary>CP-SAT wants every sum over its variables, and the sum of all their ranges, to fit 64 bits with room to spare.</summary>
    public static bool NumbersFit(Instance instance, long choices)
    {
        Int128 horizon = instance.Horizon + instance.Jobs.SelectMany(job => job.Needs).Select(need => need.After).DefaultIfEmpty().Max();
        List<Int128> numbers =
        [
            horizon,
            .. instance.Machines.Select(machine => machine.Setups.HighestCost),
            .. instance.Machines.SelectMany(machine => machine.Needs).Select(need => need.Time),
            .. instance.Jobs.Where(job => job.HasDue).Select(job => instance.Horizon + Math.Abs(job.Due)),
            .. instance.Resources.Select(resource => horizon * resource.Supply.Max(step => step.Amount)),

            // Every batch that could run has a range for these terms, whereas the ceiling counts only those that do.
            .. instance.Levels.Where(level => level[Term.RunningCost] != 0 || level[Term.Underload] != 0).Select(level => level.Ceiling),
        ];
        if (instance.Has(Rules.Tariff))
        {
            numbers.Add(2 * horizon * instance.Tariff.Prices.Max(Math.Abs));
        }

        var summands = Math.Max(1, choices + (8L * instance.Operations.Length));
        return instance.Levels.All(level => level.Ceiling <= SatDriver.LargestCost) && numbers.Max() <= long.MaxValue / 8 / summands;
    }

    /// <summary>The Booleans with which one batch picks its windows and its prices.</summary>
    private static long ChoicesOfTime(Instance instance, MachineData machine)
    {
        long windows = machine.Available?.Length ?? 0;
        var prices = instance.Has(Rules.Tariff) && machine.Power != 0 ? 2L * instance.Tariff.Starts.Length : 0;
        if (machine.Pauses)
        {
            // One for the start, one for the end, and one for each need.
            return prices + (windows * (2 + machine.Needs.Length));
        }

        return machine.Holds || (machine.Batches && instance.Has(Rules.PerPiece)) ? prices + windows : prices;
    }

    private static Dictionary<int, int> SetPointsByFamily(Instance instance) => instance.Operations
        .GroupBy(operation => operation.Family, operation => operation.Temperatures.Lowest)
        .ToDictionary(family => family.Key, family => family.Distinct().Count());
}
