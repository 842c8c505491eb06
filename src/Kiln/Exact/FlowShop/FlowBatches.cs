using Kiln.Instances;

namespace Kiln.Exact.FlowShop;

/// <summary>Every load of a line, each followed by those that add later jobs to it, so that those within a set are quick to list.</summary>
internal sealed class FlowBatches
{
    private readonly int[] jobs;

    /// <summary>For each load, the first one after it that does not extend it.</summary>
    private readonly int[] beyond;

    private FlowBatches(FlowBatch[] all, int[] beyond) => (All, jobs, this.beyond) = (all, Array.ConvertAll(all, load => load.Jobs), beyond);

    public FlowBatch[] All { get; }

    /// <summary>Null if there are more than that many.</summary>
    public static FlowBatches? List(Instance instance, int most)
    {
        var (loads, beyond) = (new List<FlowBatch>(), new List<int>());
        Extend([]);
        return loads.Count > most ? null : new FlowBatches([.. loads], [.. beyond]);

        void Extend(int[] members)
        {
            for (var job = members.Length == 0 ? 0 : members[^1] + 1; job < instance.Jobs.Length && loads.Count <= most; job++)
            {
                if (FlowBatch.Of(instance, [.. members, job]) is { } load)
                {
                    var index = loads.Count;
                    loads.Add(load);
                    beyond.Add(0);
                    Extend(load.Members);
                    beyond[index] = loads.Count;
                }
            }
        }
    }

    /// <summary>The first load from this index on that holds only jobs of the set; the number of loads if there is none.</summary>
    public int NextWithin(int set, int index)
    {
        while (index < jobs.Length && (jobs[index] & ~set) != 0)
        {
            index = beyond[index];
        }

        return index;
    }
}
