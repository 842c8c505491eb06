namespace Kiln.Planning;

/// <summary>What a machine needs of a resource, once for each batch. A machine that pauses needs it only while it is open.</summary>
public sealed record ShopMachineNeed
{
    /// <summary>A need for one of a resource, from each batch's start to its end.</summary>
    public ShopMachineNeed(string resource) => Resource = resource;

    /// <summary>The resource's id.</summary>
    public string Resource { get; init => field = Arguments.NotNull(value); }

    /// <inheritdoc cref="MachineNeed.Amount"/>
    public decimal Amount { get; init; } = 1;

    /// <inheritdoc cref="MachineNeed.During"/>
    public NeedPeriod During { get; init => field = Arguments.Defined(value); }

    /// <inheritdoc cref="MachineNeed.Time"/>
    public Length Time { get; init; }

    internal static ShopMachineNeed From(MachineNeed need) =>
        new(need.Resource) { Amount = need.Amount, During = need.During, Time = need.Time };

    internal MachineNeed ToModel(Timeline timeline) => new(Resource) { Amount = Amount, During = During, Time = timeline.Of(Time) };
}

/// <summary>What each lot of an order holds of a resource over some of its steps, nights and waits included.</summary>
public sealed record ShopOrderNeed
{
    /// <summary>A need for one of a resource, over the whole route.</summary>
    public ShopOrderNeed(string resource) => Resource = resource;

    /// <summary>The resource's id.</summary>
    public string Resource { get; init => field = Arguments.NotNull(value); }

    /// <inheritdoc cref="JobNeed.Amount"/>
    public decimal Amount { get; init; } = 1;

    /// <inheritdoc cref="JobNeed.FromStep"/>
    public int? FromStep { get; init; }

    /// <inheritdoc cref="JobNeed.ToStep"/>
    public int? ToStep { get; init; }

    /// <inheritdoc cref="JobNeed.After"/>
    public Length After { get; init; }

    internal static ShopOrderNeed From(JobNeed need) =>
        new(need.Resource) { Amount = need.Amount, FromStep = need.FromStep, ToStep = need.ToStep, After = need.After };

    internal JobNeed ToModel(Timeline timeline) =>
        new(Resource) { Amount = Amount, FromStep = FromStep, ToStep = ToStep, After = timeline.Of(After) };
}
