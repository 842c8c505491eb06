namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Who pays for a batch of one family on one machine type, for each slot in which it may start. One part of the bill is split by
/// size, and each job has a part of its own that it pays in full. The parts add up to 1, and no batch is overfull or holds a job twice,
/// so its members never pay more than the whole. A job's own part grows where it runs without mates.
/// </summary>
internal sealed class CostShares
{
    private const double Momentum = 0.85;

    /// <summary>Where less of a batch than this is asked for, the steps fade out.</summary>
    private const double Faint = 0.02;

    private readonly double[][] speeds;

    /// <summary>What each part would bring in if it were the whole bill.</summary>
    private readonly double[][] yields;
    private readonly double[] starts;
    private readonly double[] bills;
    private readonly double[] takings;
    private readonly double[] totals;
    private readonly List<int> used = [];

    public CostShares(int jobs, int slots)
    {
        double[][] Rows() => [.. Enumerable.Range(0, jobs + 1).Select(_ => new double[slots])];
        (Parts, speeds, yields) = (Rows(), Rows(), Rows());
        (starts, bills, takings, totals) = (new double[slots], new double[slots], new double[slots], new double[slots]);
        Array.Fill(BySize, 1);
    }

    /// <summary>A row of slots for each job's own part, and last <see cref="BySize"/>.</summary>
    public double[][] Parts { get; }

    public double[] BySize => Parts[^1];

    /// <summary>Notes that an amount of a job starts in a slot, where a whole batch costs <paramref name="bill"/>.</summary>
    public void AddDemand(int member, int slot, double amount, double share, double bill)
    {
        yields[member][slot] += amount * bill;
        yields[^1][slot] += amount * bill * share;
        takings[slot] += amount * bill * (Parts[member][slot] + (share * BySize[slot]));
        starts[slot] += amount;
        bills[slot] += amount * bill;
    }

    /// <summary>Shifts the bills to the parts that bring in most. The step is in the cost of an operation.</summary>
    public void Move(double step)
    {
        used.Clear();
        for (var slot = 0; slot < bills.Length; slot++)
        {
            if (bills[slot] > 0)
            {
                used.Add(slot);
                (bills[slot], totals[slot]) = (bills[slot] / starts[slot], 0);
            }
        }

        for (var row = 0; row < Parts.Length; row++)
        {
            var (parts, speed, yield) = (Parts[row], speeds[row], yields[row]);
            foreach (var slot in used)
            {
                if (yield[slot] > 0 || parts[slot] > 0)
                {
                    var lead = (yield[slot] - takings[slot]) / (yield[slot] + takings[slot] + (Faint * bills[slot]));
                    var push = Math.Min(0.1, step / bills[slot]) * lead;
                    speed[slot] = Math.Max(-parts[slot], (Momentum * speed[slot]) + push);
                    totals[slot] += parts[slot] = Math.Max(0, parts[slot] + (Momentum * speed[slot]) + push);
                    yield[slot] = 0;
                }
            }
        }

        RestoreSums();
        Array.Clear(starts);
        Array.Clear(bills);
        Array.Clear(takings);
    }

    /// <summary>Scales the parts that have moved, so that they add up to 1 again.</summary>
    private void RestoreSums()
    {
        foreach (var slot in used.Where(slot => totals[slot] < 1e-9))
        {
            (BySize[slot], totals[slot]) = (BySize[slot] + 1, totals[slot] + 1);
        }

        foreach (var parts in Parts)
        {
            foreach (var slot in used)
            {
                if (parts[slot] > 0)
                {
                    parts[slot] /= totals[slot];
                }
            }
        }
    }
}
