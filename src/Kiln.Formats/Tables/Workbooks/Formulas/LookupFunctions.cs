using System.Globalization;

namespace Kiln.Formats.Tables;

/// <summary>The functions that find a cell in a range.</summary>
internal static class LookupFunctions
{
    public static object? Lookup(Arguments call, bool isVertical)
    {
        var table = call.Range(1);
        var offset = call.Whole(2, 1, isVertical ? table.Width : table.Height) - 1;
        var keys = isVertical ? table with { Width = 1 } : table with { Height = 1 };
        var position = Position(call.Value(0), keys, call.Count < 4 || call.Flag(3) ? 1 : 0);
        return Area.Single(isVertical ? table.At(position, offset) : table.At(offset, position));
    }

    public static double Match(Arguments call)
    {
        var keys = call.Range(1);
        return keys.Height == 1 || keys.Width == 1
            ? Position(call.Value(0), keys, call.Count > 2 ? call.Whole(2, -1, 1) : 1) + 1
            : throw new UnknownValueException();
    }

    public static Area Index(Arguments call)
    {
        var range = call.Range(0);
        var first = call.Whole(1, 1) - 1;
        var (row, column) = call.Count > 2 ? (first, call.Whole(2, 1) - 1)
            : range.Width == 1 ? (first, 0)
            : range.Height == 1 ? (0, first)
            : throw new UnknownValueException();
        return row < range.Height && column < range.Width ? range.At(row, column) : throw new ErrorValueException();
    }

    public static double Row(Arguments call) => call.Count == 0 ? call.OwnRow
        : call.Range(0) is { Height: 1 } range ? range.Top
        : throw new UnknownValueException();

    /// <summary>Where the key is in a row or a column, counted from 0.</summary>
    /// <param name="key">What is looked for.</param>
    /// <param name="keys">The row or column.</param>
    /// <param name="order">0 for an exact match, or else 1 or -1 for the nearest in a rising or a falling list.</param>
    private static int Position(object? key, Area keys, int order)
    {
        var found = (order == 0 ? Exact(key, keys) : Nearest(key, keys, order)) ?? throw new ErrorValueException();
        return found.Row - keys.Top + found.Column - keys.Left;
    }

    private static FormulaCell? Exact(object? key, Area keys)
    {
        var pattern = key is string text ? new Wildcards(text) : null;
        return keys.Cells().FirstOrDefault(cell => (key, keys.Calculator.ValueOf(cell)) switch
        {
            (double one, double other) => FormulaValues.AreEqual(one, other),
            (string, string other) => pattern!.Matches(other),
            (bool one, bool other) => one == other,

            // Programs differ on whether 12 is "12", whether TRUE is 1, and whether an empty cell is 0 or empty text.
            (string, double other) when pattern!.MayFindNumber(other) => throw new UnknownValueException(),
            (double one, string other) when double.TryParse(other, CultureInfo.InvariantCulture, out var number) && number == one =>
                throw new UnknownValueException(),
            (bool, double) or (double, bool) or (null, 0.0 or "" or false) => throw new UnknownValueException(),
            _ => false,
        });
    }

    /// <summary>Each program searches by halving in its own way, so they agree only on a list that is in order.</summary>
    private static FormulaCell? Nearest(object? key, Area keys, int order)
    {
        if (key is not (double or string) || (key is string text && text.AsSpan().ContainsAny("*?~")))
        {
            throw new UnknownValueException();
        }

        FormulaCell? found = null;
        object? previous = null;
        foreach (var cell in keys.Cells())
        {
            var value = keys.Calculator.ValueOf(cell);
            var isHeading = previous is null && key is double && value is string;
            if (isHeading)
            {
                continue;
            }

            if (value.GetType() != key.GetType() || (previous is not null && order * FormulaValues.Compare(previous, value) >= 0))
            {
                throw new UnknownValueException();
            }

            previous = value;
            if (order * FormulaValues.Compare(value, key) <= 0)
            {
                found = cell;
            }
        }

        return found;
    }
}
