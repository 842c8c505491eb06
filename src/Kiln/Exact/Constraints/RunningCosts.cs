using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The running cost in <see cref="ConstraintModel"/>: each batch's load cost, and its energy at the tariff's prices.</summary>
internal sealed class RunningCosts(ModelVariables variables)
{
    private readonly CpModel model = variables.Model;
    private readonly Instance instance = variables.Instance;

    public LinearExpr Total()
    {
        var sum = LinearExpr.NewBuilder();
        foreach (var (machine, batches) in instance.Machines.Zip(variables.Batches))
        {
            var tariff = ByClockOf(machine);
            foreach (var batch in batches)
            {
                sum.AddTerm(batch.Runs, machine.LoadCost);
                if (machine.Power != 0)
                {
                    var priceOfWork = tariff.Prices is [var price]
                        ? price * BatchLengths.WorkDone(instance, batch)
                        : PriceOfWork(batch, tariff);
                    sum.AddTerm(priceOfWork, machine.Power);
                }
            }
        }

        return sum;
    }

    /// <summary>The tariff by the machine's clock, on which a batch's work is one stretch even if it pauses.</summary>
    private Tariff ByClockOf(MachineData machine)
    {
        // Of the prices that begin during one pause, the last is in force when the work goes on.
        var prices = new SortedDictionary<long, long>();
        foreach (var (start, price) in instance.Tariff.Starts.Zip(instance.Tariff.Prices).Where(step => step.First <= variables.Horizon))
        {
            prices[machine.OpenTime?.Until(start) ?? start] = price;
        }

        return new Tariff([.. prices.Keys], [.. prices.Values]);
    }

    /// <summary>The sum of price × time over a batch's work; 0 if it does not run.</summary>
    private IntVar PriceOfWork(CandidateBatch batch, Tariff tariff)
    {
        var start = batch.Span.Start;
        if (batch.MostWork == batch.Duration)
        {
            var bends = tariff.Starts.Concat(tariff.Starts.Select(time => time - batch.Duration));
            return Piecewise(start, time => tariff.Between(time, time + batch.Duration), bends, batch.Runs);
        }

        var untilStart = Piecewise(start, time => tariff.Between(0, time), tariff.Starts, batch.Runs);
        var untilDone = Piecewise(start + batch.Work, time => tariff.Between(0, time), tariff.Starts, batch.Runs);

        // The difference alone says little until both times are fixed.
        var cheapest = tariff.Prices.Min();
        var sum = model.NewIntVar(Math.Min(0, cheapest) * batch.MostWork, Math.Max(0, tariff.Prices.Max()) * batch.MostWork, "");
        model.Add(sum == untilDone - untilStart);
        model.Add(sum >= cheapest * BatchLengths.WorkDone(instance, batch));
        return sum;
    }

    /// <summary>The value of a function of a time within the horizon, which is linear between its bends; 0 unless it applies.</summary>
    private IntVar Piecewise(LinearExpr time, Func<long, Int128> function, IEnumerable<long> bends, BoolVar applies)
    {
        long[] starts = [.. bends.Append(0).Where(bend => bend >= 0 && bend <= variables.Horizon).Distinct().Order()];
        long[] ends = [.. starts.Skip(1).Select(next => next - 1), variables.Horizon];
        long[] extremes = [0, .. starts.Concat(ends).Select(each => (long)function(each))];
        var value = model.NewIntVar(extremes.Min(), extremes.Max(), "");
        model.Add(value == 0).OnlyEnforceIf(applies.Not());

        List<ILiteral> pieces = [applies.Not()];
        foreach (var (from, to) in starts.Zip(ends))
        {
            var inside = variables.NewChoice();
            var first = (long)function(from);
            var slope = (long)function(from + 1) - first;
            model.AddLinearConstraint(time, from, to).OnlyEnforceIf(inside);
            model.Add(value == first + (slope * (time - from))).OnlyEnforceIf(inside);
            pieces.Add(inside);
        }

        model.AddExactlyOne(pieces);
        return value;
    }
}
