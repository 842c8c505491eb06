namespace Kiln.Formats.Tables;

/// <summary>A parsed formula, or a part of one.</summary>
internal abstract record Formula
{
    public sealed record Constant(object Value) : Formula;

    /// <param name="Sheet">Null for the formula's own.</param>
    /// <param name="First">One corner.</param>
    /// <param name="Last">The opposite corner, which is the same for a single cell.</param>
    public sealed record Reference(string? Sheet, Corner First, Corner Last) : Formula;

    public sealed record Operation(string Operator, Formula Left, Formula Right) : Formula;

    public sealed record Call(FormulaFunction Function, List<Formula> Arguments) : Formula;
}

/// <summary>A corner of a reference. What is not fixed by a dollar sign moves with a shared formula.</summary>
/// <param name="Row">Counted from 1.</param>
/// <param name="Column">Counted from 0.</param>
/// <param name="IsRowFixed">Whether the row stays.</param>
/// <param name="IsColumnFixed">Whether the column stays.</param>
internal readonly record struct Corner(int Row, int Column, bool IsRowFixed, bool IsColumnFixed);
