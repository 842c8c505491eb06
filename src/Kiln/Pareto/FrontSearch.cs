using System.Collections.Concurrent;
using Kiln.Bounds;
using Kiln.Explaining;
using Kiln.Instances;
using Kiln.Running;
using Kiln.Solving;

namespace Kiln.Pareto;

/// <summary>
/// Fills the archive by local search: first towards the two ends of the front, then into its widest gaps, under the weights that make
/// a gap's two sides equal or under a limit that cuts one side off.
/// </summary>
/// <param name="archive">Supplies the plans to start from, and takes every plan that a round reports.</param>
/// <param name="first">The first term.</param>
/// <param name="second">The second term.</param>
internal sealed class FrontSearch(Archive archive, Term first, Term second)
{
    /// <summary>How many times as long as other rounds those for the two ends are.</summary>
    private const int EndRoundLength = 4;

    private const int Ends = 2;

    /// <summary>Each visit divides a gap's area by this, as if it had been halved both ways, so that empty gaps are given up.</summary>
    private const double DiscountPerVisit = 4;

    private readonly ConcurrentDictionary<(Int128 Left, Int128 Right), int> visits = new();
    private readonly Int128?[] lowerBounds = new Int128?[Ends];
    private readonly Lock gate = new();

    /// <summary>Seconds before the time limit that must be left unused.</summary>
    public Func<double> Reserve { get; init; } = () => 0;

    /// <summary>Whether one plan meets the lower bounds of both terms, and so is the whole front.</summary>
    public bool HasIdeal
    {
        get
        {
            lock (gate)
            {
                return archive.Plans is [var only] && only.Costs[0] == lowerBounds[0] && only.Costs[1] == lowerBounds[1];
            }
        }
    }

    /// <summary>One thread's work: both ends, then that many further rounds. The run's levels are the two terms.</summary>
    public void Search(Run run, int thread, int gapRounds)
    {
        var lengthLeft = (Ends * EndRoundLength) + gapRounds;
        for (var round = 0; round < Ends + gapRounds && !run.TimeLimit.HasPassed && !HasIdeal; round++)
        {
            var length = round < Ends ? EndRoundLength : 1;
            var seconds = Math.Min(Run.MostSecondsToShare, run.TimeLimit.SecondsLeft - Reserve()) * length / lengthLeft;
            lengthLeft -= length;

            // The primes only keep the seeds of different runs, threads and rounds apart.
            var seed = unchecked((run.Options.Seed * 1_000_003) + (thread * 1009) + round);
            var part = run with { Options = run.Options with { Threads = 1, Seed = seed }, TimeLimit = run.TimeLimit.Within(seconds) };
            if (round < Ends || !SearchGap(part))
            {
                SearchEnd(part, (round + thread) % Ends);
            }
        }
    }

    /// <summary>To three digits, which keeps the costs small.</summary>
    private static decimal Weight(double ratio)
    {
        var weight = Math.Clamp(ratio, 1, (double)Limits.Magnitude);
        var place = (decimal)Math.Pow(10, Math.Floor(Math.Log10(weight)) - 2);
        return Math.Round((decimal)weight / place) * place;
    }

    /// <summary>A limit on a largest completion or lateness is a deadline for each job, a rule that the search knows.</summary>
    private static Problem? Limited(Problem problem, Term term, decimal most, Term other)
    {
        Job Limit(Job job) => (term == Term.Makespan ? most : job.Due + most) is { } latest && !(job.Deadline <= latest)
            ? job with { Deadline = latest }
            : job;

        var objective = Objective.Minimize(other).Then(term);
        return term is Term.Makespan or Term.MaxTardiness or Term.MaxLateness
            ? new Problem(problem.Parts with { Jobs = [.. problem.Jobs.Select(Limit)], Objective = objective })
            : null;
    }

    private void SearchEnd(Run run, int end)
    {
        var instance = end == 0 ? run.Instance : run.Instance.Problem.WithObjective(Objective.Minimize(second).Then(first)).Instance;
        var best = Round(run, instance, end == 0 ? archive.Plans.FirstOrDefault() : archive.Plans.LastOrDefault());
        run.Incumbent.ExplainFailure(best.Reasons);
        lock (gate)
        {
            lowerBounds[end] = Int128.Max(lowerBounds[end] ?? Int128.MinValue, best.Bounds[0]);
        }
    }

    /// <summary>False if there is no gap, or none that can be put to the search.</summary>
    private bool SearchGap(Run run)
    {
        var gaps = archive.Plans is var plans ? plans.Zip(plans.Skip(1)).ToArray() : [];
        if (gaps.Length == 0)
        {
            return false;
        }

        var (left, right) = gaps.MaxBy(gap => Promise(gap.First, gap.Second));
        var visit = visits.AddOrUpdate(Key(left, right), 1, (_, count) => count + 1);
        try
        {
            var (problem, start) = Aim(run.Instance, left, right, visit);
            if (problem.Instance.Tick == run.Instance.Tick)
            {
                Round(run, problem.Instance, start);
                return true;
            }
        }
        catch (InvalidProblemException)
        {
            // The weights or the deadlines would take the problem's numbers out of range.
        }

        return false;

        double Promise(Plan left, Plan right)
        {
            var area = (double)(right.Costs[0] - left.Costs[0]) * (double)(left.Costs[1] - right.Costs[1]);
            return area / Math.Pow(DiscountPerVisit, visits.GetValueOrDefault(Key(left, right)));
        }

        static (Int128, Int128) Key(Plan left, Plan right) => (left.Costs[0], right.Costs[0]);
    }

    /// <summary>A gap's first visit, and every third after it, is by weights. The others cut off its right or its left side.</summary>
    private (Problem Problem, Plan Start) Aim(Instance instance, Plan left, Plan right, int visit)
    {
        var problem = instance.Problem;
        var across = instance.Levels[0];
        var down = instance.Levels[1];
        if (visit % 3 == 2 && Limited(problem, first, across.ToValue(right.Costs[0] - 1), second) is { } narrower)
        {
            return (narrower, left);
        }

        if (visit % 3 != 1 && Limited(problem, second, down.ToValue(left.Costs[1] - 1), first) is { } lower)
        {
            return (lower, right);
        }

        var slope = (double)down.ToValue(left.Costs[1] - right.Costs[1]) / (double)across.ToValue(right.Costs[0] - left.Costs[0]);
        var weighted = Objective.Minimize(new WeightedTerm(first, Weight(slope)), new WeightedTerm(second, Weight(1 / slope)));
        return (problem.WithObjective(weighted), visit % 2 == 0 ? left : right);
    }

    /// <summary>Searches an instance with the run's ticks, whose plans are all valid for the run's, from a plan valid for both.</summary>
    private BestSoFar Round(Run run, Instance instance, Plan? start)
    {
        using var stop = new StopSignal(run.TimeLimit.Token);
        var incumbent = new Incumbent(instance, best =>
        {
            archive.Offer(best.Plan is { } plan ? new Plan(run.Instance, plan.Batches) : null);
            if (best.IsSettled)
            {
                stop.Raise();
            }
        });
        var timeLimit = new TimeLimit(run.TimeLimit.SecondsLeft, stop.Token);
        var round = run with { Instance = instance, Incumbent = incumbent, TimeLimit = timeLimit };
        LowerBounds.Raise(round);
        if (start is not null)
        {
            incumbent.Offer(new Plan(instance, start.Batches));
        }

        new SearchOnly().Solve(round);
        return NearMissFaults.AddTo(incumbent.Close(), instance, incumbent.Nearest);
    }
}
