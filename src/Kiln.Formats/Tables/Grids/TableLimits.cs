using static System.FormattableString;

namespace Kiln.Formats.Tables;

/// <summary>The largest spreadsheets that Kiln reads.</summary>
internal static class TableLimits
{
    /// <summary>Counts the empty cells to the left of a row's last value too.</summary>
    public const int Cells = 10_000_000;

    /// <summary>Working out formulas holds the whole workbook in memory, at many times its size.</summary>
    public const int MegabytesToCalculate = 20;

    /// <summary>A job that names no machine may use each one, and a route is repeated for each job, so few cells can mean many.</summary>
    public const int MachineChoices = 20_000_000;

    public static string TooManyCells => Invariant($"there are more than {Cells:N0} cells, the most that Kiln reads");
}
