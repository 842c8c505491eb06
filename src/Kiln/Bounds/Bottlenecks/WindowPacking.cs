using System.Runtime.CompilerServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Bounds.Bottlenecks;

/// <summary>
/// Proves that a pool cannot run its operations within their windows. Each operation carries a prize, and a dynamic program over time
/// finds the most that one machine can collect, if it may split operations and run them again. A plan collects every prize, so there is
/// none if all machines together fall short. Prizes rise for the operations left out, which finds the crowded start or end of a stage.
/// </summary>
/// <remarks>
/// Every start, duration and window end is rounded down to a coarser grid, and each batch cut to its members' shortest durations. A
/// valid plan then still has its batches apart and within their windows.
/// </remarks>
internal sealed class WindowPacking
{
    /// <summary>A round takes time in proportion to the slots, and rounding to them loses up to one slot of each batch.</summary>
    private const int MostSlots = 700;

    /// <summary>The rounds of repricing for one trial value. Hopeless trials are given up after a quarter of them.</summary>
    private const int Rounds = 240;

    /// <summary>The step on the logarithm of a rate. It falls geometrically over the rounds to this part of the first.</summary>
    private const double FirstPace = 0.08, LastPaceShare = 0.03;

    /// <summary>The surplus that all the rounds together can be expected to remove.</summary>
    private const double RemovableSurplus = 0.08;

    /// <summary>A shortfall counts as a proof only if it is far above the rounding error of the sums.</summary>
    private const double LeastShortfall = 1e-7;

    /// <summary>Rates change by factors, so one that came too near 0 would never recover.</summary>
    private const double LeastRate = 1e-3;

    /// <summary>A batch with less room than this is full, but for rounding.</summary>
    private const double NoRoom = 1e-12;

    private readonly Relaxation relaxation;
    private readonly double[] shares;
    private readonly int[] operations;
    private readonly int machines;

    /// <summary>The rates of the last proof, from which the next attempt starts.</summary>
    private Dictionary<int, double> proven = [];

    public WindowPacking(Relaxation relaxation, MachinePool pool)
    {
        this.relaxation = relaxation;
        machines = pool.Machines.Length;
        double WorkIn(double[] dimension) =>
            pool.Operations.Sum(operation => dimension[operation] * relaxation.Shortest[operation]) / machines;
        shares = relaxation.Shares.MaxBy(WorkIn)!;
        operations = Array.FindAll(pool.Operations, operation => shares[operation] > 0);
        Work = WorkIn(shares);
    }

    /// <summary>The time that each machine needs if no room is wasted.</summary>
    public double Work { get; }

    /// <summary>One for each pool, the busiest first.</summary>
    public static WindowPacking[] Of(Relaxation relaxation) =>
        [.. relaxation.Pools.Select(pool => new WindowPacking(relaxation, pool)).OrderByDescending(packing => packing.Work)];

    /// <summary>Whether it proves that no plan keeps within both limits. Either may be <see cref="Instance.Never"/>.</summary>
    public bool Refutes(long makespan, long lateness, ref long stepsLeft, TimeLimit timeLimit)
    {
        var items = Items(makespan, lateness);
        if (items.Length == 0)
        {
            return false;
        }

        var slots = items.Max(item => item.End);
        var best = new double[slots + 1];
        var choices = new Item?[slots + 1];
        Item[] kinds = [.. items.DistinctBy(item => (item.Family, item.Length))];
        var nearest = double.NegativeInfinity;
        for (var round = 0; round < Rounds && !IsHopeless(round, nearest) && stepsLeft > 0 && !timeLimit.HasPassed; round++)
        {
            Array.Sort(items, static (one, other) => other.Rate.CompareTo(one.Rate));
            var candidates = Array.ConvertAll(kinds, kind => Array.FindAll(items, kind.Admits));
            FindBestSequence(kinds, candidates, best, choices, ref stepsLeft);
            nearest = Math.Max(nearest, 1 - (machines * best[0] / items.Sum(item => item.Rate * item.Share)));
            if (nearest > LeastShortfall)
            {
                proven = items.ToDictionary(item => item.Operation, item => item.Rate);
                return true;
            }

            for (var start = 0; start < slots; start += choices[start]?.Length ?? 1)
            {
                if (choices[start] is { } kind)
                {
                    Fill(candidates[Array.IndexOf(kinds, kind)], start, start + kind.Length, take: true, ref stepsLeft);
                }
            }

            Reprice(items, FirstPace * Math.Pow(LastPaceShare, (double)round / Rounds));
        }

        return false;
    }

