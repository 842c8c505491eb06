namespace Kiln.Papers.Chung;

/// <summary>
/// Phase I of the heuristics (Section 5.1), the modified DELAY algorithm. Step 2 is read as looking only at jobs that have not arrived,
/// and Step 3 as moving on to the next arrival. A batch is then put off only while an arrival is left, so the phase always ends.
/// </summary>
internal sealed class DelayBatching(AgingTest shop)
{
    private readonly int[] byReadyTime = [.. shop.Jobs.OrderBy(shop.Ready)];
    private readonly AvailableSet available = new(shop);
    private readonly long eta = shop.FullLoads();

    /// <summary>The batches in the order in which they are formed.</summary>
    /// <param name="alpha">How far ahead to look, and how long a job must be to be waited for, as a share of the batch's duration.</param>
    /// <param name="beta">How much work a batch must hold not to be put off.</param>
    public List<int[]> Form(decimal alpha, decimal beta)
    {
        var batches = new List<int[]>();
        var toArrive = new LinkedList<int>(byReadyTime);
        var time = 0L;
        while (toArrive.Count > 0 || !available.IsEmpty)
        {
            // Steps 0 and 5.
            if (available.IsEmpty)
            {
                time = Math.Max(time, shop.Ready(toArrive.First!.Value));
            }

            for (; toArrive.First is { } next && shop.Ready(next.Value) <= time; toArrive.RemoveFirst())
            {
                available.Add(next.Value);
            }

            var candidate = LongestThatFit();
            var duration = shop.Duration(candidate[0]);
            if (WorthWaitingFor(toArrive, time, alpha * duration) is { } awaited)
            {
                // Step 3.
                int[] joined = [.. candidate, awaited.Value];
                if (joined.Sum(shop.Duration) <= beta * eta * duration || joined.Sum(shop.Size) > shop.Capacity)
                {
                    candidate.ForEach(available.Add);
                    time = shop.Ready(toArrive.First!.Value);
                    continue;
                }

                candidate.Add(awaited.Value);
                toArrive.Remove(awaited);
            }

            // Step 4.
            batches.Add([.. candidate]);
            time += candidate.Max(shop.Duration);
        }

        return batches;
    }

    /// <summary>Step 1. A job that does not fit is passed over.</summary>
    private List<int> LongestThatFit()
    {
        var candidate = new List<int>();
        for (var room = shop.Capacity; available.TakeLongestWithin(room) is { } job; room -= shop.Size(job))
        {
            candidate.Add(job);
        }

        return candidate;
    }

    /// <summary>Step 2: the first job to arrive within the reach that is at least as long as the reach.</summary>
    private LinkedListNode<int>? WorthWaitingFor(LinkedList<int> toArrive, long time, decimal reach)
    {
        var latest = time + (long)Math.Floor(reach);
        var shortest = (long)Math.Ceiling(reach);
        for (var job = toArrive.First; job is not null && shop.Ready(job.Value) <= latest; job = job.Next)
        {
            if (shop.Duration(job.Value) >= shortest)
            {
                return job;
            }
        }

        return null;
    }
}
