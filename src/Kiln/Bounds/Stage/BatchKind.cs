namespace Kiln.Bounds.Stage;

/// <summary>A job that may join a kind of batch.</summary>
/// <param name="Job">Its index.</param>
/// <param name="Size">Its size, in the units of <see cref="BatchKind.Room"/>.</param>
/// <param name="Penalty">The least that its completion there costs.</param>
/// <param name="Leads">Whether its own duration is the batch's.</param>
internal readonly record struct Candidate(int Job, int Size, double Penalty, bool Leads);

/// <summary>The cells, both ends included, in which a batch may begin its setup and finds the same jobs waiting.</summary>
/// <param name="From">The first cell.</param>
/// <param name="To">The last cell.</param>
/// <param name="Overdue">How many of <see cref="BatchKind.Overdue"/> are waiting.</param>
/// <param name="Timely">The other jobs that are waiting.</param>
internal readonly record struct Stretch(int From, int To, int Overdue, Candidate[] Timely);

/// <summary>
/// A <see cref="BatchTemplate"/> on the grid. Each of its batches either begins in a stretch or has only overdue members.
/// </summary>
internal sealed class BatchKind(BatchTemplate template, int cells, Candidate[] overdue, Stretch[] stretches)
{
    public double Cost { get; } = template.Cost;

    public int Room { get; } = template.Room;

    /// <summary>The whole cells that it takes with its setup.</summary>
    public int Cells => cells;

    /// <summary>All candidates at their final penalty, in the order in which they come to it.</summary>
    public Candidate[] Overdue => overdue;

    /// <summary>The same, with those that lead last.</summary>
    public Candidate[] LeadersLast { get; } = [.. overdue.OrderBy(candidate => candidate.Leads)];

    /// <summary>In order of time.</summary>
    public Stretch[] Stretches => stretches;
}
