using Kiln.Instances;
using Kiln.Running;
using Kiln.Search.Timetables;

namespace Kiln.Search;

/// <summary>
/// Tries to rid a plan of its last few late jobs by treating due times as deadlines. In a full shop a late job gets in only if others make
/// way for a while. Placed late, they would cost far more than any temperature allows; left out, they cost nothing until they are back.
/// In the same way it tries to clear a plan's last shift, where no small move could bring the end forward across a night.
/// </summary>
internal sealed class Punctuality(Run run, Budget budget, SearchKinds kinds, Rng rng)
{
    /// <summary>
    /// Where more than this share of the jobs is late, the shop is taken to be overloaded, and lateness has to be traded.
    /// </summary>
    private const double MostLateShare = 0.2;

    /// <summary>It gives up once this share of the budget has brought no job back.</summary>
    private const double Patience = 0.25;

    /// <summary>The most of the budget left that goes to making its best plan valid once the late jobs are back.</summary>
    private const double RepairShare = 0.4;

    /// <summary>The clock is read after this much work.</summary>
    private const long WorkPerWalk = 50_000;

    private static readonly Term[] LatenessTerms = [Term.TotalTardiness, Term.SquaredTardiness, Term.TardyJobs, Term.MaxTardiness];

    private readonly Instance instance = run.Instance;

    public static bool Suits(Instance instance) => instance.Levels[0].Terms.Any(LatenessTerms.Contains);

    /// <summary>Whether a level is the makespan of a shop with working hours, and only lateness ranks before it.</summary>
    public static bool SuitsMakespan(Instance instance, int level) => instance.Has(Rules.Available | Rules.Staffed)
        && instance.Levels[level].Terms.SequenceEqual([Term.Makespan])
        && instance.Levels.Take(level).All(earlier => earlier.Terms.All(LatenessTerms.Contains));

    /// <summary>Works until a plan is on time or this share of the budget is spent, and offers the best that it has.</summary>
    public void Seek(double end) => Meet(Targets(run.Incumbent.Plan!), level: 0, end);

    /// <summary>Looks for a plan that ends sooner and makes no job later, again and again until that fails or the share is spent.</summary>
    public void Shorten(int level, double end)
    {
        for (Plan? tried = null; tried != run.Incumbent.Plan && budget.Spent < end && run.Incumbent.BestSoFar.OpenLevel <= level;)
        {
            tried = run.Incumbent.Plan!;
            var ends = Completions(tried);
            var sooner = tried.Makespan - 1;
            var canBeMet = instance.Jobs.All(job => kinds.Shop.EarliestStart[job.Last] + instance.Operations[job.Last].Shortest <= sooner);
            if (canBeMet)
            {
                Meet([.. instance.Jobs.Zip(ends, (job, last) => level == 0 ? sooner : Math.Min(sooner, Math.Max(job.Due, last)))], level,
                    end);
            }
        }
    }

    /// <summary>Treats a time for each job as its deadline, and offers what comes of that under a level of the objective.</summary>
    private void Meet(long[] targets, int level, double end)
    {
        var start = run.Incumbent.Plan!;
        var late = CountLate(start, targets);
        if (budget.Spent >= end || late == 0 || late > Math.Max(1, MostLateShare * instance.Jobs.Length))
        {
            return;
        }

        var search = new TimetableSearch(kinds.Shop.WithDeadlines(targets), SearchGoal.ForValidity(instance), rng);
        search.Load(start.Batches);
        var fewest = search.Faults;
        var nearest = search.Placed();
        var improvedAt = budget.Spent;
        while (fewest > 0 && budget.Spent < Math.Min(end, improvedAt + Patience) && !IsOnTime(run.Incumbent.Plan!, ref start, targets))
        {
            Walk(search);
            if (search.Faults < fewest)
            {
                fewest = search.Faults;
                nearest = search.Placed();
                improvedAt = budget.Spent;
            }
        }

        var completion = kinds.CreateTimetable(SearchGoal.ForLevel(instance, level, run.Incumbent.BestSoFar));
        completion.Load(nearest);

        // The jobs that are still late may leave loads below a hard minimum, or miss deadlines of their own.
        var repairEnd = budget.Spent + (RepairShare * (1 - budget.Spent));
        while (completion.Faults > 0 && budget.Spent < repairEnd && !IsOnTime(run.Incumbent.Plan!, ref start, targets))
        {
            Walk(completion);
        }

        if (completion.TakeBest() is { } plan)
        {
            run.Incumbent.Offer(plan);
        }
    }

    private void Walk(TimetableSearch search)
    {
        var movesBefore = search.Moves;
        search.Walk(search.WarmTemperature, budget.MovesLeft, WorkPerWalk);
        budget.Moves += search.Moves - movesBefore;
    }

    /// <summary>Whether another thread has got there first. A plan that was looked at before is not looked at again.</summary>
    private bool IsOnTime(Plan plan, ref Plan seen, long[] targets)
    {
        var isNew = plan != seen;
        seen = plan;
        return isNew && CountLate(plan, targets) == 0;
    }

    /// <summary>Each job's due time. One that would be late even alone must only not get later than it is in this plan.</summary>
    private long[] Targets(Plan plan)
    {
        var ends = Completions(plan);
        var shop = kinds.Shop;
        return [.. instance.Jobs.Select((job, index) =>
        {
            var canBeOnTime = shop.EarliestStart[job.Last] + instance.Operations[job.Last].Shortest <= job.Due;
            return job.Weight == 0 ? Instance.Never : canBeOnTime ? job.Due : ends[index];
        })];
    }

    private int CountLate(Plan plan, long[] targets) => Completions(plan).Zip(targets).Count(job => job.First > job.Second);

    private long[] Completions(Plan plan)
    {
        var ends = new long[instance.Jobs.Length];
        foreach (var batch in plan.Batches)
        {
            foreach (var operation in batch.Operations)
            {
                ref var end = ref ends[instance.Operations[operation].Job];
                end = Math.Max(end, batch.End);
            }
        }

        return ends;
    }
}
