using System.Collections.Immutable;
using Kiln.Instances;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Finds the room that an order takes in the units of the capacities, so that no pieces are weighed against kg.</summary>
internal sealed class SizeReader(ImmutableArray<ShopMachine> machines, RowContext context)
{
    private readonly Dimensions dimensions = context.Dimensions;

    /// <summary>The machines and groups whose capacity is a mass.</summary>
    private readonly HashSet<string> weighing =
        MachineReader.Places([.. machines.Where(machine => machine.Capacity is { } capacity && context.Dimensions.Weighs(capacity))]);

    private string? firstQuantityUnit;

    /// <summary>Null if the quantity stands for it, or nothing does.</summary>
    public Amount? Read(OrderRows order, decimal? quantity, List<Step> steps)
    {
        var size = order.Stating("size").Amount("size");
        var unit = QuantityUnit(order);
        var isWeighed = steps.Exists(step => step.Operation.Size is null && IsOnScales(step));
        if (isWeighed && !HasMass(size))
        {
            if (Mass(order, quantity, unit) is not { } mass)
            {
                RefuseWithoutMass(order.First);
                return size;
            }

            size = With(size, dimensions.Of(dimensions.Mass ?? ""), mass);
        }
        else if (size is null && quantity is not null && steps.Exists(step => step.Operation.Size is null))
        {
            CheckQuantityAsSize(order, unit);
        }

        foreach (var step in steps.Where(step => step.Operation.Size is { } own && IsOnScales(step) && !HasMass(own)))
        {
            RefuseWithoutMass(step.Rows[0]);
        }

        var countsPieces = !dimensions.IsExact && dimensions.Limits(Units.Pieces) && dimensions.Of(Units.Pieces) != "";
        if (countsPieces && quantity is { } pieces && !Units.IsMass(unit) && size is not { IsBare: true } && size?[Units.Pieces] is null)
        {
            return With(size, Units.Pieces, pieces);
        }

        return size;
    }

    private static Amount With(Amount? size, string dimension, decimal value) =>
        new((size?.Dimensions ?? []).Select(part => (part.Key, part.Value)).Append((dimension, value)));

    /// <summary>A bare size is in the file's one unit or, if it has several, an error of its own.</summary>
    private static bool HasMass(Amount? size) => size is not null && (size.IsBare || size.Dimensions.Any(part => Units.IsMass(part.Key)));

    private static string QuantityUnit(OrderRows order)
    {
        var row = order.Stating("unit");

        // Here "m" stands for metres.
        if (TimeText.ParseUnit(row.Text("unit")) is not null && row.Text("unit") is not ("m" or "M"))
        {
            row.WarnOnce("unit", "time", $"{row.Text("unit").Quoted()} is taken as the unit of the quantity, not of a time; "
                + "a time's unit belongs in its own heading or cell, as in \"4 h\"");
        }

        // Beside a weight, a column "Unit" may well be the weight's.
        var isOfQuantity = row.Has("unit") && !(row.Table["unit"][0].Heading.IsVague && row.Table.Has("weight"));
        return isOfQuantity ? Units.Spelling(row.Text("unit")) : order.Stating("quantity").Unit("quantity");
    }

    private bool IsOnScales(Step step) => weighing.Count > 0 && step.Operation.On.Any(place => weighing.Contains(place.Name));

    /// <summary>The mass that follows from the quantity; null if none does.</summary>
    private decimal? Mass(OrderRows order, decimal? quantity, string quantityUnit)
    {
        if (quantity is not { } count)
        {
            return null;
        }

        var row = order.Stating("pieceWeight");
        var (value, unit) = (count, quantityUnit);
        if (!Units.IsMass(quantityUnit))
        {
            if (row.Measure("pieceWeight") is not { } piece)
            {
                return null;
            }

            // Numbers beyond the limits are left for the model to refuse.
            var isInRange = Math.Abs(piece.Value) <= Limits.Magnitude && Math.Abs(count) <= Limits.Magnitude;
            value = isInRange ? Decimals.Trim(Math.Round(piece.Value * count, NumberText.ConvertedPlaces)) : piece.Value;
            unit = piece.Unit;
        }

        var target = dimensions.Mass ?? unit;
        if (unit != "" && unit != target && (Units.Kilograms(unit) is null || Units.Kilograms(target) is null))
        {
            var key = Units.IsMass(quantityUnit) ? "quantity" : "pieceWeight";
            order.Stating(key).Error(key, $"Kiln cannot convert {unit.Quoted()} to {target.Quoted()}");
        }

        return Dimensions.Convert(value, unit, target);
    }

    private void RefuseWithoutMass(Row row)
    {
        var (table, unit) = (row.Table, dimensions.Mass ?? "kg");
        var cause = $"the capacity is a mass{(dimensions.Mass is null ? "" : $" in {unit}")}";
        if (table.Has("size") || table.Has("pieceWeight"))
        {
            var key = table.Has("size") ? "size" : row.Has("pieceWeight") ? "quantity" : "pieceWeight";
            row.Error(key, $"the order's weight is unknown, but {cause}; give "
                + (key == "size" ? "its weight" : "both its quantity and the weight of a piece"));
        }
        else if (context.Remarks.IsNew("no mass"))
        {
            var weight = table["weight"] is [var field] ? $" ({field.Text.Quoted()} without a unit is an order's importance)" : "";
            context.Remarks.Add(table.Grid.At(
                $"{cause}, but no column gives the orders' weights{weight}; head a column \"Total weight ({unit})\" if it weighs the whole "
                + $"order, or \"Piece weight ({unit})\" if it weighs one piece"));
        }
    }

    private void CheckQuantityAsSize(OrderRows order, string unit)
    {
        var row = order.Stating("quantity");
        if (!machines.Any(machine => machine.Capacity is not null))
        {
            return;
        }

        var counted = unit == "" ? Units.Pieces : unit;
        firstQuantityUnit ??= counted;
        if (Units.IsMass(unit) && dimensions.Label == Units.Pieces)
        {
            row.Error("quantity", $"the quantity is in {unit.Quoted()}, but the capacity counts pieces");
        }
        else if (counted != firstQuantityUnit)
        {
            row.WarnOnce("quantity", "units", $"quantities in {firstQuantityUnit.Quoted()} and in {counted.Quoted()} fill the same "
                + "capacity; give every order a size in the capacity's unit");
        }
        else if (dimensions.Label is not ("" or Units.Pieces or "units") && dimensions.Label != unit && !Units.IsMass(dimensions.Label))
        {
            row.WarnOnce("quantity", "label", $"the quantity is taken to count {dimensions.Label.Quoted()}, as the capacity does; "
                + $"if it counts pieces, add a column \"Size ({dimensions.Label})\"");
        }
        else if (order.First.Table.Has("pieceWeight") && dimensions.AreCapacitiesPlain)
        {
            row.WarnOnce("pieceWeight", "unused",
                "the capacity has no unit, so it is taken to count pieces, and weights are ignored; give it one, such as kg or pcs");
        }
    }
}
