using Kiln.Planning.SettingAside;

namespace Kiln.Planning.Replanning;

/// <summary>Rewrites a problem so that the loads which stay are pinned as they ran, and nothing else starts in the past.</summary>
internal sealed class Replanner
{
    private readonly ShopIndex shop;
    private readonly LoadedProblem loaded;
    private readonly CarriedPast past;
    private readonly KeptLoads kept;
    private readonly RemainingWork work;
    private readonly RemainingLinks links;

    private Replanner(ShopIndex shop, bool isRecorded, IReadOnlySet<Concession> conceded)
    {
        this.shop = shop;
        loaded = shop.Loaded;
        past = shop.Past;
        kept = new KeptLoads(shop, isRecorded, conceded);
        work = new RemainingWork(shop, kept, conceded);
        links = new RemainingLinks(shop, kept, work, conceded);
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
            var replanned = isRecorded ? search.Reconstruct() : search.Find();
            replanned.Replan!.WithoutOrders = (orders, limit) => Apply(loaded.SettingAside(orders), saved, isRecorded, limit ?? timeLimit);
            return replanned;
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
        PinnedBatch[] ownPins = [.. shop.Pins.Select(pin => new PinnedBatch(pin.Machine, pin.Start, pin.Operations))];
        var machines = problem.Machines.Concat(removed.Select(Removed));
        Machine[] timed = [.. machines.Select(machine => Rewrite(machine, [.. byMachine[machine.Id]]))];
        Job[] jobs = [.. work.Rewrite()];
        var replanned = problem.With(problem.Parts with
        {
            Machines = [.. timed],
            Jobs = [.. jobs],
            Pinned = [.. ownPins, .. pins],
            Links = [.. links.Rewrite()],
            Resources = [.. new PastUse(shop, kept).Cover(jobs)],
        });
        KeptLoad[] recorded = [.. kept.All.Where(load => MattersStill(load, byMachine[load.Load.Machine]))];
        return loaded with
        {
            Problem = replanned,
            Replan = new Replan(new Schedule([.. past.Batches.Where(batch => !batch.Operations.IsEmpty)]))
            {
                Jobs = problem.Jobs.Select(job => job.Id).ToHashSet(),
                Now = past.Now,
                FrozenUntil = past.FrozenUntil,
                Kept = [.. recorded.Select(load => load.Load)],
                Confirmed = [.. recorded.Index().Where(load => load.Item.IsConfirmed).Select(load => load.Index)],
                OwnPins = [.. ownPins],
                Finished = [.. FinishedJobs()],
                Warnings = [.. kept.Warnings],
            },
        };
    }

    /// <summary>A finished load whose orders have all left the list is forgotten, unless it is what its machine last ran.</summary>
    private bool MattersStill(KeptLoad load, IEnumerable<KeptLoad> onMachine) => !load.Members.IsEmpty || load.Load.End > past.Now
        || (shop.MachineOf(load.Load) is not null && ReferenceEquals(load, onMachine.Last(other => other.HasStarted)));

    /// <summary>The jobs of the earlier plan whose last step has ended, as planned or as progress says.</summary>
    private IEnumerable<string> FinishedJobs()
    {
        var reported = past.Progress.Where(row => row.Finished <= past.Now).Select(row => row.Entry.Job).ToHashSet();
        return past.Batches.SelectMany(batch => batch.Operations, (batch, member) => (member.Job, Batch: batch))
            .GroupBy(entry => entry.Job, entry => entry.Batch)
            .Where(job => job.All(batch => batch.End <= past.Now || (batch.Start < past.Now && reported.Contains(job.Key))))
            .Select(job => job.Key);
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
            // Its family and set point went with its orders, so any setup may follow it.
            opens = Math.Max(opens, cancelled.End + (loads[^1].HasStarted ? longestSetup : 0));
            var until = $"holds it until {loaded.FormatTime(opens)}{(opens > cancelled.End ? ", allowing for the longest setup" : "")}";
            var fate = cancelled.End > past.Now ? "is all cancelled" : "is finished and its orders are gone";
            kept.Warnings.AddRange(opens > past.Opens ? [$"The load on \"{machine.Id}\" {fate}, but {until}."] : []);
        }

