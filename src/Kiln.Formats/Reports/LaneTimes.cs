namespace Kiln.Formats.Reports;

/// <summary>How much of any stretch a machine spends on setups, and standing idle in closed or unstaffed hours.</summary>
internal sealed class LaneTimes
{
    public LaneTimes(Lane lane)
    {
        Setups = new(lane.Batches.Select(batch => new Stretch(batch.Start - batch.Setup, batch.Start)));
        var used = lane.Batches.Select(batch => new Stretch(batch.Start - batch.Setup, batch.End)).ToArray();
        (Used, UsedOrShut) = (new(used), new(used.Concat(lane.Closed).Concat(lane.Unstaffed)));
    }

    public Tally Setups { get; }

    private Tally Used { get; }

    private Tally UsedOrShut { get; }

    /// <summary>A load that runs through the night keeps the machine busy, not shut.</summary>
    public decimal Shut(decimal from, decimal to) => UsedOrShut.Within(from, to) - Used.Within(from, to);

    /// <summary>A union of stretches with running totals, so that a question costs a binary search.</summary>
    internal sealed class Tally
    {
        private readonly List<decimal> starts = [], lengths = [], before = [];

        public Tally(IEnumerable<Stretch> stretches)
        {
            var (covered, total) = (0m, 0m);
            foreach (var (from, to) in stretches.OrderBy(stretch => stretch.From))
            {
                var start = Math.Max(from, covered);
                if (to > start)
                {
                    starts.Add(start);
                    lengths.Add(to - start);
                    before.Add(total);
                    (covered, total) = (to, total + to - start);
                }
            }
        }

        public decimal Within(decimal from, decimal to) => Until(to) - Until(from);

        private decimal Until(decimal time)
        {
            var found = starts.BinarySearch(time);
            var last = found >= 0 ? found : ~found - 1;
            return last < 0 ? 0 : before[last] + Math.Min(lengths[last], time - starts[last]);
        }
    }
}
