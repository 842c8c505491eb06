using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Construction;

/// <summary>
/// Builds a plan load by load, each step in the first gap or open batch that suits it. A step that would wait too long sends the one
/// before it to a later place, so waiting limits and flow rules hold; deadlines, pins and last windows may be overrun.
/// </summary>
internal sealed class RoutePlacer
{
    /// <summary>Gaps are sought only among so many of a machine's last batches.</summary>
    private const int Depth = 48;

    private const int MostRetries = 2_000;

    private readonly Instance instance;
    private readonly Rng rng;
    private readonly List<OpenBatch>[] lanes;
    private readonly Dictionary<int, OpenBatch> placedIn = [];
    private readonly long[] lastStarts;

    private RoutePlacer(Instance instance, Rng rng, List<OpenBatch> given)
    {
        (this.instance, this.rng) = (instance, rng);
        lanes = Array.ConvertAll(instance.Machines, _ => new List<OpenBatch>());
        lastStarts = new long[instance.Jobs.Max(job => job.Steps)];
        var pins = instance.Pins.Select(pin => OpenBatch.Of(instance, pin.Machine, pin.Operations, pin.Start, pinned: true));
        foreach (var open in pins.Concat(given).OrderBy(open => open.Start))
        {
            lanes[open.Machine].Add(open);
            open.Members.ForEach(operation => placedIn[operation] = open);
        }
    }

    /// <summary>
    /// The plan around the given batches, which hold whole jobs; null if some load found no way to keep its waiting limits.
    /// </summary>
    public static PlannedBatch[]? Build(Instance instance, int[] order, int choice, Rng rng, List<OpenBatch>? given = null)
    {
        var placer = new RoutePlacer(instance, rng, given ?? []);
        var done = (given ?? []).SelectMany(open => open.Members).Select(operation => instance.Operations[operation].Job).ToHashSet();
        var loads = RouteLoads.Form(instance, [.. order.Where(operation => !done.Contains(instance.Operations[operation].Job))], choice);
        return loads.All(placer.Place) ? [.. placer.lanes.SelectMany(lane => lane).Select(open => open.ToBatch())] : null;
    }

    private bool Place(RouteLoad load)
    {
        var steps = load.Options.Length;
        var (chosen, floors) = (new (OpenBatch Batch, bool IsNew)[steps], instance.Has(Rules.SameOrder) ? [.. lastStarts] : new long[steps]);
        var punctual = instance.Levels[0][Term.SquaredEarliness] != 0;
        floors[0] = Math.Max(floors[0], load.Firsts.Select(first => instance.Jobs[instance.Operations[first].Job])
            .Max(job => Math.Max(job.Release, punctual ? job.DesiredStart : 0)));
        for (var (step, retries) = (0, 0); step < steps;)
        {
            var operations = load.Firsts.Select(first => instance.Operations[first + step]);
            var ready = Math.Max(floors[step], step == 0 ? 0 : chosen[step - 1].Batch.End + operations.Max(operation => operation.MinWait));
            if (Choose(load, step, ready, atRandom: retries > MostRetries / 10) is not var (open, position))
            {
                return false;
            }

            var latestEndBefore = open.Start - operations.Min(operation => operation.MaxWait);
            if (step > 0 && chosen[step - 1].Batch is { Pinned: false } before && before.End < latestEndBefore)
            {
                floors[--step] = Math.Max(before.Start + 1, latestEndBefore - load.Options[step].Max(option => option.Duration));
                if (chosen[step].IsNew)
                {
                    lanes[before.Machine].RemoveAt(lanes[before.Machine].LastIndexOf(before));
                }

                if (++retries == MostRetries)
                {
                    return false;
                }

                continue;
            }

            chosen[step++] = (open, position >= 0);
            if (position >= 0)
            {
                lanes[open.Machine].Insert(position, open);
            }
        }

        foreach (var (step, (open, isNew)) in chosen.Index())
        {
            lastStarts[step] = open.Start;
            if (!isNew && !open.Pinned)
            {
                open.Add(load.Firsts[0] + step);
            }
        }

        return true;
    }

    /// <summary>The batch that ends first, and its position in its lane; a negative one if it is there already.</summary>
    private (OpenBatch Batch, int Position)? Choose(RouteLoad load, int step, long ready, bool atRandom)
    {
        if (load.Firsts.Skip(1).Any(first => placedIn.TryGetValue(first + step, out var home) && !home.Pinned))
        {
            return null;
        }

        if (placedIn.TryGetValue(load.Firsts[0] + step, out var pin))
        {
            return pin.Pinned ? (pin, -1) : null;
        }

        var options = atRandom && load.Options[step] is { Count: > 0 } all ? [all[rng.Below(all.Count)]] : load.Options[step];
        if (options.Count == 0)
        {
            return null;
        }

        var best =
            options.Select(option => FirstPlace(option, ready)).MinBy(place => (place.Overruns, place.Batch.End, place.Position >= 0));
        return (best.Batch, best.Position);
    }

    private (OpenBatch Batch, int Position, bool Overruns) FirstPlace(OpenBatch open, long ready)
    {
        var (lane, machine) = (lanes[open.Machine], instance.Machines[open.Machine]);
        var position = lane.Count;
        for (var depth = 0; position > 0 && depth < Depth && lane[position - 1].Start >= ready; position--)
        {
            depth += lane[position - 1].Pinned ? 0 : 1;
        }

        for (; ; position++)
        {
            var (free, family) = position == 0 ? (0, machine.InitialFamily) : (lane[position - 1].End, lane[position - 1].Family);
            var setup = machine.Setups[family, open.Family].Time;
            open.Start = Calendar.EarliestStart(machine, Math.Max(ready, free + setup), setup, open.Duration);
            if (position == lane.Count)
            {
                var overruns = open.Start == Instance.Never;
                open.Start = overruns ? Math.Max(ready, free + setup) : open.Start;
                return (open, position, overruns);
            }

            var next = lane[position];
            var changeover = machine.Setups[open.Family, next.Family].Time;
            var joins = !instance.Has(Rules.SameBatches) && open.Members.Count == 1 && open.Duration <= next.Duration
                && next.Takes(open.Members[0]);
            if (open.End + changeover <= next.Start && !(joins && next.Start < open.End + open.Duration)
                && Calendar.EarliestStart(machine, next.Start, changeover, next.Duration) == next.Start)
            {
                return (open, position, false);
            }

            if (joins)
            {
                return (next, -1, false);
            }
        }
    }
}