        var isReset = kept.Reset.Contains(machine.Id);
        KeptLoad[] pinned = [.. loads.Where(load => !load.Members.IsEmpty)];
        return machine with
        {
            Available = Windows(machine, pinned, opens) is { } windows ? [.. windows.OrderBy(window => window.From)] : machine.Available,
            Staffed = StaffedHours(machine, pinned) is { } staffed ? [.. staffed] : machine.Staffed,
            InitialFamily = isReset ? null : machine.InitialFamily,
            InitialTemperature = isReset ? null : machine.InitialTemperature,
        };
    }

    /// <summary>
    /// Releases and waits keep batches out of the past. Windows do the same for setups, and make room for the loads that stay. Null if
    /// the machine's own windows do both.
    /// </summary>
    private IEnumerable<TimeWindow>? Windows(Machine machine, KeptLoad[] loads, decimal opens)
    {
        var windows = machine.Available ?? [.. Intervals.Always];
        var isCut = shop.LongestSetup(machine) > 0 || opens > past.Opens;
        IEnumerable<TimeWindow> Open(TimeWindow span) => Intervals.Within(windows, Intervals.Merge([span]));

        // Where work pauses, a setup would run on from the past into the present, so the time since the last load is closed.
        var pastEnd = machine.Pauses ? Math.Min(past.Now, loads.LastOrDefault(load => load.HasStarted)?.Load.End ?? 0) : past.Now;
        TimeWindow[] open = isCut ? [.. Open(new(0, pastEnd)), .. Open(new(opens, null))] : [.. windows];
        IEnumerable<TimeWindow> RoomFor(KeptLoad load)
        {
            var hours = shop.HoursOf(load.Load);
            var (_, start, end, _) = load.Load;
            if (!machine.Pauses)
            {
                return [new(start - load.Setup, end)];
            }

            var setup = Open(new(hours.SetupStart(start, load.Setup), start));
            return hours.Fits(load.Load) ? setup.Concat(Open(new(start, end))) : setup.Append(new(start, end));
        }

        TimeWindow[] room = [.. loads.SelectMany(RoomFor).Concat(isCut ? RoomForPins(machine, opens).SelectMany(Open) : [])
            .Where(needed => !open.Any(window => window.Holds(needed.From, needed.To!.Value)))];
        return isCut || room.Length > 0 ? open.Concat(room) : null;
    }

    /// <summary>
    /// Someone was there whenever a started load was loaded or unloaded. Nobody is while one was held, which is what keeps a pin, that
    /// states no end, from ending sooner. Null if the machine's own hours say both.
    /// </summary>
    private IEnumerable<TimeWindow>? StaffedHours(Machine machine, KeptLoad[] loads)
    {
        TimeWindow[] held = [.. loads.Where(load => machine.Holds && load.HasStarted)
            .Select(load => (load.Load.Start, WorkEnd: load.Load.Start + load.Work, Until: Math.Min(load.Load.End, past.Opens)))
            .Where(load => load.WorkEnd < load.Until).Select(load => new TimeWindow(load.Start, load.Until))];
        KeptLoad[] attended =
            [.. loads.Where(load => load.HasStarted && (held.Length > 0 || load.Faults.Contains(ViolationKind.Staffing)))];
        if (attended.Length == 0)
        {
            return null;
        }

        IEnumerable<TimeWindow> staffed = machine.Staffed ?? [.. Intervals.Always];
        return (held.Length == 0 ? staffed : Intervals.Without(staffed, held))
            .Concat(attended.SelectMany(load => new[] { load.Load.Start, load.Load.End }).Select(time => new TimeWindow(time, time)));
    }

    /// <summary>The stretches across the present that a pin's setup, or a backdated step before a pin, may need.</summary>
    private IEnumerable<TimeWindow> RoomForPins(Machine machine, decimal opens)
    {
        var longestSetup = shop.LongestSetup(machine);
        decimal SetupStart(Batch pin) => shop.HoursOf(pin).SetupStart(pin.Start, longestSetup);

        var setups = shop.Pins
            .Where(pin => pin.Machine == machine.Id && pin.Start >= past.Now && SetupStart(pin) < opens)
            .Where(pin => !kept.ByStep.ContainsKey(pin.Operations[0]))
            .Select(pin => new TimeWindow(SetupStart(pin), pin.End));
        var steps = work.Backdated.Select(step => shop.WorkOf(machine, [step])).OfType<decimal>()
            .Select(duration => new TimeWindow(0, past.Now + longestSetup + duration));
        return setups.Concat(steps);
    }
}
