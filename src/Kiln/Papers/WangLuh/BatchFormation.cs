using Kiln.Bounds.Lagrangian;

namespace Kiln.Papers.WangLuh;

/// <summary>An entry of the heuristic's list: a batch, or a standard operation alone.</summary>
internal sealed class Entry(Choice choice, long firstBegin)
{
    public Choice Choice => choice;

    /// <summary>The earliest beginning of a member in the subproblem solutions.</summary>
    public long FirstBegin => firstBegin;

    /// <summary>The latest such beginning, which is the entry's own.</summary>
    public long Begin { get; set; }

    /// <summary>The place of its last member among all operations, by beginning time.</summary>
    public int Rank { get; set; }

    public long Load { get; set; }

    public List<int> Operations { get; } = [];
}

/// <summary>The heuristic's first half: operations of a group that begin within a period of each other form a batch.</summary>
internal static class BatchFormation
{
    /// <summary>The list, by rising beginning time. Every operation comes after the one before it in its part.</summary>
    /// <param name="shop">The problem.</param>
    /// <param name="visits">The solutions of the part subproblems.</param>
    /// <param name="urgency">For each operation; of two that begin together, the more urgent is placed first.</param>
    /// <param name="period">How long after a batch's first member another may begin, in processing times.</param>
    public static Entry[] List(JobShop shop, Visit[] visits, double[] urgency, double period)
    {
        var operations = shop.Instance.Operations;
        var entries = new List<Entry>();
        var entryOf = new Entry[visits.Length];
        var open = new Dictionary<(int Type, int Family), List<Entry>>();
        var order = Enumerable.Range(0, visits.Length).OrderBy(index => visits[index].Begin).ThenByDescending(index => urgency[index]);
        foreach (var (rank, index) in order.Index())
        {
            var operation = operations[index];
            var (begin, choice) = visits[index];

            // A batch closes once a member's next operation begins. So no part meets itself, and no batches wait for each other in a ring.
            if (!operation.IsFirst)
            {
                Open(index - 1).Remove(entryOf[index - 1]);
            }

            var machine = shop.Instance.Machines[shop.Types[choice.Type][0]];
            var batches = Open(index);
            batches.RemoveAll(batch =>
                !machine.Batches || batch.Load == machine.Capacity[0] || begin - batch.FirstBegin > period * choice.Duration);
            var entry = batches.Find(batch => batch.Load + operation.Size[0] <= machine.Capacity[0]);
            if (entry is null)
            {
                entries.Add(entry = new Entry(choice, begin));
                batches.Add(entry);
            }

            entry.Operations.Add(index);
            entry.Begin = begin;
            entry.Rank = rank;
            entry.Load += operation.Size[0];
            entryOf[index] = entry;
        }

        return [.. entries.OrderBy(entry => entry.Rank)];

        List<Entry> Open(int index)
        {
            var group = (visits[index].Choice.Type, operations[index].Family);
            return open.TryGetValue(group, out var batches) ? batches : open[group] = [];
        }
    }
}
