namespace Kiln.Solving.Splitting;

/// <summary>A split that is being edited, together with a schedule whose lots keep their places through the edits.</summary>
internal sealed class SplitDraft
{
    private readonly DivisibleOrder[] orders;
    private readonly Schedule schedule;

    /// <summary>The new lots that are meant for a batch, by that batch's machine and start.</summary>
    private readonly List<(string Machine, decimal Start, DraftLot Lot, int Step)> guests = [];

    /// <summary>Takes each order's lots from a schedule, or from the problem if the schedule has none that the order allows.</summary>
    public SplitDraft(DivisibleOrder[] orders, Schedule schedule)
    {
        this.orders = orders;
        this.schedule = schedule;
        var listed = schedule.Lots.ToLookup(lot => lot.Order);
        Lots = Array.ConvertAll(orders, order =>
        {
            JobLot[] lots = [.. listed[order.Id]];
            var isAllowed = lots.All(lot => decimal.IsInteger(lot.Quantity) && lot.Quantity >= order.MinLot && lot.Quantity <= order.MaxLot)
                && lots.Sum(lot => lot.Quantity) == order.Pieces;
            return (isAllowed ? lots : order.Given).Select(lot => new DraftLot(lot.Job) { Pieces = (long)lot.Quantity }).ToList();
        });
    }

    /// <summary>For each order, its lots. One without pieces is gone.</summary>
    public List<DraftLot>[] Lots { get; }

    /// <summary>Adds a lot that has no place in the schedule.</summary>
    public DraftLot Add(int order, long pieces)
    {
        Lots[order].Add(new DraftLot(formerName: null) { Pieces = pieces });
        return Lots[order][^1];
    }

    /// <summary>Puts a step of a new lot, counted from 1, into a batch of the schedule.</summary>
    public void Place(DraftLot lot, int step, Batch batch) => guests.Add((batch.Machine, batch.Start, lot, step));

    /// <summary>The split, with the schedule under the lots' new names as its start. That may lack steps or overfill batches.</summary>
    public Split Finish()
    {
        var kept = Array.ConvertAll(Lots, lots => lots.FindAll(lot => lot.Pieces > 0));
        var split = new Split(orders, kept.Select(lots => lots.Select(lot => lot.Pieces).ToArray()));
        foreach (var (draft, lot) in kept.SelectMany(lots => lots).Zip(split.Lots.SelectMany(lots => lots)))
        {
            draft.Name = lot.Job;
        }

        var names = Lots.SelectMany(lots => lots).Where(lot => lot.FormerName is not null)
            .DistinctBy(lot => lot.FormerName).ToDictionary(lot => lot.FormerName!, lot => lot.Name);
        var joining = guests.Where(guest => guest.Lot.Name is not null)
            .ToLookup(guest => (guest.Machine, guest.Start), guest => new JobStep(guest.Lot.Name!, guest.Step));
        IEnumerable<JobStep> Members(Batch batch) => batch.Operations
            .Where(member => names.GetValueOrDefault(member.Job, member.Job) is not null)
            .Select(member => member with { Job = names.GetValueOrDefault(member.Job) ?? member.Job })
            .Concat(joining[(batch.Machine, batch.Start)]);

        var batches = schedule.Batches.Select(batch => batch with { Operations = [.. Members(batch)] });
        split.Start = new Schedule([.. batches.Where(batch => !batch.Operations.IsEmpty)]) { Lots = split.Changed };
        return split;
    }
}

/// <summary>A lot of a <see cref="SplitDraft"/>.</summary>
/// <param name="formerName">Its name in the schedule; null for a new lot.</param>
internal sealed class DraftLot(string? formerName)
{
    public string? FormerName { get; } = formerName;

    public long Pieces { get; set; }

    /// <summary>Its name in the finished split; null if it is gone.</summary>
    public string? Name { get; set; }
}
