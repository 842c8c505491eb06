using System.Text.RegularExpressions;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Lists of jobs that are well formed, but may well not say what their writer meant.</summary>
/// <param name="jobs">The list.</param>
/// <param name="shop">What it was read as.</param>
/// <param name="context">Takes the warnings.</param>
/// <param name="isFromKiln">Whether Kiln laid the sheets out, so that their columns mean what Kiln means, and none is forgotten.</param>
internal sealed partial class Doubts(Table jobs, Shop shop, RowContext context, bool isFromKiln)
{
    /// <summary>A larger "Weight" is more likely a mass than an importance.</summary>
    private const int HighestImportance = 20;

    /// <summary>A capacity of this many is more likely kilograms than tonnes.</summary>
    private const int MostTonnes = 200;

    private readonly Dimensions dimensions = context.Dimensions;
    private readonly List<ShopMachine> ovens = [.. shop.Machines.Where(machine => machine.Capacity is not null)];

    public void Raise()
    {
        if (jobs.Rows.Count == 0)
        {
            Warn("there are no jobs below the headings");
            return;
        }

        if (!jobs.Has("id"))
        {
            context.Remarks.Note(jobs.Grid.At("no column names the jobs, so they are named by their rows"));
        }

        if (!isFromKiln)
        {
            CheckRecipes();
            CheckWeights();
        }

        CheckSizes();
        CheckUnits();
        CheckFamilies();
        CheckResources();
        var dues = shop.Orders.Select(job => job.Due).Where(due => due?.Local is not null).ToList();
        if (dues.Count > 0 && dues.TrueForAll(due => !due!.IsDateOnly && due.Local!.Value.TimeOfDay == default))
        {
            Warn("every due date has the time 00:00, which is the start of its day; for the end, write or format it as a date alone");
        }
    }

    private static bool HasSize(ShopOrder job) => job.Size is not null || job.Operations.Any(step => step.Size is not null);

    private void Warn(string message) => context.Remarks.Warn(jobs.Grid.At(message));

    private List<ShopOrder> JobsInOvens()
    {
        var places = MachineReader.Places([.. ovens]);
        return [.. shop.Orders.Where(job => job.Operations.Any(step => step.On.Any(place => places.Contains(place.Name))))];
    }

    private void CheckRecipes()
    {
        if (shop.Orders.Any(job => job.Operations.Any(step => step.Family is not null || step.Temperature is not null))
            || JobsInOvens() is not { Count: > 1 } sharing)
        {
            return;
        }

        // Where even the two smallest jobs do not fit together, recipes would change nothing.
        var smallestPair = sharing.Select(job => job.Split || job.LotSize is not null || job.Operations.Any(step => step.Size is not null)
            ? 0
            : (double)(job.Size is null ? job.Quantity ?? 1 : job.Size[""] ?? 0)).Order().Take(2).Sum();
        if (ovens.Exists(oven => oven.Capacity![""] is not { } room || (double)room >= smallestPair))
        {
            Warn("no column gives a recipe, so any jobs may share a load; if some may not, add a column \"Recipe\"");
        }
    }

    /// <summary>A slip in one row of a resource makes a second resource, and takes that row's amount from the first.</summary>
    private void CheckResources()
    {
        var needed = shop.Machines.SelectMany(machine => machine.Needs, (_, need) => need.Resource)
            .Concat(shop.Orders.SelectMany(order => order.Needs, (_, need) => need.Resource)).ToHashSet();
        if (!shop.Resources.IsEmpty && needed.Count == 0 && !isFromKiln)
        {
            Warn("no machine or job needs any of the shared resources, so they limit nothing; say who needs them in a sheet \"Needs\"");
        }

        var byLikeness = needed.ToLookup(Likeness);
        foreach (var idle in shop.Resources.Select(resource => resource.Id).Where(id => !needed.Contains(id)))
        {
            if (byLikeness[Likeness(idle)].FirstOrDefault() is { } meant)
            {
                Warn($"nothing needs the shared resource {idle.Quoted()}; if it is {meant.Quoted()}, spell it the same in every row");
            }
        }
    }

