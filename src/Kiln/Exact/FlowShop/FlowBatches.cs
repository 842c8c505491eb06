using Kiln.Instances;

namespace Kiln.Exact.FlowShop;

/// <summary>
/// Every batch of a line, each followed by those that add later jobs to it, so that those within a set are quick to list.
/// </summary>
internal sealed class FlowBatches
{
    private readonly int[] jobs;

    /// <summary>For each batch, the first one after it that does not extend it.</summary>
    private readonly int[] beyond;

    private FlowBatches(FlowBatch[] all, int[] beyond)
    {
        All = all;
        jobs = Array.ConvertAll(all, batch => batch.Jobs);
        this.beyond = beyond;
    }

    public FlowBatch[] All { get; }

    /// <summary>Null if there are more than that many.</summary>
    public static FlowBatches? List(Instance instance, int most)
    {
        var batches = new List<FlowBatch>();
        var beyond = new List<int>();
        Extend([]);
        return batches.Count > most ? null : new FlowBatches([.. batches], [.. beyond]);

        void Extend(int[] members)
        {
            for (var job = members.Length == 0 ? 0 : members[^1] + 1; job < instance.Jobs.Length && batches.Count <= most; job++)
            {
                if (FlowBatch.Of(instance, [.. members, job]) is { } batch)
                {
                    var index = batches.Count;
                    batches.Add(batch);
                    beyond.Add(0);
                    Extend(batch.Members);
                    beyond[index] = batches.Count;
                }
            }
        }
    }

    /// <summary>The first batch from this index on that holds only jobs of the set; the number of batches if there is none.</summary>
    public int NextWithin(int set, int index)
    {
        while (index < jobs.Length && (jobs[index] & ~set) != 0)
        {
            index = beyond[index];
        }

        return index;
    }
}
