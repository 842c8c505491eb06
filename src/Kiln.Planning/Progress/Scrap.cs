using Kiln.Instances;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>The pieces that a lot lost at one step, which is given by its own number.</summary>
internal sealed record ScrappedPieces(string Job, string Order, decimal Step, decimal Pieces);

/// <summary>Takes scrapped pieces out of their lots. An earlier plan remembers its scrap, so the rows that stated it may be gone.</summary>
internal sealed class Scrap
{
    private const int SizePlaces = 6;

    private readonly Findings findings;
    private readonly bool isProvisional;
    private readonly ILookup<string, ProgressRow> rows;
    private readonly ILookup<string, ScrappedPieces> remembered;

    public Scrap(Shop shop, Past? past, IEnumerable<ProgressRow> progress, Findings findings)
    {
        this.findings = findings;
        isProvisional = past?.IsProvisional == true;
        rows = progress.Where(row => row.Entry.Scrapped > 0).ToLookup(row => row.Entry.Job);
        if (past is not { IsReplan: true, Plan.Record.Scrapped: [_, ..] earlier })
        {
            remembered = Array.Empty<ScrappedPieces>().ToLookup(scrap => scrap.Order);
            return;
        }

        // An order whose quantity has been cut to what was left has lost those pieces already.
        var left = past.Plan.Lots.ToLookup(lot => lot.Order, lot => lot.Quantity);
        var uncut = shop.Orders.Where(order => order.Quantity != left[order.Id].Sum()).Select(order => order.Id).ToHashSet();
        remembered = earlier.Where(scrap => uncut.Contains(scrap.Order)).ToLookup(scrap => scrap.Order);
    }

    /// <summary>All that has been taken out.</summary>
    public List<ScrappedPieces> Taken { get; } = [];

    /// <summary>The orders that have no pieces left.</summary>
    public HashSet<string> LostOrders { get; } = [];

    public List<ProblemError> Warnings { get; } = [];

    /// <summary>The lots of an earlier plan as they were before any scrap.</summary>
    public IEnumerable<Lot> Restore(IEnumerable<Lot> lots)
    {
        var lost = remembered.SelectMany(order => order, (_, scrap) => new Lot(scrap.Job, scrap.Order, scrap.Pieces));
        return lots.Concat(lost).GroupBy(
            lot => lot.Job, (_, parts) => parts.Aggregate((sum, part) => sum with { Quantity = sum.Quantity + part.Quantity }));
    }

    /// <summary>Notes a mistake for each row that scraps part of an order which has no pieces to count.</summary>
    public void RefuseUncounted(ShopOrder order)
    {
        foreach (var row in rows[order.Id])
        {
            Refuse(row, $"job {order.Id.Quoted()} has no quantity, so no pieces can leave it; give it one", isCertain: true);
        }
    }

    /// <summary>The lots of an order without their scrap, and without those that have nothing left.</summary>
    public (Job Job, Lot Lot)[] TakeFrom(ShopOrder order, (Job Job, Lot Lot)[] lots)
    {
        if (lots.Length == 0 || lots[0].Lot.Quantity is null)
        {
            RefuseUncounted(order);
            return lots;
        }

        if (lots.Length > 1 && rows[order.Id].FirstOrDefault() is { } vague)
        {
            Refuse(vague, $"{order.Id.Quoted()} is in lots, so name the one that lost the pieces, such as {lots[0].Job.Id.Quoted()}");
        }

        var before = Taken.Count;
        Lot[] left = [.. lots.Select(each => TakeFrom(order, each.Lot, isOnlyLot: lots.Length == 1)).Where(lot => lot.Quantity > 0)];
        if (Taken.Count == before)
        {
            return lots;
        }

        if (left.Length == 0)
        {
            LostOrders.Add(order.Id);
            Warnings.Add(new("", $"all pieces of job {order.Id.Quoted()} are scrapped, so it is not planned, and nothing waits for it"));
            return [];
        }

        var whole = Reduced(lots[0].Job.Whole, left.Sum(lot => lot.Quantity!.Value));
        return left is [var only] && only.Job == order.Id
            ? [(whole, only)]
            : [.. left.Select(lot => (Lots.Of(whole, lot.Job, lot.Quantity!.Value), lot))];
    }

    /// <summary>Sizes are rounded down, so that a lot which filled its machine exactly and lost nothing still fits.</summary>
    private static Job Reduced(Job order, decimal pieces)
    {
        decimal Part(decimal size) =>
            Decimals.Trim(Math.Round(size * pieces / order.Quantity!.Value, SizePlaces, MidpointRounding.ToZero));

        Amount? Share(Amount? size) => size is null ? null : new Amount(size.Dimensions.Select(each => (each.Key, Part(each.Value))));

        return order with
        {
            Quantity = pieces,
            MinLot = null,
            Size = Share(order.Size),
            Operations = [.. order.Operations.Select(step => step with { Size = Share(step.Size) })],
        };
    }

    private Lot TakeFrom(ShopOrder order, Lot lot, bool isOnlyLot)
    {
        ProgressRow[] own = [.. rows[lot.Job].Union(isOnlyLot ? rows[order.Id] : [])];
        if (own.Length == 0 && !remembered.Contains(order.Id))
        {
            return lot;
        }

        var stated = own.GroupBy(
            row => order.NumberOf(row.Entry.Step ?? 1),
            (step, same) => new ScrappedPieces(lot.Job, order.Id, step, same.Sum(row => row.Entry.Scrapped)));
        ScrappedPieces[] all = [.. stated.UnionBy(remembered[order.Id].Where(scrap => scrap.Job == lot.Job), scrap => scrap.Step)];
        var pieces = all.Sum(scrap => scrap.Pieces);
        if (pieces > lot.Quantity && own.Length > 0)
        {
            var fault = $"{pieces.Text()} pieces of job {lot.Job.Quoted()} are scrapped, but it has only {lot.Quantity.Value.Text()}";
            Refuse(own[^1], fault, isCertain: pieces > order.Quantity);
            return lot;
        }

        Taken.AddRange(all);
        return lot with { Quantity = lot.Quantity - pieces };
    }

    private void Refuse(ProgressRow row, string fault, bool isCertain = false)
    {
        var place = new Place("progress", row.Index);
        if (isCertain || !isProvisional)
        {
            findings.Add(place, "scrapped", fault);
        }
        else
        {
            Warnings.Add(new(place.Path("scrapped"), $"{fault}; this scrap is not counted"));
        }
    }
}
