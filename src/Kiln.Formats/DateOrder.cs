namespace Kiln.Formats;

/// <summary>How to read a date such as 03/04/27 where a spreadsheet holds it as text.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,

    /// <summary>Year, month, day.</summary>
    YearFirst,
}
