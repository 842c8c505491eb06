namespace Kiln.Formats.Tables;

/// <summary>The arguments of a call. Each is calculated when it is asked for, so that the branch not taken by an IF does no harm.</summary>
internal sealed class Arguments(Calculator calculator, FormulaCell cell, List<Formula> formulas)
{
    public int Count => formulas.Count;

    public int OwnRow => cell.Row;

    public DateTime DayZero => calculator.DayZero;

    /// <summary>A value or an <see cref="Area"/>.</summary>
    public object? this[int index] => calculator.Evaluate(formulas[index], cell);

    public object? Value(int index) => Area.Single(this[index]);

    public double Number(int index) => FormulaValues.Number(Value(index));

    public string Text(int index) => FormulaValues.Text(Value(index));

    public bool Flag(int index) => FormulaValues.Flag(Value(index));

    public Area Range(int index) => this[index] as Area ?? throw new UnknownValueException();

    /// <summary>A count or a position. Programs differ on how they cut off a fraction, and on what is out of range.</summary>
    public int Whole(int index, int least = -int.MaxValue, int most = int.MaxValue)
    {
        var number = Number(index);
        return double.IsInteger(number) && number >= least && number <= most ? (int)number : throw new UnknownValueException();
    }

    /// <summary>The values of all arguments, with those of the filled cells in place of a range.</summary>
    public IEnumerable<object> Values() => Enumerable.Range(0, Count).SelectMany(index => this[index] switch
    {
        Area area => area.Values(),

        // Unlike text in a cell, text that is given directly is a number for some programs and an error for others.
        null or string => throw new UnknownValueException(),
        var value => [value],
    });
}
