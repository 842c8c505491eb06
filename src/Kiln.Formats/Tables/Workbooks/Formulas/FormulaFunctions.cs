namespace Kiln.Formats.Tables;

/// <param name="Fewest">How many arguments it needs.</param>
/// <param name="Most">How many it takes.</param>
/// <param name="Calculate">Gives what <see cref="Calculator.Evaluate"/> does.</param>
/// <param name="TakesGapAsZero">Whether an argument may be left empty, as in <c>VLOOKUP(A1,B:C,2,)</c>.</param>
internal sealed record FormulaFunction(int Fewest, int Most, Func<Arguments, object?> Calculate, bool TakesGapAsZero = false);

/// <summary>All the functions that Kiln calculates.</summary>
internal static class FormulaFunctions
{
    private const int Many = 255;

    public static IReadOnlyDictionary<string, FormulaFunction> ByName { get; } = new Dictionary<string, FormulaFunction>
    {
        ["ABS"] = new(1, 1, call => Math.Abs(call.Number(0))),
        ["CEILING"] = new(2, 2, call => RoundingFunctions.ToMultiple(call.Number(0), call.Number(1), Math.Ceiling)),
        ["FLOOR"] = new(2, 2, call => RoundingFunctions.ToMultiple(call.Number(0), call.Number(1), Math.Floor)),
        ["INT"] = new(1, 1, call => RoundingFunctions.ToMultiple(call.Number(0), 1, Math.Floor)),
        ["MOD"] = new(2, 2, call => RoundingFunctions.Remainder(call.Number(0), call.Number(1))),
        ["ROUND"] = new(2, 2, call => RoundingFunctions.ToNearest(call.Number(0), call.Whole(1)), true),
        ["ROUNDDOWN"] = new(2, 2, call => RoundingFunctions.ToDigits(call.Number(0), call.Whole(1), Math.Floor), true),
        ["ROUNDUP"] = new(2, 2, call => RoundingFunctions.ToDigits(call.Number(0), call.Whole(1), Math.Ceiling), true),

        ["AVERAGE"] = new(1, Many, call => TotalFunctions.Average(call.Values())),
        ["COUNT"] = new(1, Many, call => TotalFunctions.Count(call.Values())),
        ["COUNTA"] = new(1, Many, call => (double)call.Values().Count()),
        ["COUNTIF"] = new(2, 2, call => TotalFunctions.CountIf(call)),
        ["MAX"] = new(1, Many, call => TotalFunctions.Max(call.Values())),
        ["MIN"] = new(1, Many, call => TotalFunctions.Min(call.Values())),
        ["SUBTOTAL"] = new(2, Many, call => TotalFunctions.Subtotal(call)),
        ["SUM"] = new(1, Many, call => TotalFunctions.Sum(call.Values())),
        ["SUMIF"] = new(2, 3, call => TotalFunctions.SumIf(call)),

        ["AND"] = new(1, Many, call => !Flags(call).Contains(false)),
        ["IF"] = new(2, 3, call => call.Flag(0) ? call[1] : call.Count > 2 ? call[2] : false, true),
        ["IFERROR"] = new(2, 2, IfError),
        ["ISBLANK"] = new(1, 1, call => IsBlank(call)),
        ["NOT"] = new(1, 1, call => !call.Flag(0)),
        ["OR"] = new(1, Many, call => Flags(call).Contains(true)),

        ["HLOOKUP"] = new(3, 4, call => LookupFunctions.Lookup(call, isVertical: false), true),
        ["INDEX"] = new(2, 3, LookupFunctions.Index),
        ["MATCH"] = new(2, 3, call => LookupFunctions.Match(call), true),
        ["ROW"] = new(0, 1, call => LookupFunctions.Row(call)),
        ["VLOOKUP"] = new(3, 4, call => LookupFunctions.Lookup(call, isVertical: true), true),

        ["CONCATENATE"] = new(1, Many, call => Enumerable.Range(0, call.Count).Select(call.Text).Aggregate(FormulaValues.Joined)),
        ["LEFT"] = new(1, 2, call => string.Concat(Letters(call).Take(call.Count > 1 ? call.Whole(1, 0) : 1))),
        ["LEN"] = new(1, 1, call => (double)Letters(call).Length),
        ["LOWER"] = new(1, 1, call => CasedLetters(call).ToLowerInvariant()),
        ["MID"] = new(3, 3, call => string.Concat(Letters(call).Skip(call.Whole(1, 1) - 1).Take(call.Whole(2, 0)))),
        ["RIGHT"] = new(1, 2, call => string.Concat(Letters(call).TakeLast(call.Count > 1 ? call.Whole(1, 0) : 1))),
        ["TRIM"] = new(1, 1, call => string.Join(' ', call.Text(0).Split(' ', StringSplitOptions.RemoveEmptyEntries))),
        ["UPPER"] = new(1, 1, call => CasedLetters(call).ToUpperInvariant()),

        ["DATE"] = new(3, 3, call => DateFunctions.Date(call)),
        ["DAY"] = new(1, 1, call => (double)DateFunctions.DayOf(call).Day),
        ["MONTH"] = new(1, 1, call => (double)DateFunctions.DayOf(call).Month),
        ["TIME"] = new(3, 3, call => DateFunctions.Time(call)),
        ["TODAY"] = new(0, 0, call => (DateTime.Today - call.DayZero).TotalDays),
        ["WEEKDAY"] = new(1, 2, call => DateFunctions.Weekday(call)),
        ["YEAR"] = new(1, 1, call => (double)DateFunctions.DayOf(call).Year),
    };

    private static object? IfError(Arguments call) => TryGetFirst(call, out var value) ? value : call.Value(1);

    private static bool IsBlank(Arguments call) => TryGetFirst(call, out var value) && value is null;

    private static bool TryGetFirst(Arguments call, out object? value)
    {
        try
        {
            value = call.Value(0);
            return true;
        }
        catch (ErrorValueException)
        {
            value = null;
            return false;
        }
    }

    /// <summary>All of them, since an error counts even after the answer is settled.</summary>
    private static List<bool> Flags(Arguments call)
    {
        var flags = call.Values().Where(value => value is not string)
            .Select(value => value == FormulaCell.Error ? throw new ErrorValueException() : FormulaValues.Flag(value)).ToList();
        return flags.Count > 0 ? flags : throw new UnknownValueException();
    }

    /// <summary>Programs count an emoji as one letter or as two.</summary>
    private static string Letters(Arguments call) =>
        call.Text(0) is var text && !text.Any(char.IsSurrogate) ? text : throw new UnknownValueException();

    /// <summary>Programs differ on the letters whose other case is longer, or depends on their place in a word.</summary>
    private static string CasedLetters(Arguments call) =>
        call.Text(0) is var text && !text.AsSpan().ContainsAny("ßİıΣµ") ? text : throw new UnknownValueException();
}
