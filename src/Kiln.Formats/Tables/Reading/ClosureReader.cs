using Kiln.Formats.Descriptions;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Reads holidays and downtime, whose end may be given as a length, or follow from a date that stands alone.</summary>
internal sealed class ClosureReader(HashSet<string> places, string? timeZone, Notation notation)
{
    private const int SecondsInDay = 86_400;
    private const int MostDays = 36_500;
    private const int LastYear = 9800;

    public Closure? Read(Row row, RecordFormat<Closure> format)
    {
        if (format.ReadRow(row, places) is not { } closure)
        {
            return null;
        }

        if (!row.Has("to") && row.Length("duration") is { } length)
        {
            return closure with { To = After(row, closure.From, length) };
        }

        if (row.Table.Layout == Layouts.Downtime && row.Table["from"][0].Heading.IsVague && !row.Table.Has("to"))
        {
            return closure with { To = EndOfDay(row, closure.From) };
        }

        return closure;
    }

    private static Moment? EndOfDay(Row row, Moment from)
    {
        if (from.Local is not { } local)
        {
            return null;
        }

        if (local.TimeOfDay != TimeSpan.Zero)
        {
            row.Warn("from", "no end is given, so the downtime is taken to last for the rest of that day; add a column \"To\"");
        }

        return Moment.OnDay(local);
    }

    private Moment? After(Row row, Moment from, Length length)
    {
        var seconds = notation.Seconds(length);
        if (seconds is <= 0 or > (decimal)MostDays * SecondsInDay || from.Local?.Year > LastYear || Math.Abs(from.Units) > Limits.Magnitude)
        {
            row.Error("duration", $"the length must be above 0 and at most {MostDays} days, not {row.Text("duration").Quoted()}");
            return null;
        }

        if (from.Local is not { } local)
        {
            return from.Units + (seconds / (notation.Unit ?? TimeUnit.Minutes).Seconds());
        }

        if (from.IsDateOnly)
        {
            if (seconds % SecondsInDay != 0)
            {
                row.Warn("from", $"{row.Text("from").Quoted()} does not say at what time the downtime starts, so whole days are kept free");
            }

            return Moment.OnDay(local.AddDays((int)Math.Ceiling(seconds / SecondsInDay) - 1));
        }

        // The length is time that passes, whatever the clocks do meanwhile.
        var span = TimeSpan.FromSeconds((double)seconds);
        if (from.Offset is null && timeZone is not null && PlantZone.Find(timeZone) is { } zone
            && Timeline.Resolve(zone, from, isEnd: false, out _) is { } start)
        {
            return Moment.At(zone.Show(start + span));
        }

        return Moment.At(local + span, from.Offset);
    }
}
