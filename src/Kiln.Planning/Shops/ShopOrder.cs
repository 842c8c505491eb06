using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>An order. It becomes one <see cref="Job"/>, or one for each of its lots.</summary>
public sealed record ShopOrder
{
    private readonly Items<ShopOperation> operations;
    private readonly Items<ShopOrderNeed> needs = new([]);
    private readonly Items<OrderDetail> details = new([]);

    /// <summary>An order with its route.</summary>
    public ShopOrder(string id, params ImmutableArray<ShopOperation> operations)
    {
        Id = id;
        Operations = operations;
    }

    /// <summary>Its name, which no other order has.</summary>
    public string Id { get; init => field = Arguments.NotNull(value); }

    /// <summary>Its route, in order.</summary>
    public ImmutableArray<ShopOperation> Operations { get => operations.Array; init => operations = Arguments.List(value); }

    /// <summary>The room that the whole order takes. If it is null, that is its quantity, or else 1.</summary>
    public Amount? Size { get; init; }

    /// <summary>How many pieces it has. If it is null, its size stands for them.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>Whether it may be split into lots if it is too big for its machines.</summary>
    public bool Split { get; init; }

    /// <summary>The most pieces in a lot, if you want to choose that. Setting it allows splitting too.</summary>
    public decimal? LotSize { get; init; }

    /// <inheritdoc cref="Job.MinLot"/>
    public decimal? MinLot { get; init; }

    /// <inheritdoc cref="Job.Needs"/>
    public ImmutableArray<ShopOrderNeed> Needs { get => needs.Array; init => needs = Arguments.List(value); }

    /// <summary>Its earliest start. A date alone means the start of that day, and null the start of the plan.</summary>
    public Moment? Release { get; init; }

    /// <summary>When it should be complete. A date alone means the end of that day.</summary>
    public Moment? Due { get; init; }

    /// <summary>How much its completion and lateness count. The default is 1.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>When it must be complete; no plan may miss this. A date alone means the end of that day.</summary>
    public Moment? Deadline { get; init; }

    /// <summary>Starting before this is earliness. A date alone means the start of that day.</summary>
    public Moment? DesiredStart { get; init; }

    /// <summary>How much its earliness counts. The default is 1.</summary>
    public decimal EarlinessWeight { get; init; } = 1;

    /// <summary>The step, counted from 1, that all its lots have reached: the steps before it are done.</summary>
    public int? NextStep { get; init; }

    /// <summary>The numbers that its steps have in a spreadsheet; null if they simply count from 1.</summary>
    internal decimal[]? StepNumbers => Operations.Any(step => step.Number is not null)
        ? [.. Enumerable.Range(1, Operations.Length).Select(NumberOf)]
        : null;

    /// <summary>What the user's own columns say of it, such as its customer and its part. They change no plan.</summary>
    public ImmutableArray<OrderDetail> Details { get => details.Array; init => details = Arguments.List(value); }

    internal bool MayBeSplit => Split || LotSize is not null || MinLot is not null;

    internal static ShopOrder From(Job job) => new(job.Id, ImmutableArray.CreateRange(job.Operations, ShopOperation.From))
    {
        Size = job.Size,
        Quantity = job.Quantity,
        MinLot = job.MinLot,
        Needs = ImmutableArray.CreateRange(job.Needs, ShopOrderNeed.From),
        Release = job.Release == 0 ? null : job.Release,
        Due = job.Due,
        Weight = job.Weight,
        Deadline = job.Deadline,
        DesiredStart = job.DesiredStart,
        EarlinessWeight = job.EarlinessWeight,
    };

    /// <summary>The orders of some jobs. Lots that the search may not replace come back as their order with a lot size.</summary>
    internal static ImmutableArray<ShopOrder> AllOf(ImmutableArray<Job> jobs) => [.. jobs.GroupBy(job => job.Whole.Id, (_, lots) =>
    {
        var first = lots.First();
        var order = From(first.Whole);
        return first.Order is { MinLot: null } ? order with { LotSize = lots.Max(lot => lot.Quantity) } : order;
    })];

    /// <summary>The number that the user knows a step by, from its place counted from 1.</summary>
    internal decimal NumberOf(int step) => Operations.ElementAtOrDefault(step - 1)?.Number ?? step;

    /// <summary>The whole order as one job.</summary>
    internal Job ToModel(Timeline timeline, PieceTimes pieceTimes, in Place place)
    {
        var steps = ImmutableArray.CreateBuilder<Operation>(Operations.Length);
        foreach (var step in Operations)
        {
            steps.Add(step.ToModel(timeline, pieceTimes.PlacementsOf(step, place.Inner("operations", steps.Count))));
        }

        return new(Id, steps.MoveToImmutable())
        {
            Size = Size ?? (Quantity is > 0 and { } quantity ? new Amount(quantity) : null),
            Quantity = Quantity,
            MinLot = MinLot,
            Needs = ImmutableArray.CreateRange(Needs, static (need, timeline) => need.ToModel(timeline), timeline),
            Release = timeline.Earliest(Release, place, "release"),
            Due = timeline.Of(Due, place, "due", isEnd: true),
            Weight = Weight,
            Deadline = timeline.Of(Deadline, place, "deadline", isEnd: true),
            DesiredStart = timeline.Of(DesiredStart, place, "desiredStart"),
            EarlinessWeight = EarlinessWeight,
        };
    }
}