    /// <summary>For each slot, the best prize that one machine can collect from then on, and the kind of batch to start then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindBestSequence(Item[] kinds, Item[][] candidates, double[] best, Item?[] choices, ref long stepsLeft)
    {
        var slots = best.Length - 1;
        for (var start = slots - 1; start >= 0; start--)
        {
            best[start] = best[start + 1];
            choices[start] = null;
            for (var index = 0; index < kinds.Length; index++)
            {
                var end = start + kinds[index].Length;
                var prize = end > slots ? 0 : Fill(candidates[index], start, end, take: false, ref stepsLeft) + best[end];
                if (prize > best[start])
                {
                    best[start] = prize;
                    choices[start] = kinds[index];
                }
            }
        }
    }

    /// <summary>A machine that still collects a clear surplus after many rounds will not fall short in the rest.</summary>
    private static bool IsHopeless(int round, double shortfall) =>
        round >= Rounds / 4 && shortfall < -RemovableSurplus * (Rounds - round) / Rounds;

    /// <summary>The best prize of one batch: the candidates come best rate first, and the last may be split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Fill(Item[] candidates, int start, int end, bool take, ref long stepsLeft)
    {
        var room = 1.0;
        var prize = 0.0;
        var index = 0;
        for (; index < candidates.Length && room > NoRoom; index++)
        {
            var item = candidates[index];
            if (item.Head <= start && end <= item.End)
            {
                var part = room < item.Share ? room : item.Share;
                room -= part;
                prize += part * item.Rate;
                if (take)
                {
                    item.Taken += part / item.Share;
                }
            }
        }

        stepsLeft -= index + 2;
        return prize;
    }

    private void Reprice(Item[] items, double pace)
    {
        foreach (var item in items)
        {
            item.Neglect = (0.5 * item.Neglect) + (0.5 * (1 - (machines * item.Taken)));
            item.Rate = Math.Max(LeastRate, item.Rate * Math.Exp(pace * item.Neglect));
            item.Taken = 0;
        }
    }

    private Item[] Items(long makespan, long lateness)
    {
        var times = relaxation.Times;
        var due = relaxation.Due;
        var shortest = relaxation.Shortest;
        long Limit(int operation) =>
            lateness == Instance.Never || due[operation] == Instance.Never ? makespan : Math.Min(makespan, due[operation] + lateness);
        long End(int operation) => Math.Max(0, Limit(operation) - times.Tail[operation]);
        var limited = Array.FindAll(operations, operation => Limit(operation) != Instance.Never);
        var grid = 1 + (limited.Select(End).DefaultIfEmpty().Max() / MostSlots);
        int Slot(long time) => (int)Math.Min(MostSlots + 1, time / grid);
        return [.. limited.Where(operation => shortest[operation] >= grid).Select(OnGrid)];

        Item OnGrid(int operation)
        {
            var family = relaxation.Instance.Operations[operation].Family;
            var head = Slot(times.Head[operation]);
            return new Item(operation, head, Slot(End(operation)), Slot(shortest[operation]), family, shares[operation])
            {
                Rate = proven.GetValueOrDefault(operation, shortest[operation]),
            };
        }
    }

    /// <summary>An operation on the grid.</summary>
    private sealed class Item(int operation, int head, int end, int length, int family, double share)
    {
        public int Operation => operation;

        public int Head => head;

        public int End => end;

        public int Length => length;

        public int Family => family;

        public double Share => share;

        /// <summary>Its prize for each share of a machine.</summary>
        public double Rate { get; set; }

        /// <summary>How often this round's machine runs it.</summary>
        public double Taken { get; set; }

        /// <summary>By how much recent rounds have run it less than once.</summary>
        public double Neglect { get; set; }

        /// <summary>Whether the other may be in a batch that this one is the longest of.</summary>
        public bool Admits(Item other) => other.Family == family && other.Length <= length;
    }
}
