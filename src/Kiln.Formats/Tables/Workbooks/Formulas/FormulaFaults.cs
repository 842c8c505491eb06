namespace Kiln.Formats.Tables;

#pragma warning disable CA1032, CA1064 // They never leave the calculation, and carry no message.

/// <summary>Every spreadsheet program gives an error value here, such as <c>#N/A</c>. IFERROR catches this.</summary>
internal sealed class ErrorValueException : Exception;

/// <summary>Kiln does not know the value, or spreadsheet programs may differ on it. No formula can catch this.</summary>
internal sealed class UnknownValueException : Exception;

/// <summary>A chain of formulas is too long for the stack, so the given one has to be calculated first.</summary>
internal sealed class LongChainException(FormulaCell next) : Exception
{
    public FormulaCell Next => next;
}
