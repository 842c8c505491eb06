using System.Collections.Immutable;
using System.Text.Json;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of a whole problem. Its plain values are the rows of the Settings sheet, and most of its lists are sheets.</summary>
internal static class ShopFields
{
    private static readonly string[] UnitNames = [.. Enum.GetValues<TimeUnit>().Select(unit => unit.Name())];

    private static readonly ValueFormat<TimeUnit> Unit =
        new(OneOf(UnitNames), (input, element) => input.Unit(element), (output, unit) => output.Text(unit.Name()))
        {
            Choices = UnitNames,
            ToCell = (unit, _) => unit.Name(),
        };

    private static readonly ValueFormat<Goal> NamedGoalOrTerms = new(Defined("objective"), JsonGoals.Read, JsonGoals.Write)
    {
        Choices = [.. Goal.Named.Select(goal => goal.Name!)],
        ToCell = (goal, _) => goal.ToString(),
        VersionOf = goal =>
            goal.Name == Goal.Lean.Name || goal.Objective.Uses(Term.RunningCost) || goal.Objective.Uses(Term.Underload) ? 2 : 1,
    };

    /// <summary>A holiday of one day may be just its date.</summary>
    private static readonly ValueFormat<ImmutableArray<Closure>> Holidays = ListOf(CalendarFields.Holiday, onLines: true) with
    {
        Schema = $$"""{"type": "array", "items": {"anyOf": [{{Defined("date")}}, {{Defined("closure")}}]} }""",
        ReadJson = (input, element) => input.List(element, item => item.ValueKind == JsonValueKind.String
            ? new Closure(input.Moment(item) ?? 0m)
            : CalendarFields.Holiday.ReadJson(input, item)),
    };

    private static readonly ValueFormat<ImmutableArray<ShopPrice>> Tariff = new(
        $$"""{"type": "array", "items": {{Defined("price")}}}""",
        (input, element) => input.List(element, price => JsonPeriods.ReadPrice(input, price)),
        (output, prices) => output.List(prices, price => JsonPeriods.WritePrice(output, price), onLines: true));

    private static readonly Column DowntimeLength = new(
        "duration", "Duration", ColumnKind.Period, "How long it lasts, if no end is given.", "Length, Downtime, ~Hours, ~Minutes, ~Days")
    {
        IsWritten = false,
    };

