namespace Kiln.Mip;

/// <summary>How large a model's numbers may be for a solver's proofs to hold.</summary>
internal static class Precision
{
    /// <summary>HiGHS and SCIP let a whole number be off by 10⁻⁶, which a larger coefficient turns into most of a tick.</summary>
    private const double LargestCoefficient = 2e5;

    private const double LargestLimit = 1e7;

    public static bool SuitsFloatingPoint(LinearModel model) => model.Rows.Append(model.Objective).All(row =>
        Math.Abs(row.Limit) <= LargestLimit && Array.TrueForAll(row.Coefficients, value => Math.Abs(value) <= LargestCoefficient));

    /// <summary>Whether every number is whole, every variable is limited, and every sum is exact in a double.</summary>
    public static bool SuitsWholeNumbers(LinearModel model)
    {
        double[] reach = [.. model.Variables.Select(variable => Math.Max(1, Math.Max(-variable.Lower, variable.Upper)))];
        return reach.Sum() <= SatDriver.LargestCost && model.Rows.Append(model.Objective).All(row =>
            double.IsInteger(row.Limit) && Array.TrueForAll(row.Coefficients, double.IsInteger)
            && Math.Abs(row.Limit) + row.Variables.Zip(row.Coefficients, (index, value) => Math.Abs(value) * reach[index]).Sum()
                <= SatDriver.LargestCost);
    }

    /// <summary>Rounds a solver's bound up, after allowing for its tolerances. Null if it has none yet.</summary>
    public static Int128? WholeBound(double bound) =>
        Math.Abs(bound) <= SatDriver.LargestCost ? (Int128)Math.Ceiling(bound - 0.01 - (Math.Abs(bound) * 1e-7)) : null;
}
