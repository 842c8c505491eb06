using System.Runtime.CompilerServices;

namespace Kiln.Instances;

/// <summary>The time and cost of one changeover, in whole numbers.</summary>
internal readonly record struct Changeover(long Time, long Cost)
{
    /// <summary>It takes for ever, so whatever times a plan refuses it without knowing the rule.</summary>
    public static Changeover Forbidden => new(Instance.Never, 0);

    public bool IsForbidden => Time >= Instance.Never;
}

/// <summary>A machine's changeovers from family to family: its own entries over those of a more general table.</summary>
internal sealed class SetupTable
{
    private readonly Dictionary<(int From, int To), Changeover> entries;
    private readonly SetupTable? general;
    private readonly Changeover[]? matrix;

    /// <summary>Families from this index on have no setups.</summary>
    private readonly int families;

    public SetupTable(Dictionary<(int From, int To), Changeover> entries, SetupTable? general, int families, bool asMatrix)
    {
        this.entries = entries;
        this.general = general;
        LongestTime = entries.Values.Where(entry => !entry.IsForbidden).Select(entry => entry.Time)
            .Append(general?.LongestTime ?? 0).Max();
        HighestCost = entries.Values.Select(entry => entry.Cost).Append(general?.HighestCost ?? 0).Max();
        ForbidsAny = entries.Values.Any(entry => entry.IsForbidden) || general?.ForbidsAny == true;
        this.families = IsFree ? 0 : families;
        if (asMatrix && !IsFree)
        {
            matrix = (Changeover[]?)general?.matrix?.Clone() ?? new Changeover[families * families];
            foreach (var ((from, to), changeover) in entries)
            {
                matrix[(from * families) + to] = changeover;
            }
        }
    }

    /// <summary>No changeover that is allowed takes longer.</summary>
    public long LongestTime { get; }

    /// <summary>No changeover costs more.</summary>
    public long HighestCost { get; }

    public bool ForbidsAny { get; }

    public bool IsFree => LongestTime == 0 && HighestCost == 0 && !ForbidsAny;

    public Changeover this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => from >= families || to >= families ? default : matrix is null ? Find(from, to) : matrix[unchecked((from * families) + to)];
    }

    private Changeover Find(int from, int to) =>
        entries.TryGetValue((from, to), out var changeover) ? changeover : general?.Find(from, to) ?? default;
}
