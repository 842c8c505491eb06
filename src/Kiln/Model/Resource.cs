using System.Collections.Immutable;

namespace Kiln;

/// <summary>Something that machines or jobs share, such as a crew, fixtures or power. At no instant is more in use than there is.</summary>
/// <param name="Id">Its unique name.</param>
/// <param name="Supply">How much there is, and when. Periods that overlap add up, and outside them there is none.</param>
public sealed record Resource(string Id, params ImmutableArray<SupplyPeriod> Supply)
{
    private readonly Items<SupplyPeriod> supply = new(Supply);

    /// <summary>A resource of which there is always the same amount.</summary>
    public Resource(string id, decimal amount)
        : this(id, [new SupplyPeriod(0, null, amount)])
    {
    }

    /// <summary>How much there is, and when. Periods that overlap add up, and outside them there is none.</summary>
    public ImmutableArray<SupplyPeriod> Supply { get => supply.Array; init => supply = new(value); }
}

/// <summary>An amount of a resource that is there for a time.</summary>
/// <param name="From">The first instant.</param>
/// <param name="To">The end, which is not included; null for none.</param>
/// <param name="Amount">0 or more.</param>
public readonly record struct SupplyPeriod(decimal From, decimal? To, decimal Amount);