    public static RecordFormat<Shop> Format { get; } = new(
        "a problem", "problem", new Shop(),
        new FieldFormat<Shop>("$schema", "Where editors find this schema.", """{"type": "string"}"""),
        new FieldFormat<Shop>("version", "The version of the format. Every key is read with or without it.", """{"enum": [1, 2]}"""),
        new FieldFormat<Shop, Moment>(
            "planStart", Time with { Schema = Defined("date") }, "The date of time 0.",
            shop => shop.PlanStart, (shop, value) => shop with { PlanStart = value })
        {
            InSheets = new("Plan start", "The date and time at which the plan begins.", "Start, Start date"),
        },
        new FieldFormat<Shop, string>(
            "timeZone", Name with { Schema = """{"type": "string"}""", ToCell = (name, _) => name },
            "Such as Europe/Berlin. Default: the clocks never change.",
            shop => shop.TimeZoneName, (shop, value) => shop with { TimeZoneName = value })
        {
            InSheets = new("Time zone", "Such as Europe/Berlin or America/Chicago. Empty: the clocks never change."),
        },
        new FieldFormat<Shop, TimeUnit>(
            "timeUnit", Unit, "What bare numbers count. Default: minutes.",
            shop => shop.TimeUnit, (shop, value) => shop with { TimeUnit = value })
        {
            InSheets = new("Time unit", "What a time that is a plain number counts. Empty: minutes.", "Unit"),
        },
        new FieldFormat<Shop, string>(
            "sizeUnit", Name with { Schema = """{"type": "string"}""" }, "What bare sizes count, such as kg. Only a label for the reports.",
            shop => shop.SizeUnit, (shop, value) => shop with { SizeUnit = value })
        {
            Since = 2,
            InSheets = new("Size unit", "What the load lists print after a size, such as kg. Empty: the unit in the headings."),
        },
        new FieldFormat<Shop, ImmutableArray<ShopMachine>>(
            "machines", AtMost(Limits.Machines, "machines", MachineFields.Format), "The machines.",
            shop => shop.Machines, (shop, value) => shop with { Machines = value })
        {
            IsRequired = true,
        },
        List(
            "shifts", CalendarFields.Shift, "Weekly hours.",
            shop => shop.Shifts, (shop, value) => shop with { Shifts = value },
            new("Shifts", "Working hours, Calendar", "The hours of every week. A machine without shifts runs around the clock.")),
        List(
            "holidays", CalendarFields.Holiday, "Days on which no shift starts.",
            shop => shop.Holidays, (shop, value) => shop with { Holidays = value },
            new("Holidays", "Public holidays, Days off", "Days on which no shift starts.") { Order = ["from", "to"] },
            Holidays),
        List(
            "downtime", CalendarFields.Downtime, "Maintenance and breakdowns.",
            shop => shop.Downtime, (shop, value) => shop with { Downtime = value },
            new("Downtime", "Maintenance, Breakdowns, Outages", "Times at which a machine cannot run, even unattended.")
            {
                OtherColumns = [DowntimeLength],
            }),
        List(
            "setups", SetupFields.Format, "Changeovers between families. Unlisted pairs are free.",
            shop => shop.Setups, (shop, value) => shop with { Setups = value },
            new(
                "Setups", "Changeovers, Setup times, Changeover times, Setup matrix, Changeover matrix",
                "Changing a machine from one family to another. Pairs that are not listed are free.")),
        new FieldFormat<Shop, ImmutableArray<ShopResource>>(
            "resources", ListOf(ResourceFields.Format, onLines: true), "What machines and jobs share: people, fixtures, power.",
            shop => shop.Resources, (shop, value) => shop with { Resources = value })
        {
            Since = 2,
        },
        new FieldFormat<Shop, ImmutableArray<ShopPrice>>(
            "tariff", Tariff, "The prices of energy; per kWh where times have a unit. Default: always 1.",
            shop => shop.Tariff, (shop, value) => shop with { Tariff = value })
        {
            Since = 2,
        },
        new FieldFormat<Shop, ImmutableArray<ShopOrder>>(
            "jobs", AtMost(Limits.Jobs, "jobs", OrderFields.Format), "The jobs; there may be none.",
            shop => shop.Orders, (shop, value) => shop with { Orders = value })
        {
            IsRequired = true,
        },
        new FieldFormat<Shop, ImmutableArray<ShopLink>>(
            "links", ListOf(LinkFields.Format, onLines: true), "Assemblies, and waits that span several steps.",
            shop => shop.Links, (shop, value) => shop with { Links = value })
        {
            Since = 2,
        },
        new FieldFormat<Shop, Flow>(
            "flow", Choice<Flow>("flow rule"), "How far batches must stay together from step to step. Default: free.",
            shop => shop.Flow, (shop, value) => shop with { Flow = value })
        {
            InSheets = new("Flow", "free: loads form anew at each step. sameBatches: they stay together. sameOrder: and keep their order."),
        },
        new FieldFormat<Shop, ImmutableArray<ShopPin>>(
            "pinned", ListOf(PinFields.Format, onLines: true), "Batches that must appear exactly as given.",
            shop => shop.Pinned, (shop, value) => shop with { Pinned = value }),
        new FieldFormat<Shop, ImmutableArray<ShopProgress>>(
            "progress", AtMost(ShopProgress.Limit, "rows of progress", ProgressFields.Format),
            "What really happened. It overrules any plan.",
            shop => shop.Progress, (shop, value) => shop with { Progress = value })
        {
            Since = 2,
        },
        new FieldFormat<Shop, Goal>(
            "objective", NamedGoalOrTerms,
            "A named goal, a weighted sum to minimise, or a list of sums, the most important first. Default: makespan.",
            shop => shop.GoalInEffect, (shop, value) => shop with { Goal = value })
        {
            IsAlwaysWritten = true,
            InSheets = new(
                "Goal", "What makes a plan good. Empty: lean with due dates, else on-time with minimum loads, else the earliest finish.",
                "Objective"),
        },
        new FieldFormat<Shop, Length>(
            "safetyMargin", TimeLength, "Orders finish this long before they are due, where that makes none late. Default: 0.",
            shop => shop.SafetyMargin, (shop, value) => shop with { SafetyMargin = value })
        {
            Since = 2,
            InSheets = new(
                "Safety margin", "Orders finish this long before they are due, where that makes none late. Empty: 0.",
                "Safety time, Due date buffer"),
        })
    {
        ReadFirst = (input, _, values) =>
        {
            FormatVersion.RequireKnown(input, values["version"]);
            return new Shop();
        },
        WriteFirst = (output, shop) => output.Key("version").Number(FormatVersion.Of(shop)),
    };

    /// <summary>A list of plain records, which has a sheet with one row for each.</summary>
    private static FieldFormat<Shop, ImmutableArray<T>> List<T>(
        string key,
        RecordFormat<T> format,
        string description,
        Func<Shop, ImmutableArray<T>> get,
        Func<Shop, ImmutableArray<T>, Shop> set,
        SheetText sheet,
        ValueFormat<ImmutableArray<T>>? inJson = null)
        where T : class => new(key, inJson ?? ListOf(format, onLines: true), description, shop => get(shop), set)
        {
            Sheet = new(
                sheet,
                format.Columns,
                (shop, rows, places, origins) => set(shop, origins.List(key, rows, row => format.ReadRow(row, places))),
                (shop, places) => get(shop).Select(item => format.ToRow(item, places))),
        };

    /// <summary>A list that is refused before it is read if it is too long.</summary>
    private static ValueFormat<ImmutableArray<T>> AtMost<T>(int limit, string what, RecordFormat<T> format)
        where T : class
    {
        var list = ListOf(format, onLines: true, FormattableString.Invariant($", \"maxItems\": {limit}"));
        return list with { ReadJson = (input, element) => input.HasAtMost(element, limit, what) ? list.ReadJson(input, element) : null };
    }
}
