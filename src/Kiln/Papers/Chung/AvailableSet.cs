namespace Kiln.Papers.Chung;

/// <summary>The jobs that have arrived and are in no batch yet, longest first.</summary>
internal sealed class AvailableSet
{
    private const long Absent = long.MaxValue;

    private readonly AgingTest shop;
    private readonly int[] longestFirst;
    private readonly int[] placeOf;
    private readonly MinTree sizes;

    public AvailableSet(AgingTest shop)
    {
        this.shop = shop;
        longestFirst = [.. shop.Jobs.OrderByDescending(shop.Duration).ThenBy(shop.Ready)];
        placeOf = [.. shop.Jobs.OrderBy(place => longestFirst[place])];
        sizes = new MinTree(shop.JobCount, Absent);
    }

    public bool IsEmpty => sizes.Least == Absent;

    public void Add(int job) => sizes[placeOf[job]] = shop.Size(job);

    /// <summary>Takes out the longest job that is no larger than this; null if there is none.</summary>
    public int? TakeLongestWithin(long room)
    {
        if (sizes.Least > room)
        {
            return null;
        }

        var place = sizes.FirstWithin(room);
        sizes[place] = Absent;
        return longestFirst[place];
    }
}
