using Column = Kiln.Formats.Reports.Workbooks.ReportSheet.Column;

namespace Kiln.Formats.Reports.Workbooks;

/// <summary>A column of a sheet, and what an item shows in it.</summary>
internal sealed record SheetField<T>(Column Column, Func<T, object?> Value);

/// <summary>Chooses and sizes the columns of a sheet.</summary>
internal static class SheetField
{
    /// <summary>Leaves out the columns that would be empty or say nothing.</summary>
    public static SheetField<T>[] Used<T>(params (bool Used, Column Column, Func<T, object?> Value)[] fields) =>
        [.. fields.Where(field => field.Used).Select(field => new SheetField<T>(field.Column, field.Value))];

    public static double WidthOf(IEnumerable<string?> texts) => Math.Clamp((texts.Max(text => text?.Length) ?? 0) + 4, 9, 40);
}
