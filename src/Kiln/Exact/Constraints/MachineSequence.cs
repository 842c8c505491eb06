using Google.OrTools.Sat;
using Google.OrTools.Util;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The rules of <see cref="ConstraintModel"/> on one machine: no overlap, setups, windows and staffed hours.</summary>
internal sealed class MachineSequence(ModelVariables variables, int index)
{
    private readonly CpModel model = variables.Model;
    private readonly MachineData machine = variables.Instance.Machines[index];
    private readonly CandidateBatch[] batches = variables.Batches[index];

    public void AddAll()
    {
        BatchesDoNotOverlap();
        foreach (var batch in batches)
        {
            BatchLiesInAWindow(batch, LeastSetup(batch), batch.Runs);
            BatchStartsAndEndsStaffed(batch);
        }

        if (!machine.Setups.IsFree && batches.Length > 0)
        {
            SetupsPrecedeTheirBatches();
        }
    }

    private int Family(CandidateBatch batch) => variables.Instance.Operations[batch.Leader].Family;

    private long LeastSetup(CandidateBatch batch) => machine.Setups.LongestTime == 0 ? 0
        : batches.Min(before =>
            machine.Setups[ReferenceEquals(before, batch) ? machine.InitialFamily : Family(before), Family(batch)].Time);

    /// <summary>Each interval includes the setup that its batch needs whatever comes before it.</summary>
    private void BatchesDoNotOverlap() => model.AddNoOverlap([..
        from batch in batches
        let setup = LeastSetup(batch)
        select model.NewOptionalFixedSizeIntervalVar(batch.Start - setup, setup + batch.Duration, batch.Runs, "")]);

    private void BatchLiesInAWindow(CandidateBatch batch, long setup, ILiteral when)
    {
        if (machine.Available is not null || setup > 0)
        {
            StartsWithin(batch, machine.Windows, setup, -batch.Duration, when);
        }
    }

    private void BatchStartsAndEndsStaffed(CandidateBatch batch)
    {
        if (machine.Staffed is { } staffed)
        {
            StartsWithin(batch, staffed, 0, 0, batch.Runs);
            StartsWithin(batch, staffed, -batch.Duration, -batch.Duration, batch.Runs);
        }
    }

    /// <summary>The batch starts in one of the windows, after their two ends have been shifted.</summary>
    private void StartsWithin(CandidateBatch batch, Interval[] windows, long shiftFrom, long shiftTo, ILiteral when)
    {
        long[][] starts = [.. windows
            .Select(window => new[] { window.From + shiftFrom, Math.Min(window.To + shiftTo, variables.Horizon) })
            .Where(range => range[0] <= range[1])];
        if (starts.Length == 0)
        {
            model.AddBoolOr([when.Not()]);
            return;
        }

        using var domain = Domain.FromIntervals(starts);
        model.AddLinearExpressionInDomain(batch.Start, domain).OnlyEnforceIf(when);
    }

    /// <summary>The batches that run form a circuit through node 0, the machine's initial state; the others loop on themselves.</summary>
    private void SetupsPrecedeTheirBatches()
    {
        var circuit = model.AddCircuit();
        var idle = variables.NewChoice();
        circuit.AddArc(0, 0, idle);
        foreach (var (to, batch) in batches.Index())
        {
            model.AddImplication(idle, batch.Runs.Not());
            circuit.AddArc(to + 1, to + 1, batch.Runs.Not());
            circuit.AddArc(to + 1, 0, variables.NewChoice());
            var opens = variables.NewChoice();
            circuit.AddArc(0, to + 1, opens);
            List<(Changeover Setup, BoolVar Follows)> arrivals = [(machine.Setups[machine.InitialFamily, Family(batch)], opens)];
            foreach (var (from, before) in batches.Index().Where(entry => entry.Index != to))
            {
                var setup = machine.Setups[Family(before), Family(batch)];
                var follows = variables.NewChoice();
                circuit.AddArc(from + 1, to + 1, follows);
                model.Add(batch.Start >= before.Start + before.Duration + setup.Time).OnlyEnforceIf(follows);
                arrivals.Add((setup, follows));
            }

            foreach (var alike in arrivals.Where(arrival => arrival.Setup != default)
                .GroupBy(arrival => arrival.Setup, arrival => arrival.Follows))
            {
                var happens = variables.NewChoice();
                model.AddExactlyOne([happens.Not(), .. alike]);
                BatchLiesInAWindow(batch, alike.Key.Time, happens);
                variables.Changeovers.Add((index, alike.Key, happens));
            }
        }
    }
}
