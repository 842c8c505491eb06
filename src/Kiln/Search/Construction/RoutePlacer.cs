using Kiln.Instances;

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
    private readonly List<Draft>[] lanes;
    private readonly Dictionary<int, Draft> placedIn = [];
    private readonly long[] lastStarts;

    private RoutePlacer(Instance instance, Rng rng, List<Draft> given)
    {
        (this.instance, this.rng) = (instance, rng);
        lanes = Array.ConvertAll(instance.Machines, _ => new List<Draft>());
        lastStarts = new long[instance.Jobs.Max(job => job.Steps)];
        var pins = instance.Pins.Select(pin => Draft.Of(instance, pin.Machine, pin.Operations, pin.Start, pinned: true));
        foreach (var draft in pins.Concat(given).OrderBy(draft => draft.Start))
        {
            lanes[draft.Machine].Add(draft);
            draft.Members.ForEach(operation => placedIn[operation] = draft);
        }
    }

    /// <summary>
    /// The plan around the given batches, which hold whole jobs; null if some load found no way to keep its waiting limits.
    /// </summary>
    public static PlannedBatch[]? Build(Instance instance, int[] order, int choice, Rng rng, List<Draft>? given = null)
    {
        var placer = new RoutePlacer(instance, rng, given ?? []);
        var done = (given ?? []).SelectMany(draft => draft.Members).Select(operation => instance.Operations[operation].Job).ToHashSet();
        var loads = RouteLoads.Form(instance, [.. order.Where(operation => !done.Contains(instance.Operations[operation].Job))], choice);
        return loads.All(placer.Place) ? [.. placer.lanes.SelectMany(lane => lane).Select(draft => draft.ToBatch())] : null;
    }

    private bool Place(RouteLoad load)
    {
        var steps = load.Options.Length;
        var (chosen, floors) = (new (Draft Draft, bool IsNew)[steps], instance.Has(Rules.SameOrder) ? [.. lastStarts] : new long[steps]);
        var punctual = instance.Levels[0][Term.SquaredEarliness] != 0;
        floors[0] = Math.Max(floors[0], load.Firsts.Select(first => instance.Jobs[instance.Operations[first].Job])
            .Max(job => Math.Max(job.Release, punctual ? job.DesiredStart : 0)));
        for (var (step, retries) = (0, 0); step < steps;)
        {
            var operations = load.Firsts.Select(first => instance.Operations[first + step]);
            var ready = Math.Max(floors[step], step == 0 ? 0 : chosen[step - 1].Draft.End + operations.Max(operation => operation.MinWait));
            if (Choose(load, step, ready, atRandom: retries > MostRetries / 10) is not var (draft, position))
            {
                return false;
            }

            var latestEndBefore = draft.Start - operations.Min(operation => operation.MaxWait);
            if (step > 0 && chosen[step - 1].Draft is { Pinned: false } before && before.End < latestEndBefore)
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

            chosen[step++] = (draft, position >= 0);
            if (position >= 0)
            {
                lanes[draft.Machine].Insert(position, draft);
            }
        }

        foreach (var (step, (draft, isNew)) in chosen.Index())
        {
            lastStarts[step] = draft.Start;
            if (!isNew && !draft.Pinned)
            {
                draft.Add(load.Firsts[0] + step);
            }
        }

        return true;
    }

    /// <summary>The batch that ends first, and its position in its lane; a negative one if it is there already.</summary>
    private (Draft Draft, int Position)? Choose(RouteLoad load, int step, long ready, bool atRandom)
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
            options.Select(option => FirstPlace(option, ready)).MinBy(place => (place.Overruns, place.Draft.End, place.Position >= 0));
        return (best.Draft, best.Position);
    }

    private (Draft Draft, int Position, bool Overruns) FirstPlace(Draft draft, long ready)
    {
        var (lane, machine) = (lanes[draft.Machine], instance.Machines[draft.Machine]);
        var position = lane.Count;
        for (var depth = 0; position > 0 && depth < Depth && lane[position - 1].Start >= ready; position--)
        {
            depth += lane[position - 1].Pinned ? 0 : 1;
        }

        for (; ; position++)
        {
            var (free, family) = position == 0 ? (0, machine.InitialFamily) : (lane[position - 1].End, lane[position - 1].Family);
            var setup = machine.Setups[family, draft.Family].Time;
            draft.Start = Calendar.EarliestStart(machine, Math.Max(ready, free + setup), setup, draft.Duration);
            if (position == lane.Count)
            {
                var overruns = draft.Start == Instance.Never;
                draft.Start = overruns ? Math.Max(ready, free + setup) : draft.Start;
                return (draft, position, overruns);
            }

            var next = lane[position];
            var changeover = machine.Setups[draft.Family, next.Family].Time;
            var joins = !instance.Has(Rules.SameBatches) && draft.Members.Count == 1 && draft.Duration <= next.Duration
                && next.Takes(draft.Members[0]);
            if (draft.End + changeover <= next.Start && !(joins && next.Start < draft.End + draft.Duration)
                && Calendar.EarliestStart(machine, next.Start, changeover, next.Duration) == next.Start)
            {
                return (draft, position, false);
            }

            if (joins)
            {
                return (next, -1, false);
            }
        }
    }
}
