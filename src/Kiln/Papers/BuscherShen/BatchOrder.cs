using Kiln.Mip;

namespace Kiln.Papers.BuscherShen;

/// <summary>The binaries γ that say which of two batches goes first: one for each machine, or in a permutation one for all.</summary>
internal sealed class BatchOrder(LinearModel model, Variable[][] start, Variable[][] end, long horizon, bool permutation)
{
    private readonly Dictionary<(int Stage, int One, int Other), Variable> goesFirst = [];

    /// <summary>(5) and (6), which return as (17) and (18). One binary serves both orders of a pair.</summary>
    public void BatchesDoNotOverlap()
    {
        for (var stage = 0; stage < start.Length; stage++)
        {
            for (var other = 1; other < start[stage].Length; other++)
            {
                for (var one = 0; one < other; one++)
                {
                    var pair = $"{stage}_{one}_{other}";
                    var first = permutation && stage > 0
                        ? goesFirst[(0, one, other)]
                        : goesFirst[(stage, one, other)] = model.Binary($"goesFirst_{pair}");
                    model.Add($"after_{pair}", start[stage][one] >= end[stage][other] - (horizon * first));
                    model.Add($"before_{pair}", start[stage][other] >= end[stage][one] - (horizon * (1 - first)));
                }
            }
        }
    }

    /// <summary>Not in the paper. Batches that the model forms can take any numbers, so the first machine may give them.</summary>
    public void NumberByFirstMachine()
    {
        foreach (var ((_, one, other), first) in goesFirst.Where(entry => entry.Key.Stage == 0))
        {
            model.Add($"numbered_{one}_{other}", first == 1);
        }
    }

    /// <summary>Sets the binaries from the solution's start times.</summary>
    public void Encode(Solution solution)
    {
        foreach (var ((stage, one, other), first) in goesFirst)
        {
            solution[first] = solution[start[stage][one]] <= solution[start[stage][other]] ? 1 : 0;
        }
    }
}
