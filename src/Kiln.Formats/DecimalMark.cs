namespace Kiln.Formats;

/// <summary>How to read a number such as 1.234 where a spreadsheet holds it as text.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
