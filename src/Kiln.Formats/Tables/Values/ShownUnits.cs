using Kiln.Planning;

namespace Kiln.Formats.Tables;

/// <summary>What the text in a cell's number format means.</summary>
internal static class ShownUnits
{
    /// <summary>Null if the format shows no word.</summary>
    public static string? UnitInFormat(this Cell cell) =>
        cell.Kind == CellKind.Number && cell.ShownUnit is { } shown && shown.Any(char.IsLetter) ? shown.Trim(' ', '.', '(', ')') : null;

    /// <summary>The unit of time that the format shows, unless the heading says the same.</summary>
    public static TimeUnit? TimeUnitInFormat(this Cell cell, Field field) =>
        cell.UnitInFormat() is { } shown && TimeText.ParseUnit(field.Stripped(shown)) is { } unit && unit != field.TimeUnit ? unit : null;

    /// <summary>Whether it is a percentage, by its text, its format or its heading.</summary>
    public static bool IsShare(this Cell cell, Field field) =>
        cell.Text.EndsWith('%') || cell.ShownUnit == "%" || field.Text.Contains('%', StringComparison.Ordinal);
}
