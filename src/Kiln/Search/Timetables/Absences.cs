namespace Kiln.Search.Timetables;

/// <summary>
/// How much each job counts while it is absent. A job counts more each time that it fails to get in, until it is worth leaving out others
/// for it. The lack of room is thus passed on until it finds some (after Christiaens and Vanden Berghe's absence counters).
/// </summary>
internal sealed class Absences(Shop shop)
{
    /// <summary>A job counts double after so many failures. With fewer, jobs are left out faster than they can be brought back.</summary>
    private const double FailuresToDouble = 50;

    /// <summary>A job that takes no room must still count.</summary>
    private const double LeastRelativeWork = 0.01;

    private readonly long[] failures = new long[shop.Instance.Jobs.Length];

    /// <summary>The absent jobs that the current move tries to insert.</summary>
    public List<int> Retried { get; } = [];

    /// <summary>The jobs that have found no place in the current move.</summary>
    public List<int> Failed { get; } = [];

    /// <summary>How much more the absent jobs count after the current move.</summary>
    public double Change => Weight(Failed) - Weight(Retried);

    /// <summary>Whether the current move leaves the same jobs absent as before.</summary>
    public bool AreUnchanged => Failed.Count == Retried.Count && Failed.TrueForAll(Retried.Contains);

    public void BeginMove()
    {
        Retried.Clear();
        Failed.Clear();
    }

    /// <summary>Notes that a job has found no place. False if the move has now lost more than it could gain.</summary>
    public bool Fail(int leader)
    {
        if (!Failed.Contains(leader))
        {
            Failed.Add(leader);
        }

        return Change < 0 || Failed.TrueForAll(Retried.Contains);
    }

    public void CountFailure(int leader) => failures[leader]++;

    /// <summary>A large job counts more from the start, since small ones are the easier to bring back.</summary>
    private double Weight(List<int> jobs)
    {
        var weight = 0.0;
        foreach (var job in jobs)
        {
            weight += (LeastRelativeWork + shop.RelativeWork[job]) * (FailuresToDouble + failures[job]);
        }

        return weight;
    }
}
