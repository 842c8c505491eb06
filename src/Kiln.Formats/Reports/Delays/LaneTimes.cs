namespace Kiln.Formats.Reports.Delays;

/// <summary>How much of any stretch a machine spends on setups, and standing idle in closed or unstaffed hours.</summary>
internal sealed class LaneTimes
{
    private readonly Tally used, usedOrShut;

    public LaneTimes(Lane lane)
    {
        Tally SetupsWhere(Func<ReportBatch, bool> test) =>
            new(lane.Batches.Where(test).SelectMany(batch => lane.WithoutPauses(batch.SetupStart, batch.Start)));

        Setups = SetupsWhere(batch => batch.Ramp is null);
        Heating = SetupsWhere(batch => batch.Ramp == RampKind.Heating);
        Cooling = SetupsWhere(batch => batch.Ramp == RampKind.Cooling);
        Stretch[] inUse = [.. lane.Batches.SelectMany(batch => lane.WithoutPauses(batch.SetupStart, batch.End))];
        used = new(inUse);
        usedOrShut = new(inUse.Concat(lane.Closed).Concat(lane.Unstaffed));
    }

    /// <summary>Those that last their listed time, and not as long as heating or cooling takes.</summary>
    public Tally Setups { get; }

    public Tally Heating { get; }

    public Tally Cooling { get; }

    /// <summary>A load that runs through the night keeps the machine busy, not shut. One that pauses does not.</summary>
    public decimal Shut(decimal from, decimal to) => usedOrShut.Within(from, to) - used.Within(from, to);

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
