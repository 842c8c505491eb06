using System.Collections.Immutable;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;
using Kiln.Planning;
using static Kiln.Formats.Descriptions.ValueFormats;

namespace Kiln.Formats.Descriptions;

/// <summary>The fields of an order, which the files call a job.</summary>
internal static class OrderFields
{
    public static RecordFormat<ShopOrder> Format { get; } = new(
        "a job", "job", new ShopOrder(""),
        new FieldFormat<ShopOrder, string>(
            "id", Name, "Its unique name.",
            order => order.Id, (order, value) => order with { Id = value })
        {
            IsRequired = true,
            InSheets = new(
                "Job", "The order's name or number. No two may be the same.",
                "Job ID, Job no, Job number, Job name, Order, Order ID, Order no, Order number, Work order, ID, "
                + "~Lot, ~Lot ID, ~Name, ~Part, ~Item, ~No"),
        },
        new FieldFormat<ShopOrder, Amount>(
            "size", Size, "The room that it takes in a batch. Default: 1.",
            order => order.Size, (order, value) => order with { Size = value })
        {
            InSheets = new(
                "Size", "The room that the whole order takes: 200, or kg=200; trays=2. Empty: its quantity.",
                "Job size, Order size, Load size, ~Volume, ~Mass, ~Load, ~Space, ~s, "
                + "~Total weight, ~Weight total, ~Total mass, ~Order weight, ~Lot weight, ~Batch weight, ~Load weight")
            {
                NeedUnit = ["Order weight", "Lot weight", "Batch weight", "Load weight"],
            },
        },
        new FieldFormat<ShopOrder, decimal>(
            "quantity", Positive, "How many pieces the order has.",
            order => order.Quantity, (order, value) => order with { Quantity = value })
        {
            InSheets = new(
                "Quantity", "How many pieces. Without a size, each takes 1 of the capacity.",
                "Qty, Order quantity, Order qty, Pieces, Pcs, ~Units, ~Amount")
            {
                Agreement = Agreement.FirstStep,
            },
        },
        new FieldFormat<ShopOrder, bool>(
            "split", Flag, "Whether it may be split into lots if it is too big. Default: false.",
            order => order.Split, (order, value) => order with { Split = value })
        {
            InSheets = new(
                "Split", "yes: an order that is too big for a machine is split into lots.",
                "Splittable, Can split, May split, Allow split, Split allowed"),
        },
        new FieldFormat<ShopOrder, decimal>(
            "lotSize", Positive, "The most pieces in a lot.",
            order => order.LotSize, (order, value) => order with { LotSize = value })
        {
            InSheets = new("Lot size", "The most pieces in one lot, if you want to choose it.", "Max lot size, Lot quantity"),
        },
        new FieldFormat<ShopOrder, decimal>(
            "minLot", Positive, "Lets the search split it into lots of at least so many pieces.",
            order => order.MinLot, (order, value) => order with { MinLot = value })
        {
            Since = 2,
            InSheets = new(
                "Min lot", "If filled, Kiln may split the order into lots of at least so many pieces.",
                "Minimum lot, Min lot size, Minimum lot size, Min lot quantity"),
        },
        new FieldFormat<ShopOrder, Moment>(
            "release", TimeFromStart with { IsImplied = time => time.Number == 0 }, "Its earliest start. Default: 0.",
            order => order.Release, (order, value) => order with { Release = value })
        {
            InSheets = new(
                "Release", "The earliest start. Empty: the plan's start.",
                "Release date, Release time, Ready, Ready time, Ready date, Arrival, Arrival time, Arrival date, Earliest start, "
                + "Available from, ~Available, ~r")
            {
                Agreement = Agreement.FirstStep,
            },
        },
        new FieldFormat<ShopOrder, Moment>(
            "due", Time, "Completing later is tardy.",
            order => order.Due, (order, value) => order with { Due = value })
        {
            InSheets = new(
                "Due", "When it should be finished. A date alone means the end of that day.",
                "Due date, Due time, Due by, Date due, ~Delivery date, ~Required date, ~Ship date, ~Promised, ~d")
            {
                Agreement = Agreement.LastStep,
            },
        },
        new FieldFormat<ShopOrder, decimal>(
            "weight", NotNegative, "Its weight in the objective. Default: 1.",
            order => order.Weight, (order, value) => order with { Weight = value })
        {
            InSheets = new(
                "Weight", "How much its lateness counts: 2 is twice the usual. Empty: 1.",
                "Importance, Priority weight, Tardiness weight, ~w")
            {
                Agreement = Agreement.FirstStep,
            },
        },
        new FieldFormat<ShopOrder, Moment>(
            "deadline", Time, "When it must be complete.",
            order => order.Deadline, (order, value) => order with { Deadline = value })
        {
            InSheets = new(
                "Deadline", "When it must be finished. Unlike a due date, no plan may miss it.",
                "Hard deadline, Latest finish")
            {
                Agreement = Agreement.LastStep,
            },
        },
        new FieldFormat<ShopOrder, Moment>(
            "desiredStart", Time, "Starting before this is earliness.",
            order => order.DesiredStart, (order, value) => order with { DesiredStart = value })
        {
            InSheets = new(
                "Desired start", "Starting before this is earliness, which the goal squaredEarliness counts.")
            {
                Agreement = Agreement.FirstStep,
            },
        },
        new FieldFormat<ShopOrder, decimal>(
            "earlinessWeight", NotNegative, "Its weight in squaredEarliness. Default: 1.",
            order => order.EarlinessWeight, (order, value) => order with { EarlinessWeight = value })
        {
            InSheets = new("Earliness weight", "How much its earliness counts. Empty: 1.") { Agreement = Agreement.FirstStep },
        },
        new FieldFormat<ShopOrder, int>(
            "nextStep", StepNumber with { Kind = ColumnKind.Number, ToCell = (step, _) => (decimal)step },
            "The steps before this one, counted from 1, are done.",
            order => order.NextStep, (order, value) => order with { NextStep = value })
        {
            Since = 2,
            InSheets = new(
                "Next step", "For an order that is under way: the steps before this one, as numbered in Routes, are done.",
                "Next operation, Next op"),
        },
        new FieldFormat<ShopOrder, ImmutableArray<OrderDetail>>(
            "details", new(JsonDetails.Schema, (input, element) => JsonDetails.Read(input, element), JsonDetails.Write),
            "Your own texts by their headings, such as a customer, for the load lists.",
            order => order.Details, (order, value) => order with { Details = value })
        {
            Since = 2,
        },
        new FieldFormat<ShopOrder, ImmutableArray<ShopOrderNeed>>(
            "needs", ListOf(NeedFields.OfOrder, onLines: false), "The shared resources that each of its lots holds.",
            order => order.Needs, (order, value) => order with { Needs = value })
        {
            Since = 2,
        },
        new FieldFormat<ShopOrder, ImmutableArray<ShopOperation>>(
            "operations", ListOf(OperationFields.Format, onLines: false, """, "minItems": 1"""), "Its route, in order.",
            order => order.Operations, (order, value) => order with { Operations = value })
        {
            IsRequired = true,
        });
}
