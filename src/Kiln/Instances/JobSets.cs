namespace Kiln.Instances;

/// <summary>Sets of up to 128 jobs, with a bit for each.</summary>
internal static class JobSets
{
    public static UInt128 Of(IEnumerable<int> jobs)
    {
        var set = UInt128.Zero;
        foreach (var job in jobs)
        {
            set |= UInt128.One << job;
        }

        return set;
    }

    /// <summary>The jobs of a set, rising.</summary>
    public static int[] Members(UInt128 set)
    {
        var members = new int[(int)UInt128.PopCount(set)];
        for (var index = 0; index < members.Length; index++, set &= set - 1)
        {
            members[index] = (int)UInt128.TrailingZeroCount(set);
        }

        return members;
    }
}
