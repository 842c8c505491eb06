using System.Numerics;
using System.Runtime.InteropServices;

namespace Kiln.Papers.WangLuh;

/// <summary>
/// The multipliers π and γ of (10), a row of <see cref="Horizon"/> slots after another. Later slots cost nothing and stay open to the
/// parts, so no horizon cuts off a schedule: a short one only weakens the bound.
/// </summary>
internal sealed class Multipliers(int rows, int horizon)
{
    private readonly double[] values = new double[rows * horizon];
    private readonly double[] sums = new double[rows * (horizon + 1)];
    private readonly bool[] stale = new bool[rows];

    /// <summary>The number of slots K.</summary>
    public int Horizon => horizon;

    public ReadOnlySpan<double> Values => values;

    /// <summary>For each time from 0 to the horizon, the sum of the row's multipliers before it.</summary>
    public ReadOnlySpan<double> Sums(int row)
    {
        var running = sums.AsSpan(row * (horizon + 1), horizon + 1);
        if (stale[row])
        {
            var slot = 0;
            var total = 0.0;
            foreach (var value in values.AsSpan(row * horizon, horizon))
            {
                running[++slot] = total += value;
            }

            stale[row] = false;
        }

        return running;
    }

    /// <summary>The sum of a row's multipliers over that many slots.</summary>
    public double Price(int row, long begin, long slots)
    {
        var running = Sums(row);
        return running[(int)Math.Min(horizon, begin + slots)] - running[(int)Math.Min(horizon, begin)];
    }

    /// <summary>Steps along a direction, keeping every multiplier at 0 or more.</summary>
    public void Move(ReadOnlySpan<double> direction, double step)
    {
        var wide = MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
        var wideDirection = MemoryMarshal.Cast<double, Vector<double>>(direction);
        for (var index = 0; index < wide.Length; index++)
        {
            wide[index] = Vector.MaxNative(Vector<double>.Zero, wide[index] + (step * wideDirection[index]));
        }

        for (var index = wide.Length * Vector<double>.Count; index < values.Length; index++)
        {
            values[index] = Math.Max(0, values[index] + (step * direction[index]));
        }

        Array.Fill(stale, true);
    }
}
