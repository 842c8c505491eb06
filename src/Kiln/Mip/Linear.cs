namespace Kiln.Mip;

/// <summary>A linear expression. Numbers convert to it, and comparing two gives a <see cref="Relation"/>. Never modified.</summary>
internal class Linear
{
    private readonly Linear[] parts;
    private readonly double factor;
    private readonly double constant;

    protected Linear(Linear[] parts, double factor = 1, double constant = 0)
    {
        this.parts = parts;
        this.factor = factor;
        this.constant = constant;
    }

    public static implicit operator Linear(double constant) => new([], 1, constant);

    public static Linear operator +(Linear left, Linear right) => new([left, right]);

    public static Linear operator -(Linear left, Linear right) => new([left, -right]);

    public static Linear operator -(Linear expression) => new([expression], -1);

    public static Linear operator *(double factor, Linear expression) => new([expression], factor);

    public static Linear operator *(Linear expression, double factor) => factor * expression;

    public static Relation operator <=(Linear left, Linear right) => new(left - right, Sense.AtMost);

    public static Relation operator >=(Linear left, Linear right) => new(left - right, Sense.AtLeast);

    public static Relation operator ==(Linear left, Linear right) => new(left - right, Sense.Equal);

    /// <summary>C# demands it beside ==.</summary>
    [Obsolete("A linear model cannot say that two expressions differ.", error: true)]
    public static Relation operator !=(Linear left, Linear right) => throw new NotSupportedException();

    public static Linear Sum(IEnumerable<Linear> parts) => new([.. parts]);

    public static Linear Sum<T>(IEnumerable<T> items, Func<T, Linear> part) => Sum(items.Select(part));

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => base.GetHashCode();

    /// <summary>Names every occurrence of a variable with its coefficient, and returns the constant.</summary>
    public double Expand(Action<Variable, double> visit)
    {
        // A sum built with += is as deep as it is long, which rules out recursion.
        var pending = new Stack<(Linear Part, double Scale)>();
        var total = 0.0;
        pending.Push((this, 1));
        while (pending.TryPop(out var next))
        {
            if (next.Part is Variable variable)
            {
                visit(variable, next.Scale);
            }

            total += next.Scale * next.Part.constant;
            for (var index = next.Part.parts.Length - 1; index >= 0; index--)
            {
                pending.Push((next.Part.parts[index], next.Scale * next.Part.factor));
            }
        }

        return total;
    }
}
