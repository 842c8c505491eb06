using System.Collections.Immutable;
using Kiln.Formats.Tables;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of shifts, holidays and downtime.</summary>
internal static class CalendarFields
{
    private const string OnDescription = "A machine or group, or a list of them. Default: every machine.";

    /// <summary>The sheet asks whether the machines may run unattended, which is what the kind of a shift decides.</summary>
    private static readonly ValueFormat<ShiftKind> Unattended = Choice<ShiftKind>("kind of shift") with
    {
        Choices = Flag.Choices,
        ReadCell = (row, key, _) => row.Choice(key, "yes or no", ParseUnattended),
        ToCell = (kind, _) => kind == ShiftKind.Staffed ? "yes" : "no",
    };

    private static readonly ColumnText From =
        new("From", "When it starts.", "Start, Start date, Start time, Begin, ~Date, ~Day") { IsRequired = true };

    private static readonly ColumnText To = new("To", "When it ends. Empty: until further notice.", "End, End date, End time, Until");

    public static RecordFormat<Shift> Shift { get; } = new(
        "a shift", "shift", new Shift([], TimeSpan.Zero, TimeSpan.Zero),
        new FieldFormat<Shift, ImmutableArray<string>>(
            "on", Places, OnDescription,
            shift => shift.On, (shift, value) => shift with { On = value })
        {
            InSheets = MachineFields.On,
        },
        new FieldFormat<Shift, ImmutableArray<DayOfWeek>>(
            "days", Weekdays, "The days on which it starts.",
            shift => shift.Weekdays, (shift, value) => shift with { Weekdays = value })
        {
            IsRequired = true,
            InSheets = new(
                "Days", "The days on which the shift starts, such as Mon-Fri or Sat, Sun.",
                "Day, Weekdays, Weekday")
            {
                IsRequired = true,
            },
        },
        new FieldFormat<Shift, TimeSpan>(
            "from", TimeOfDay, "The time of day at which it starts.",
            shift => shift.Start, (shift, value) => shift with { Start = value })
        {
            IsRequired = true,
            InSheets = new("From", "When it starts, such as 06:00.", "Start, Start time, Begin") { IsRequired = true },
        },
        new FieldFormat<Shift, TimeSpan>(
            "to", TimeOfDay, "When it ends; on the next day unless that is later than from.",
            shift => shift.End, (shift, value) => shift with { End = value })
        {
            IsRequired = true,
            InSheets = new("To", "When it ends. A night shift ends on the next day.", "End, End time, Until") { IsRequired = true },
        },
        new FieldFormat<Shift, ShiftKind>(
            "kind", Unattended, "Whether a whole load lies in the shifts, or only its start and end.",
            shift => shift.Kind, (shift, value) => shift with { Kind = value })
        {
            IsAlwaysWritten = true,
            InSheets = new(
                "Unattended", "yes: a load may run on outside the shifts, but starts and ends inside them.",
                "Runs unattended, Kind"),
        });

    public static RecordFormat<Closure> Holiday { get; } =
        Closures("a holiday", From with { Help = "The day, or the first of several." }, To with { Help = "The last day. Empty: one day." });

    public static RecordFormat<Closure> Downtime { get; } = Closures("a downtime", From, To);

    private static RecordFormat<Closure> Closures(string what, ColumnText from, ColumnText to) => new(
        what, "closure", new Closure(0m),
        new FieldFormat<Closure, ImmutableArray<string>>(
            "on", Places, OnDescription,
            closure => closure.On, (closure, value) => closure with { On = value })
        {
            InSheets = MachineFields.On,
        },
        new FieldFormat<Closure, Moment>(
            "from", Time, "When it starts.",
            closure => closure.From, (closure, value) => closure with { From = value })
        {
            IsRequired = true,
            InSheets = from,
        },
        new FieldFormat<Closure, Moment>(
            "to", Time, "When it ends. Default: a holiday that day, downtime never.",
            closure => closure.To, (closure, value) => closure with { To = value })
        {
            InSheets = to,
        });

    private static ShiftKind? ParseUnattended(string text) => Row.ParseFlag(text) switch
    {
        true => ShiftKind.Staffed,
        false => ShiftKind.Available,
        null => MachineReader.ParseKind(text),
    };
}
