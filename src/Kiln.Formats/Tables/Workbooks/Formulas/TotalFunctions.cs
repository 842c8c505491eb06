namespace Kiln.Formats.Tables;

/// <summary>The functions that make one number of many cells.</summary>
internal static class TotalFunctions
{
    /// <summary>SUBTOTAL's kinds from 101 are those from 1, without hidden rows.</summary>
    private const int VisibleKinds = 100;

    /// <summary>Carries what each addition loses, so that a long column gathers no noise.</summary>
    public static double Sum(IEnumerable<object> values)
    {
        var sum = 0.0;
        var lost = 0.0;
        var largest = 0.0;
        foreach (var number in Numbers(values))
        {
            var next = sum + number;
            lost += Math.Abs(sum) >= Math.Abs(number) ? sum - next + number : number - next + sum;
            sum = next;
            largest = Math.Max(largest, Math.Abs(number));
        }

        // 0.1, 0.2 and -0.3 add up to 0.
        return FormulaValues.AreEqual(largest, largest + sum + lost) ? 0 : sum + lost;
    }

    public static double Average(IEnumerable<object> values)
    {
        var all = values.ToList();
        return FormulaOperators.Divide(Sum(all), Count(all));
    }

    public static double Count(IEnumerable<object> values) => Numbers(values.Where(value => value != FormulaCell.Error)).Count();

    public static double Max(IEnumerable<object> values) => Numbers(values).DefaultIfEmpty().Max();

    public static double Min(IEnumerable<object> values) => Numbers(values).DefaultIfEmpty().Min();

    public static double CountIf(Arguments call)
    {
        var range = call.Range(0);
        var criterion = new Criterion(call.Value(1));
        var matches = range.Values().Select(criterion.Matches).ToList();
        var empty = ((double)range.Height * range.Width) - matches.Count;
        return matches.Count(isMatch => isMatch) + (criterion.MatchesEmpty ? empty : 0);
    }

    public static double SumIf(Arguments call)
    {
        var range = call.Range(0);
        var criterion = new Criterion(call.Value(1));
        var amounts = call.Count > 2 ? call.Range(2) : range;
        if (amounts.Height != range.Height || amounts.Width != range.Width)
        {
            throw new UnknownValueException();
        }

        return Sum(amounts.Cells().Where(IsWanted).Select(amounts.Calculator.ValueOf));

        bool IsWanted(FormulaCell amount) => range.At(amount.Row - amounts.Top, amount.Column - amounts.Left).Values().FirstOrDefault()
            is { } value ? criterion.Matches(value) : criterion.MatchesEmpty;
    }

    public static double Subtotal(Arguments call)
    {
        var kind = call.Whole(0, 1, 2 * VisibleKinds);
        var values = Enumerable.Range(1, call.Count - 1).Select(call.Range)
            .SelectMany(range => range.Cells().Where(Counts).Select(range.Calculator.ValueOf));
        return (kind % VisibleKinds) switch
        {
            1 => Average(values),
            2 => Count(values),
            3 => values.Count(),
            4 => Max(values),
            5 => Min(values),
            9 => Sum(values),
            _ => throw new UnknownValueException(),
        };

        bool Counts(FormulaCell cell)
        {
            // The lower kinds leave out a row that a filter hides, but not one hidden by hand. The row does not say which it is.
            if (cell.IsHidden && kind < VisibleKinds)
            {
                throw new UnknownValueException();
            }

            return !cell.IsHidden && cell.Formula?.Text.Contains("SUBTOTAL(", StringComparison.OrdinalIgnoreCase) != true;
        }
    }

    /// <summary>Text is passed over. TRUE in a cell is 1 in LibreOffice, and is passed over in Excel.</summary>
    private static IEnumerable<double> Numbers(IEnumerable<object> values) => values.Where(value => value is not string)
        .Select(value => value switch
        {
            double number => number,
            bool => throw new UnknownValueException(),
            _ => throw new ErrorValueException(),
        });
}
