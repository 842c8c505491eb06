using System.Runtime.InteropServices;
using Kiln.Instances;
using Kiln.Running;

namespace Kiln.Search.Timetables;

/// <summary>Puts the work of a <see cref="Removal"/> back, in a random order and with a random readiness to delay other work.</summary>
internal sealed class Recreation(PartialPlan plan, Removal removal, Absences absences, Rng rng)
{
    /// <summary>A segment looks for places up to so many mean durations before and after its former time.</summary>
    private const int ReachDurations = 48;

    /// <summary>Of a larger group only so many machines are tried, so that a move takes no longer in a larger shop.</summary>
    private const int MostMachines = 6;

    /// <summary>The share of moves that use only gaps.</summary>
    private const double GapsOnlyShare = 0.3;

    /// <summary>Where time costs only through a tariff, a delay mostly pushes work out of its cheap hours, so it is seldom tried.</summary>
    private const double GapsOnlyShareForPrices = 0.9;

    /// <summary>The cheap hours that are free are then mostly those that the move itself has freed.</summary>
    private const int MostMachinesForPrices = 2;

    /// <summary>
    /// The share of moves that run waiting steps just in time. The others find out whether an early place would be better.
    /// </summary>
    private const double JustInTimeShare = 0.9;

    /// <summary>The share of moves that misjudge the places a little on purpose.</summary>
    private const double NoiseShare = 0.3;

    /// <summary>The share of moves that look back the whole reach. The others stay near, and so change the order of neighbours.</summary>
    private const double FarShare = 0.8;

    /// <summary>
    /// One move in so many takes the rare way: it overlooks the tied steps' hours, or looks only from its former time on.
    /// </summary>
    private const int Rarely = 16;

    /// <summary>A random order finds most, so it comes up most often.</summary>
    private static readonly Ordering[] Orderings = [Ordering.Random, Ordering.Random, .. Enum.GetValues<Ordering>()];

    private readonly Instance instance = plan.Timetable.Instance;
    private readonly Shop shop = plan.Timetable.Shop;
    private long reach;

    private enum Ordering
    {
        Random,
        LargestFirst,
        DueFirst,
        LongestFirst,
        AsBefore,
    }

    /// <summary>A policy for one move. No one size of delay, price or noise suits every shop, so each is drawn from a wide range.</summary>
    /// <param name="temperature">The size of the differences in cost that hardly matter at present.</param>
    public InsertionPolicy DrawPolicy(double temperature)
    {
        var isForPrices = plan.Prices.PricesOnlyEnergyInTime;
        var typicalCost = plan.Prices.TimeValue * shop.MeanDuration;
        var policy = new InsertionPolicy
        {
            Lookahead = ReachDurations * shop.MeanDuration,
            Tolerance = rng.Fraction() < (isForPrices ? GapsOnlyShareForPrices : GapsOnlyShare)
                ? 0 : (long)Math.Ceiling(shop.MeanDuration * PowerOfTwo(-2, 3)),
            DelayPrice = plan.Prices.TimeValue * PowerOfTwo(-6, 1),
            Noise = rng.Fraction() < NoiseShare ? Math.Max(temperature, typicalCost * PowerOfTwo(-8, 2)) : 0,
            MostMachines = isForPrices ? MostMachinesForPrices : MostMachines,
            IsJustInTime = !plan.Prices.PricesStarts && rng.Fraction() < JustInTimeShare,
            MindsTiedHours = !rng.OneIn(Rarely),
            UnderloadShare = instance.Has(Rules.MinLoads) ? PowerOfTwo(-10, 0) : 0,
        };

        // In a calm replan a delay costs by the steps that it shifts, whatever their time is worth.
        return !plan.Prices.Goal.IsCalm ? policy : policy with
        {
            Tolerance = rng.Coin() ? 0 : policy.Tolerance,
            DelayPrice = plan.Prices.Goal.DeviationPrice * FormerPlan.CostOfMoving * PowerOfTwo(0, 6) / shop.MeanDuration,
        };
    }

    /// <summary>Inserts the segments. False as soon as the move has lost too many jobs.</summary>
    /// <param name="policy">What they may do to get a place.</param>
    /// <param name="from">The time from which to look; null to look near each segment's former time.</param>
    public bool Run(in InsertionPolicy policy, long? from)
    {
        Shuffle();
        foreach (var segment in removal.Segments)
        {
            var firsts = removal.FirstsOf(segment);
            if (!plan.Inserter.Insert(firsts, segment.Steps, policy with { From = from ?? DrawFrom(segment) }) && !Fail(firsts))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Notes that the jobs of these operations have found no place. False if that loses the move.</summary>
    public bool Fail(ReadOnlySpan<int> operations)
    {
        foreach (var operation in operations)
        {
            if (!absences.Fail(plan.LeaderOf(instance.Operations[operation].Job)))
            {
                return false;
            }
        }

        return true;
    }

    private double PowerOfTwo(double least, double most) => Math.Pow(2, least + ((most - least) * rng.Fraction()));

    /// <summary>
    /// Mostly some time before the former start. A time after it lets a job give way, and one close to it finds the best start where
    /// earliness is priced.
    /// </summary>
    public long DrawFrom(in Segment segment)
    {
        if (rng.OneIn(plan.Prices.PricesStarts ? 3 : Rarely))
        {
            var shift = rng.Between(0, (4 * shop.MeanDuration) >> rng.Below(6));
            return Math.Max(0, segment.FormerStart + (rng.Coin() ? shift : -shift));
        }

        return Math.Max(0, segment.FormerStart - rng.Between(reach / 2, reach * (1 + rng.Distance())));
    }

    /// <summary>Puts the segments into a random one of the orders, and draws how far back they look.</summary>
    public void Shuffle()
    {
        var ordering = rng.Pick(Orderings);
        reach = rng.Fraction() < FarShare ? ReachDurations * shop.MeanDuration : shop.MeanDuration;
        var segments = CollectionsMarshal.AsSpan(removal.Segments);
        foreach (ref var segment in segments)
        {
            var operation = instance.Operations[removal.FirstsOf(segment)[0]];
            var job = instance.Jobs[operation.Job];
            var key = ordering switch
            {
                Ordering.LargestFirst => -segment.Jobs * (double)operation.Size[0],
                Ordering.DueFirst => Math.Min(job.Due, job.Deadline) is var due and < Instance.Never ? due : 0,
                Ordering.LongestFirst => -operation.Shortest - shop.Tail[removal.FirstsOf(segment)[0]],
                Ordering.AsBefore => segment.FormerStart,
                _ => 0,
            };
            segment = segment with { Depth = shop.Links?.DepthOf(job.Last) ?? 0, Key = key + rng.Fraction() };
        }

        segments.Sort(static (one, other) => (one.Turn, one.Depth, one.Key).CompareTo((other.Turn, other.Depth, other.Key)));
    }
}
