namespace Kiln.Mip;

/// <summary>A variable of a <see cref="LinearModel"/>.</summary>
internal sealed class Variable(int index, string name, double lower, double upper, bool isInteger) : Linear([])
{
    public int Index => index;

    public string Name => name;

    public double Lower => lower;

    public double Upper => upper;

    public bool IsInteger => isInteger;
}
