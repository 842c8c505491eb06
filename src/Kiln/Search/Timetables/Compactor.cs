using Kiln.Instances;

namespace Kiln.Search.Timetables;

/// <summary>
/// Closes the gaps that a move has left, by starting the batches behind it as early as they can. Tied batches hold each other in place,
/// so none of them could advance alone: all are sent back to the beginning together, and the propagator finds their earliest times.
/// </summary>
internal sealed class Compactor(Timetable timetable, Propagator propagator, TimetablePrices prices)
{
    private readonly Precedences arcs = timetable.Instance.Precedences;
    private readonly List<TimedBatch> chosen = [];

    /// <summary>
    /// Advances up to so many batches, the nearest to those that the current move has changed. The timetable must be valid.
    /// </summary>
    /// <param name="most">How many batches beyond those.</param>
    /// <param name="keepsPrices">Whether a batch stays where it is if the price of its energy depends on that.</param>
    public void AdvanceNearChanges(int most, bool keepsPrices)
    {
        foreach (var batch in timetable.Changed)
        {
            Choose(batch);
        }

        var changed = chosen.Count;
        if (timetable.Bookings is not null && timetable.BatchCount <= most && changed > 0)
        {
            // Any later batch may have waited for a resource that the move has freed.
            var from = timetable.Changed.Min(batch => batch.Start);
            foreach (var batch in timetable.Batches().Where(batch => batch.Start >= from))
            {
                Choose(batch);
            }
        }

        for (var position = 0; position < chosen.Count && chosen.Count - changed < most; position++)
        {
            ChooseDependants(chosen[position]);
        }

        AdvanceChosen(keepsPrices);
    }

    private void Choose(TimedBatch? batch)
    {
        if (batch is { Members.Length: > 0, IsPinned: false, Mark.IsQueued: false })
        {
            propagator.Disturb(batch);
            chosen.Add(batch);
        }
    }

    private void ChooseDependants(TimedBatch batch)
    {
        Choose(batch.Next);
        Choose(batch.Behind);
        foreach (var member in batch.Members)
        {
            foreach (ref readonly var arc in arcs.OutOf(member))
            {
                Choose(timetable.BatchOf(arc.To));
            }

            foreach (ref readonly var arc in arcs.Into(member))
            {
                if (arc.MaxWait != Instance.Never)
                {
                    Choose(timetable.BatchOf(arc.From));
                }
            }
        }
    }

    /// <summary>The batches are queued under their old starts, so each is timed after those that it waits for.</summary>
    private void AdvanceChosen(bool keepsPrices)
    {
        var checkpoint = timetable.Checkpoint;
        foreach (var batch in chosen)
        {
            if (!(keepsPrices && prices.PricesTimeOn(timetable.Instance.Machines[batch.Machine])))
            {
                timetable.Bookings?.Release(batch);
                timetable.Retime(batch, prices.EarliestWorthwhileStart(batch));
            }
        }

        if (!propagator.Run(allowance: 4 * chosen.Count))
        {
            timetable.UndoTo(checkpoint);
        }

        chosen.Clear();
    }
}
