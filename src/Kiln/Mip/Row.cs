namespace Kiln.Mip;

/// <summary>A constraint: Σ coefficient × variable compared with a limit. No variable occurs twice, and no coefficient is 0.</summary>
internal sealed record Row(int Index, string Name, int[] Variables, double[] Coefficients, Sense Sense, double Limit)
{
    public double Lower => Sense == Sense.AtMost ? double.NegativeInfinity : Limit;

    public double Upper => Sense == Sense.AtLeast ? double.PositiveInfinity : Limit;
}
