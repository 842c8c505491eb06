namespace Kiln.Search.Timetables;

/// <summary>What a part of a timetable costs.</summary>
/// <param name="Value">Its part of the goal. This is a whole number, so sums of it gather no rounding.</param>
/// <param name="Surrogate">What the search adds in order to steer. Plans are never judged by it.</param>
/// <param name="Faults">How many batches are below a hard minimum load, or are pinned where their setup or resources do not fit.</param>
internal readonly record struct Charge(double Value, double Surrogate, int Faults = 0)
{
    public double Total => Value + Surrogate;

    public static Charge operator +(Charge one, Charge other) =>
        new(one.Value + other.Value, one.Surrogate + other.Surrogate, one.Faults + other.Faults);

    public static Charge operator -(Charge one, Charge other) =>
        new(one.Value - other.Value, one.Surrogate - other.Surrogate, one.Faults - other.Faults);
}
