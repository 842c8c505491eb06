using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>The time that an operation takes for each piece: the same on every machine, or by machine or group.</summary>
public sealed record PieceTime
{
    private readonly Items<ShopPlacement> on = new([]);

    /// <summary>The same time on every machine.</summary>
    public PieceTime(Length everywhere) => Everywhere = everywhere;

    /// <summary>A time for some machines or groups, and none on the others. A machine's own entry wins over its group's.</summary>
    public PieceTime(params ImmutableArray<ShopPlacement> on) => this.on = Arguments.List(on);

    /// <summary>The time on every machine, or null if it depends on the machine.</summary>
    public Length? Everywhere { get; }

    /// <summary>The times by machine or group. It is empty if the time is the same on all.</summary>
    public ImmutableArray<ShopPlacement> On => on.Array;

    internal static PieceTime? Of(ImmutableArray<Placement> placements)
    {
        var first = placements[0].PerPiece;
        if (placements.All(placement => placement.PerPiece == first))
        {
            return first == 0 ? null : new PieceTime(first);
        }

        return new PieceTime(ImmutableArray.CreateRange(placements, placement => new ShopPlacement(placement.Name, placement.PerPiece)));
    }
}
