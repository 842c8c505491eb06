namespace Kiln.Planning;

/// <summary>A changeover of a machine from one family to another.</summary>
public sealed record ShopSetup
{
    /// <summary>A changeover that is free until it is given a <see cref="Time"/> or a <see cref="Cost"/>.</summary>
    public ShopSetup(string from, string to)
    {
        From = from;
        To = to;
    }

    /// <summary>The family of the batch before, or <c>*</c> for any other.</summary>
    public string From { get; init => field = Arguments.NotNull(value); }

    /// <summary>The family of the batch after, or <c>*</c> for any other.</summary>
    public string To { get; init => field = Arguments.NotNull(value); }

    /// <inheritdoc cref="Setup.Time"/>
    public Length Time { get; init; }

    /// <inheritdoc cref="Setup.Cost"/>
    public decimal Cost { get; init; }

    /// <inheritdoc cref="Setup.On"/>
    public string? On { get; init; }

    /// <inheritdoc cref="Setup.Forbidden"/>
    public bool Forbidden { get; init; }

    internal static ShopSetup Of(Setup setup) =>
        new(setup.From, setup.To) { Time = setup.Time, Cost = setup.Cost, On = setup.On, Forbidden = setup.Forbidden };

    internal Setup ToModel(Timeline timeline) => new(From, To) { Time = timeline.Of(Time), Cost = Cost, On = On, Forbidden = Forbidden };
}
