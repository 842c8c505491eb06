using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>The row of an order or, in a list with a row for each operation, its rows from the first step to the last.</summary>
internal sealed class OrderRows(List<Row> rows)
{
    private static readonly string[] ExactKeys = KeysOf(Agreement.Same);
    private static readonly string[] FirstKeys = KeysOf(Agreement.FirstStep);
    private static readonly string[] LastKeys = KeysOf(Agreement.LastStep);

    public Row First => rows[0];

    /// <summary>The row whose cell holds for the whole order.</summary>
    public Row Stating(string key) => rows.Count == 1 ? First : FindStating(key);

    /// <summary>Reports the rows that disagree on what belongs to the whole order.</summary>
    public void Check()
    {
        foreach (var key in rows.Count > 1 ? ExactKeys.Concat(FirstKeys).Concat(LastKeys) : [])
        {
            var stating = Stating(key);
            if (rows.Find(row => row.Has(key) && !row.Texts(key).SequenceEqual(stating.Texts(key))) is not { } other)
            {
                continue;
            }

            var difference = $"{other.Text(key).Quoted()} differs from {stating.Text(key).Quoted()} in row {stating.Number}";
            if (ExactKeys.Contains(key))
            {
                other.Error(key, $"{difference}, which is the same order");
            }
            else
            {
                var step = LastKeys.Contains(key) ? "last" : "first";
                other.WarnOnce(key, "differs", $"{difference}; an order has one, that of its {step} step");
            }
        }
    }

    private static string[] KeysOf(Agreement agreement) =>
        [.. Layouts.OrderColumns.Where(column => column.Agreement == agreement && column.Key != "id").Select(column => column.Key)];

    private Row FindStating(string key) =>
        (LastKeys.Contains(key) ? rows.FindLast(row => row.Has(key)) : rows.Find(row => row.Has(key))) ?? First;
}
