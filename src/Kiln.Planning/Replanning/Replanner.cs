using Kiln.Instances;

namespace Kiln.Planning.Replanning;

/// <summary>Rewrites a problem so that the loads which stay are pinned as they ran, and nothing else starts in the past.</summary>
internal sealed class Replanner
{
    private readonly ShopIndex shop;
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly KeptLoads kept;
    private readonly RemainingWork work;

    private Replanner(ShopIndex shop, bool isRecorded, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        loaded = shop.Loaded;
        past = shop.Past;
        kept = new KeptLoads(shop, isRecorded, conceded);
        work = new RemainingWork(shop, kept, conceded);
    }

    /// <param name="loaded">The problem, compiled to match the earlier schedule.</param>
    /// <param name="saved">That schedule.</param>
    /// <param name="isRecorded">Whether this rebuilds the replan that the schedule records.</param>
    /// <param name="timeLimit">The longest that it may search for what has to give way.</param>
    public static LoadedProblem Apply(LoadedProblem loaded, ShopPlan saved, bool isRecorded, TimeSpan timeLimit)
    {
        try
        {
            var shop = new ShopIndex(loaded);
            var search = new ConcessionSearch(shop, saved, timeLimit, conceded => new Replanner(shop, isRecorded, conceded).Apply());
            return isRecorded ? search.Reconstruct() : search.Find();
        }
        catch (InvalidProblemException exception)
        {
            throw new InputException(
                [.. exception.Errors.Select(error => new InputError(saved.Name, "", $"does not suit the problem: {error}"))]);
        }
    }

    private LoadedProblem Apply()
    {
        var problem = loaded.Problem;
        var byMachine = kept.All.ToLookup(load => load.Load.Machine);
        var removed = byMachine.ExceptBy(problem.Machines.Select(machine => machine.Id), loads => loads.Key)
            .Where(loads => loads.Any(load => !load.Members.IsEmpty));
        var pins = kept.All.Where(load => !load.Members.IsEmpty && shop.PinOf(load.Members[0]) is null)
            .Select(load => new PinnedBatch(load.Load.Machine, load.Load.Start, load.Members));
        var machines = problem.Machines.Concat(removed.Select(Removed));
        var replanned = problem.With(problem.Parts with
        {
            Machines = [.. machines.Select(machine => Rewrite(machine, [.. byMachine[machine.Id]]))],
            Jobs = [.. problem.Jobs.Select(work.Rewrite)],
            Pinned = [.. problem.Pinned, .. pins],
        });
        return loaded with
        {
            Problem = replanned,
            Replan = new Replan(new Schedule([.. past.Batches]))
            {
                Now = past.Now,
                FrozenUntil = past.FrozenUntil,
                Kept = [.. kept.All.Select(load => load.Load)],
                Warnings = [.. kept.Warnings],
            },
        };
    }

    /// <summary>A machine that is gone, with just enough room for the loads that it finished.</summary>
    private Machine Removed(IGrouping<string, KeptLoad> loads)
    {
        var room = loads
            .SelectMany(load => load.Members.SelectMany(member => shop.SizeOf(member).Dimensions)
                .GroupBy(size => size.Key, size => size.Value))
            .GroupBy(sizes => sizes.Key, sizes => sizes.Sum())
            .Select(sums => (Name: sums.Key, Math.Max(1, sums.Max())))
            .ToArray();
        var capacity = new Amount(room.Where(dimension => room.Length == 1 || dimension.Name.Length > 0));
        return new Machine(loads.Key) { Capacity = loads.Any(load => load.Members.Length > 1) ? capacity : null, Available = [] };
    }

    private Machine Rewrite(Machine machine, KeptLoad[] loads)
    {
        var longestSetup = shop.LongestSetup(machine);
        var opens = past.Opens;
        if (loads.LastOrDefault(load => load.HasStarted) is { Members: [], Load: var cancelled })
        {
            // Its family went with its orders, so any setup may follow it.
            opens = Math.Max(opens, cancelled.End + (loads[^1].HasStarted ? longestSetup : 0));
            var until = $"holds it until {loaded.FormatTime(opens)}{(opens > cancelled.End ? ", allowing for the longest setup" : "")}";
            kept.Warnings.AddRange(opens > past.Opens ? [$"The load on \"{machine.Id}\" is all cancelled, but {until}."] : []);
        }

        // Releases and waits keep batches out of the past. Windows do the same for setups, and make room for the loads that stay.
        var windows = machine.Available ?? [.. Intervals.Always];
        var isCut = longestSetup > 0 || opens > past.Opens;
        TimeWindow[] open = isCut
            ? [.. Intervals.Within(windows, Intervals.Merge([new(0, past.Now)])), .. Intervals.Within(windows, [new(opens, null)])]
            : [.. windows];
        TimeWindow[] room = [.. loads.Where(load => !load.Members.IsEmpty)
            .Select(load => new TimeWindow(load.Load.Start - load.Setup, load.Load.End))
            .Concat(isCut ? RoomForPins(machine, opens).SelectMany(span => Intervals.Within(windows, [span])) : [])
            .Where(needed => !open.Any(window => window.Holds(needed.From, needed.To!.Value)))];
        var unstaffed = loads.Where(load => load.Faults.Contains(ViolationKind.Staffing))
            .SelectMany(load => new TimeWindow[] { new(load.Load.Start, load.Load.Start), new(load.Load.End, load.Load.End) });
        return machine with
        {
            Available = isCut || room.Length > 0 ? [.. open.Concat(room).OrderBy(window => window.From)] : machine.Available,
            Staffed = machine.Staffed?.AddRange(unstaffed),
            InitialFamily = kept.Reset.Contains(machine.Id) ? null : machine.InitialFamily,
        };
    }

    /// <summary>The stretches across the present that a pin's setup, or a backdated step before a pin, may need.</summary>
    private IEnumerable<TimeWindow> RoomForPins(Machine machine, decimal opens)
    {
        var longestSetup = shop.LongestSetup(machine);
        var setups = shop.Pins
            .Where(pin => pin.Machine == machine.Id && pin.Start >= past.Now && pin.Start - longestSetup < opens)
            .Where(pin => !kept.ByStep.ContainsKey(pin.Operations[0]))
            .Select(pin => new TimeWindow(pin.Start - longestSetup, pin.End));
        var steps = work.Backdated.Select(step => shop.StepOf(step).DurationOn(machine)).OfType<decimal>()
            .Select(duration => new TimeWindow(0, past.Now + longestSetup + duration));
        return setups.Concat(steps);
    }
}
