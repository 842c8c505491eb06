namespace Kiln.Tests.Search;

internal static partial class PlantedProblems
{
    /// <summary>Jobs of one family that travel together in the planted plan. The arrays but <c>Sizes</c> have an entry per step.</summary>
    private sealed record Load(int Family, int[] Sizes, int[] Durations, int[] WaitLimits, int[] Pauses);

    /// <summary>A load's stay on one machine, whose setup begins at <c>SetupStart</c>.</summary>
    private sealed record Visit(Load Load, int Step, int Machine, int SetupStart, int Start)
    {
        public int End => Start + Load.Durations[Step];

        public string MachineId => MachineName(Step, Machine);
    }

    /// <summary>A flow shop of batch machines, and how a careful planner would run it. Times are minutes.</summary>
    /// <param name="Stages">The number of machines at each step.</param>
    private sealed record ShopFloor(params int[] Stages)
    {
        private const int LookAhead = 6;

        /// <summary>A stage finishes a load about this often, so the stages are balanced.</summary>
        public int Pace { get; init; } = 60;

        /// <summary>The limits that a load's waits are drawn from; none if null.</summary>
        public int[] WaitLimits { get; init; }

        /// <summary>The mean idle time before a batch, in percent of its duration.</summary>
        public int IdlePercent { get; init; }

        public bool HasSetups { get; init; }

        public bool HasShifts { get; init; }

        public bool KeepsOrder { get; init; }

        /// <summary>The route of every load. Of the next few loads, the one that leaves the machines least idle goes first.</summary>
        public List<Visit[]> Plan(Random random)
        {
            var (pending, routes) = (DrawLoads(random), new List<Visit[]>());
            var last = Stages.Select(count => new Visit[count]).ToArray();
            while (pending.Count > 0)
            {
                var route = pending.Take(LookAhead)
                    .Select(load => Place(load, last, KeepsOrder ? routes.LastOrDefault() : null))
                    .MinBy(visits => visits.Sum(visit => visit.Start - visit.Load.Pauses[visit.Step]));
                pending.Remove(route[0].Load);
                routes.Add(route);
                Array.ForEach(route, visit => last[visit.Step][visit.Machine] = visit);
            }

            return routes;
        }

        private List<Load> DrawLoads(Random random)
        {
            var recipes = Enumerable.Range(0, Families)
                .Select(_ => Stages.Select(count => count * Pace * random.Next(75, 126) / 100).ToArray()).ToArray();
            var loads = new List<Load>();
            for (var left = JobCount; left > 0; left -= loads[^1].Sizes.Length)
            {
                var family = random.Next(Families);
                int[] durations = [.. recipes[family].Select(duration => duration * random.Next(85, 116) / 100)];
                loads.Add(new(
                    family,
                    [.. DrawSizes(random).Take(left)],
                    durations,
                    WaitLimits is null ? null : random.GetItems(WaitLimits, Stages.Length),
                    [.. durations.Select(duration => random.Next((2 * IdlePercent * duration / 100) + 1))]));
            }

            return loads;
        }

        /// <summary>Mixed sizes that fill 70 to 90% of a machine.</summary>
        private static IEnumerable<int> DrawSizes(Random random)
        {
            var room = Capacity * random.Next(70, 91) / 100;
            while (room > 0)
            {
                var size = room <= 30 ? room : random.Next(5, Math.Min(45, room - 5) + 1);
                room -= size;
                yield return size;
            }
        }

        /// <summary>The earliest route on the machines that come free first, starting no step before <paramref name="ahead"/>.</summary>
        private Visit[] Place(Load load, Visit[][] last, Visit[] ahead)
        {
            var steps = Enumerable.Range(0, Stages.Length).ToArray();
            var machines = Array.ConvertAll(last, stage => Enumerable.Range(0, stage.Length).MinBy(machine => stage[machine]?.End ?? 0));
            var before = Array.ConvertAll(steps, step => last[step][machines[step]]);
            var setups = Array.ConvertAll(before, visit => HasSetups && visit is not null ? SetupTime(visit.Load.Family, load.Family) : 0);
            var starts = Array.ConvertAll(
                steps, step => Math.Max((before[step]?.End ?? 0) + load.Pauses[step] + setups[step], ahead?[step].Start ?? 0));
            while (Array.FindIndex(steps, step => IsTooEarly(load, starts, step)) is >= 0 and var early)
            {
                starts[early]++;
            }

            return Array.ConvertAll(steps, step => new Visit(load, step, machines[step], starts[step] - setups[step], starts[step]));
        }

        private bool IsTooEarly(Load load, int[] starts, int step)
        {
            var (start, end) = (starts[step], starts[step] + load.Durations[step]);
            return (step > 0 && start < starts[step - 1] + load.Durations[step - 1])
                || (step + 1 < starts.Length && starts[step + 1] - end > load.WaitLimits?[step + 1])
                || (HasShifts && (start % Day > Shift || end % Day > Shift));
        }
    }
}