    private void CheckWeights()
    {
        if (jobs["weight"] is [var field] && Heading.Letters(field.Text.Split('(', '[')[0]) == "weight" && !jobs.Has("size")
            && ovens.Count > 0 && shop.Orders.Any(job => job.Weight > HighestImportance || !decimal.IsInteger(job.Weight)))
        {
            Warn($"{field.Text.Quoted()} is read as importance, and fills no load; "
                + "call it \"Total weight (kg)\" if it is the order's mass, "
                + "\"Piece weight (kg)\" if it is a piece's, or else \"Importance\"");
        }
    }

    private void CheckSizes()
    {
        if (!ovens.Exists(machine => machine.Capacity!.IsBare))
        {
            return;
        }

        var remarks = isFromKiln ? context.Remarks.Notes : context.Remarks.Warnings;
        var loaded = JobsInOvens();
        var hasSizes = loaded.Exists(HasSize);
        if (loaded.Count > 0 && !hasSizes && !loaded.Exists(job => job.Quantity is not null))
        {
            // With nothing that could be a size, a capacity counts jobs.
            var weight = jobs["weight"] is [var field] && Heading.Letters(field.Text) == "weight";
            (weight ? remarks : context.Remarks.Notes).Add(jobs.Grid.At(
                "no column gives a size or a quantity, so each job takes 1 of the capacity"
                + (weight ? "; \"Weight\" is its importance, unless you call it \"Weight (kg)\"" : "")));
        }
        else if (loaded.Find(job => !HasSize(job) && (hasSizes || job.Quantity is null)) is { } unsized)
        {
            remarks.Add(jobs.Grid.At(
                $"{unsized.Id.Quoted()} has no size, though other jobs have one; its quantity, or else 1, stands for it"));
        }
    }

    private void CheckUnits()
    {
        var label = dimensions.Label;
        if (dimensions.IgnoresMasses && dimensions.Mass is not null)
        {
            context.Remarks.Note(jobs.Grid.At("no capacity is a mass, so the weights limit nothing"));
        }

        if (ovens.Count > 0 && dimensions.AreCapacitiesPlain && Units.IsMass(label)
            && (jobs.Has("quantity") || (label == "t" && ovens.Exists(oven => oven.Capacity![""] >= MostTonnes))))
        {
            Warn($"the capacity has no unit, so it is taken as a weight{(dimensions.Mass is null ? "" : $" in {label}")}, like the sizes; "
                + "give it one, such as kg or pcs");
        }

        var filled = shop.Orders.SelectMany(job => job.Operations.Select(step => step.Size).Append(job.Size)).OfType<Amount>()
            .SelectMany(size => size.Dimensions, (_, part) => part.Key);
        var limits = ovens.Where(oven => !oven.Capacity!.IsBare).SelectMany(oven => oven.Capacity!.Dimensions, (_, part) => part.Key);
        foreach (var idle in dimensions.IsExact ? [] : limits.Except(filled))
        {
            Warn($"no job has a size in {idle.Quoted()}, so that capacity limits nothing; add a column \"Size ({idle})\"");
        }

        if (jobs["lotSize"] is [var lot] && Units.IsMass(lot.Heading.Unit) && jobs["quantity"] is [var quantity]
            && Units.Spelling(quantity.Heading.Unit) != Units.Spelling(lot.Heading.Unit))
        {
            Warn($"{lot.Text.Quoted()} is counted like {quantity.Text.Quoted()}, not as a weight; give it in pieces");
        }
    }

    private void CheckFamilies()
    {
        var families = shop.Orders.SelectMany(job => job.Operations, (_, step) => step.Family).OfType<string>().Distinct();
        foreach (var alike in families.GroupBy(Likeness))
        {
            if (alike.ToArray() is [var one, var other, ..])
            {
                Warn($"{one.Quoted()} and {other.Quoted()} are two families, and will not share a load; "
                    + "if they are one, copy the name from one cell to the others");
            }
        }
    }

    /// <summary>What is left of a name without case, spaces, width and accented letters, which macOS stores as two characters.</summary>
    public static string Likeness(string name) =>
        Accented().Replace(string.Concat(Cell.Narrowed(name).TrimEnd('.').Split(' ')), "?").ToUpperInvariant();

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();
}
