using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Instances;
using Kiln.Planning;

namespace Kiln.Server.App;

/// <summary>A pin as the page sends it, in the numbers of the run that it shows.</summary>
internal sealed record Pin(string Machine, decimal Start, JobStep[] Operations);

/// <summary>A pin with its words.</summary>
internal sealed record PinView(string Machine, decimal Start, IReadOnlyList<JobStep> Operations, string Place, string Jobs)
{
    public static PinView Of(LoadedProblem loaded, PinnedBatch pin) => new(
        pin.Machine,
        pin.Start,
        pin.Operations,
        $"{pin.Machine}, {loaded.When(pin.Start)}",
        string.Join(", ", pin.Operations.Select(operation => operation.Job)));
}

/// <summary>Carries the page's pins into a shop and into a schedule.</summary>
internal static class Pins
{
    /// <summary>The rest is checked when the problem is built.</summary>
    public static PinnedBatch[] Read(IEnumerable<Pin?> pins) => [.. pins.Select(pin =>
        pin is { Start: >= 0 and <= Limits.Magnitude } && Array.TrueForAll(pin.Operations, operation => operation.Job is not null)
            ? new PinnedBatch(pin.Machine, pin.Start, [.. pin.Operations])
            : throw new RefusedException("A pin needs a machine, a start within the plan, and the jobs and steps that it holds."))];

    /// <summary>The shop with these pins in place of its own. They name the lots of the plan, if there is one.</summary>
    public static Shop Into(LoadedProblem loaded, Schedule? plan, PinnedBatch[] pins)
    {
        var (shop, clock) = (loaded.Shop, loaded.Clock);
        var isInOwnUnit = (loaded.Unit ?? TimeUnit.Minutes) == (shop.TimeUnit ?? TimeUnit.Minutes);
        if (clock is null && !isInOwnUnit && pins.Length > 0)
        {
            // Neither a date nor the shop's unit can say "20 minutes" exactly, so the shop is restated in the plan's unit.
            shop = Shop.From(loaded.Problem) with { TimeUnit = loaded.Unit };
        }

        shop = PinnedLots.Keep(shop, loaded, plan, pins);
        Moment MomentOf(decimal time) => clock is not null && (!isInOwnUnit || decimal.IsInteger(time * clock.Unit.Seconds()))
            ? TimeText.ParseMoment(clock.Format(time))!
            : time - loaded.PlanStart;
        return shop with { Pinned = [.. pins.Select(pin => new ShopPin(pin.Machine, MomentOf(pin.Start), pin.Operations))] };
    }

    /// <summary>The schedule with the problem's pinned work moved to its pins, and all else left where it was.</summary>
    public static Schedule Apply(Problem problem, Schedule schedule)
    {
        if (problem.Pinned.IsEmpty)
        {
            return schedule;
        }

        var instance = problem.Instance;
        var pinned = problem.Pinned.SelectMany(pin => pin.Operations).ToHashSet();
        var planned = schedule.Batches.ToLookup(batch => (batch.Machine, batch.Start));
        Batch Placed(PinnedBatch pin, PlannedBatch timed)
        {
            // A load that is pinned where it is keeps its end, which is later than it must be if the machine holds it.
            var same = planned[(pin.Machine, pin.Start)].FirstOrDefault(batch => batch.Operations.ToHashSet().SetEquals(pin.Operations));
            var end = timed.End < Instance.Never ? Math.Max(pin.Start, instance.ToTime(timed.End)) : pin.Start;
            return new(pin.Machine, pin.Start, instance.Machines[timed.Machine].Holds && same?.End > end ? same.End : end, pin.Operations);
        }

        return schedule with
        {
            Batches =
            [
                .. schedule.Batches.Select(batch => batch with { Operations = batch.Operations.RemoveAll(pinned.Contains) })
                    .Where(batch => !batch.Operations.IsEmpty),
                .. problem.Pinned.Zip(instance.Pins, Placed),
            ],
        };
    }
}
