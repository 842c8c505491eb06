using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>Something that machines or orders share, such as a crew, fixtures or power. No more is ever in use than there is.</summary>
public sealed record ShopResource
{
    private readonly Items<ShopSupply> supply;

    /// <summary>A resource of which there is always the same amount.</summary>
    public ShopResource(string id, decimal amount)
        : this(id, [new ShopSupply(amount)])
    {
    }

    /// <summary>A resource whose amount changes with time.</summary>
    public ShopResource(string id, params ImmutableArray<ShopSupply> supply)
    {
        Id = id;
        Supply = supply;
    }

    /// <summary>Its name, which no other resource has.</summary>
    public string Id { get; init => field = Arguments.NotNull(value); }

    /// <inheritdoc cref="Resource.Supply"/>
    public ImmutableArray<ShopSupply> Supply { get => supply.Array; init => supply = Arguments.List(value); }

    internal static ShopResource From(Resource resource) => new(resource.Id, ImmutableArray.CreateRange(resource.Supply, period =>
        period is { From: 0, To: null } ? new(period.Amount) : new ShopSupply(period.Amount, new ShopWindow(period.From, period.To))));
}

/// <summary>An amount of a resource that is there always, in one window, or at the same hours of every week.</summary>
public sealed record ShopSupply
{
    /// <summary>An amount that is always there.</summary>
    public ShopSupply(decimal amount) => Amount = amount;

    /// <summary>An amount that is there in one window.</summary>
    public ShopSupply(decimal amount, ShopWindow window)
        : this(amount) => Window = Arguments.NotNull(window);

    /// <summary>An amount that is there every week. Like a shift, it is missing on the holidays of the whole shop.</summary>
    public ShopSupply(decimal amount, WeeklyHours hours)
        : this(amount) => Hours = Arguments.NotNull(hours);

    /// <summary>How much there is; 0 or more.</summary>
    public decimal Amount { get; init; }

    /// <summary>Its window, or null if it has none.</summary>
    public ShopWindow? Window { get; }

    /// <summary>Its hours in every week, or null if it has none.</summary>
    public WeeklyHours? Hours { get; }
}
