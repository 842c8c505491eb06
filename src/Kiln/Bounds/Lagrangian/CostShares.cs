namespace Kiln.Bounds.Lagrangian;

/// <summary>
/// Who pays for a batch of one family on one machine type, for each slot in which it may start. One part of the charge is split by
/// size, and each job has a part of its own that it pays in full. The parts add up to 1, and no batch is overfull or holds a job twice,
/// so its members never pay more than the whole. A job's own part grows where it runs without mates.
/// </summary>
internal sealed class CostShares
{
    /// <summary>The part of its last move that a part repeats. It is less than for prices, so that the shares follow those.</summary>
    private const double Momentum = 0.85;

    /// <summary>No part is pushed by more than this much of the whole in one step, however cheap the batch is.</summary>
    private const double LongestPush = 0.1;

    /// <summary>Parts that add up to less than this cannot be scaled back to 1, and start afresh.</summary>
    private const double Vanished = 1e-9;

    /// <summary>Where less of a batch than this is asked for, the steps fade out.</summary>
    private const double FaintDemand = 0.02;

    private readonly double[][] speeds;

    /// <summary>What each part would bring in if it were the whole charge.</summary>
    private readonly double[][] revenues;
    private readonly double[] starts;
    private readonly double[] charges;
    private readonly double[] payments;
    private readonly double[] totals;
    private readonly List<int> used = [];

    public CostShares(int jobs, int slots)
    {
        double[][] Rows() => [.. Enumerable.Range(0, jobs + 1).Select(_ => new double[slots])];
        Parts = Rows();
        speeds = Rows();
        revenues = Rows();
        starts = new double[slots];
        charges = new double[slots];
        payments = new double[slots];
        totals = new double[slots];
        Array.Fill(BySize, 1);
    }

    /// <summary>A row of slots for each job's own part, and last <see cref="BySize"/>.</summary>
    public double[][] Parts { get; }

    public double[] BySize => Parts[^1];

    /// <summary>Notes that an amount of a job starts in a slot, where a whole batch costs <paramref name="charge"/>.</summary>
    public void AddDemand(int member, int slot, double amount, double share, double charge)
    {
        revenues[member][slot] += amount * charge;
        revenues[^1][slot] += amount * charge * share;
        payments[slot] += amount * charge * (Parts[member][slot] + (share * BySize[slot]));
        starts[slot] += amount;
        charges[slot] += amount * charge;
    }

    /// <summary>Shifts the charges to the parts that bring in most. The step is in the cost of an operation.</summary>
    public void Move(double step)
    {
        used.Clear();
        for (var slot = 0; slot < charges.Length; slot++)
        {
            if (charges[slot] > 0)
            {
                used.Add(slot);
                charges[slot] = charges[slot] / starts[slot];
                totals[slot] = 0;
            }
        }

        for (var row = 0; row < Parts.Length; row++)
        {
            var parts = Parts[row];
            var speed = speeds[row];
            var revenue = revenues[row];
            foreach (var slot in used)
            {
                if (revenue[slot] > 0 || parts[slot] > 0)
                {
                    var advantage = (revenue[slot] - payments[slot]) / (revenue[slot] + payments[slot] + (FaintDemand * charges[slot]));
                    var push = Math.Min(LongestPush, step / charges[slot]) * advantage;
                    speed[slot] = Math.Max(-parts[slot], (Momentum * speed[slot]) + push);
                    parts[slot] = Math.Max(0, parts[slot] + (Momentum * speed[slot]) + push);
                    totals[slot] += parts[slot];
                    revenue[slot] = 0;
                }
            }
        }

        RestoreSums();
        Array.Clear(starts);
        Array.Clear(charges);
        Array.Clear(payments);
    }

    /// <summary>Scales the parts that have moved, so that they add up to 1 again.</summary>
    private void RestoreSums()
    {
        foreach (var slot in used.Where(slot => totals[slot] < Vanished))
        {
            BySize[slot]++;
            totals[slot]++;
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
