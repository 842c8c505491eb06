using System.Numerics;

namespace Kiln.Running;

/// <summary>A fast seeded generator (SplitMix64) whose sequence is the same on every platform and runtime.</summary>
internal sealed class Rng(long seed)
{
    private ulong state = unchecked((ulong)seed * 0xD1342543DE82EF95);

    public ulong Next()
    {
        unchecked
        {
            var mixed = state += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return mixed ^ (mixed >> 31);
        }
    }

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => unchecked((int)(((Next() >> 32) * (ulong)count) >> 32));

    /// <summary>From <paramref name="low"/> to <paramref name="high"/>, both included; <paramref name="low"/> if they cross.</summary>
    public long Between(long low, long high) =>
        high <= low ? low : unchecked(low + (long)Math.BigMul(Next(), (ulong)(high - low + 1), out _));

    public bool Coin() => (Next() & 1) == 0;

    public bool OneIn(int count) => Below(count) == 0;

    /// <summary>Above 0 and at most 1.</summary>
    public double Fraction() => unchecked((long)(Next() >> 11) + 1) * (1.0 / (1L << 53));

    /// <summary>0 half of the time, 1 a quarter of the time, and so on.</summary>
    public int Geometric() => BitOperations.TrailingZeroCount(Next());

    /// <summary>Mostly small, with a long tail: at least k with a chance of about 1 / (k + 1). Below 256.</summary>
    public int Distance() => unchecked((256 / (1 + Below(256))) - 1);

    public T Pick<T>(T[] items) => items.Length == 1 ? items[0] : items[Below(items.Length)];
}
