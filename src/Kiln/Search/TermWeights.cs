using System.Runtime.CompilerServices;
using Kiln.Instances;

namespace Kiln.Search;

/// <summary>A weight for each term, in doubles, and the costs that follow from them.</summary>
internal sealed class TermWeights
{
    /// <summary>Where no term depends on time, a batch is taken to be worth the time of so many jobs for its duration.</summary>
    private const double JobsWorthABatch = 10;

    private readonly double[] weights;

    public TermWeights(Instance instance, Func<Term, double> weight)
    {
        weights = [.. Terms.All.Select(weight)];
        var hasDue = instance.Jobs.Any(job => job.HasDue);
        Makespan = weight(Term.Makespan);
        MaxLateness = hasDue ? weight(Term.MaxLateness) : 0;
        MaxTardiness = hasDue ? weight(Term.MaxTardiness) : 0;
        Completion = weight(Term.TotalCompletion);
        Tardiness = weight(Term.TotalTardiness);
        SquaredTardiness = weight(Term.SquaredTardiness);
        TardyJob = weight(Term.TardyJobs);
        Earliness = weight(Term.SquaredEarliness);
        Batch = weight(Term.BatchCount);
        BusyTime = weight(Term.BusyTime);
        SetupTime = weight(Term.SetupTime);
        SetupCost = weight(Term.SetupCost);
        RunningCost = weight(Term.RunningCost);
        Underload = weight(Term.Underload);
        OfMaxima = Makespan + MaxLateness + MaxTardiness;
        PricesLateJobs = hasDue && Tardiness + SquaredTardiness + TardyJob > 0;
    }

    public double Makespan { get; }

    public double MaxLateness { get; }

    public double MaxTardiness { get; }

    public double Completion { get; }

    public double Tardiness { get; }

    public double SquaredTardiness { get; }

    public double TardyJob { get; }

    public double Earliness { get; }

    public double Batch { get; }

    public double BusyTime { get; }

    public double SetupTime { get; }

    public double SetupCost { get; }

    public double RunningCost { get; }

    public double Underload { get; }

    /// <summary>The weights of the terms that take a maximum, together.</summary>
    public double OfMaxima { get; }

    /// <summary>Whether some sum over the jobs depends on their due times.</summary>
    public bool PricesLateJobs { get; }

    /// <summary>Whether some term depends on when the jobs start or are complete.</summary>
    public bool PricesTime => PricesLateJobs || Completion + OfMaxima + Earliness > 0;

    /// <summary>The cost of a value for each term, indexed by <see cref="Term"/>.</summary>
    public double CostOf(Int128[] terms) => weights.Zip(terms, (weight, value) => weight * (double)value).Sum();

    public double OfBatch(long duration) => Batch + (BusyTime * duration);

    /// <summary>Roughly what a batch costs on an average machine at an average price.</summary>
    public double OfTypicalBatch(Instance instance, long duration)
    {
        var energy = duration * instance.Tariff.Prices.Average(price => Math.Abs((double)price));
        return OfBatch(duration) + (RunningCost * instance.Machines.Average(machine => machine.LoadCost + (machine.Power * energy)));
    }

    public double OfSetup(Changeover setup) => (SetupTime * setup.Time) + (SetupCost * setup.Cost);

    public double OfBeginning(JobData job, long start)
    {
        double early = Math.Max(0, job.DesiredStart - start);
        return Earliness * job.EarlinessWeight * early * early;
    }

    public double OfCompletion(JobData job, long end) => job.Weight * ((Completion * end) + OfLateness(end - job.Due));

    /// <summary>For a job of weight 1. It is written without a branch, since whether a job is late is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfLateness(long lateness)
    {
        var late = double.MaxNative(0, lateness);
        return (TardyJob * double.MinNative(1, late)) + (late * (Tardiness + (late * SquaredTardiness)));
    }

    public double OfMaximaAt(long makespan, long lateness) =>
        (Makespan * makespan) + (MaxLateness * lateness) + (MaxTardiness * Math.Max(0, lateness));

    /// <summary>Roughly what a tick of one job's time is worth, for a job that is a little late. Above 0.</summary>
    public double TimeValue(Instance instance)
    {
        var duration = instance.MeanDuration;
        var perWeight = Completion + Tardiness + (2 * duration * SquaredTardiness) + (TardyJob / duration);
        var value = (perWeight * instance.Jobs.Average(job => (double)job.Weight)) + OfMaxima + (duration * Earliness);
        if (value > 0)
        {
            return value;
        }

        var dearestSetup =
            instance.Machines.Max(machine => OfSetup(new Changeover(machine.Setups.LongestTime, machine.Setups.HighestCost)));
        return Math.Max(1, OfTypicalBatch(instance, (long)duration) + dearestSetup) / duration / JobsWorthABatch;
    }
}
