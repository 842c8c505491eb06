namespace Kiln.Mip;

/// <summary>A value for every variable of a model. A solver's values are right only within its tolerances.</summary>
internal sealed class Solution(double[] values)
{
    /// <summary>All zeros, to be filled in as a starting solution.</summary>
    public Solution(LinearModel model)
        : this(new double[model.Variables.Count])
    {
    }

    public double[] Values => values;

    public double this[Variable variable]
    {
        get => values[variable.Index];
        set => values[variable.Index] = value;
    }

    public double Value(Linear expression)
    {
        var sum = 0.0;
        var constant = expression.Expand((variable, coefficient) => sum += coefficient * this[variable]);
        return sum + constant;
    }

    /// <summary>The nearest whole number.</summary>
    public long Whole(Linear expression) => (long)Math.Round(Value(expression));

    public bool IsSet(Variable binary) => this[binary] > 0.5;
}
