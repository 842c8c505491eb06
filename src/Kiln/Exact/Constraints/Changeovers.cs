using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>The setups of <see cref="ConstraintModel"/> on one machine: listed ones, forbidden ones, and times to heat and cool.</summary>
internal sealed class Changeovers(ModelVariables variables, int index)
{
    private readonly CpModel model = variables.Model;
    private readonly MachineData machine = variables.Instance.Machines[index];
    private readonly CandidateBatch[] batches = variables.Batches[index];

    /// <summary>Whether the order of the machine's batches can matter to its setups.</summary>
    public static bool Matter(Instance instance, MachineData machine) => !machine.Setups.IsFree || Ramps(instance, machine);

    public static bool Ramps(Instance instance, MachineData machine) =>
        instance.Has(Rules.Ramps) && (machine.Heating > 0 || machine.Cooling > 0);

    /// <summary>The setup that a batch needs whatever comes before it.</summary>
    public long LeastSetup(CandidateBatch batch) => machine.Setups.LongestTime == 0 ? 0 : batches
        .Select(before => machine.Setups[ReferenceEquals(before, batch) ? machine.InitialFamily : Family(before), Family(batch)])
        .Min(setup => setup.IsForbidden ? machine.Setups.LongestTime : setup.Time);

    /// <summary>The batches that run form a circuit through node 0, the machine's initial state; the others loop on themselves.</summary>
    public void AddAll()
    {
        if (batches.Length == 0 || !Matter(variables.Instance, machine))
        {
            return;
        }

        var circuit = model.AddCircuit();
        var idle = variables.NewChoice();
        circuit.AddArc(0, 0, idle);
        foreach (var (to, batch) in batches.Index())
        {
            model.AddImplication(idle, batch.Runs.Not());
            circuit.AddArc(to + 1, to + 1, batch.Runs.Not());
            circuit.AddArc(to + 1, 0, variables.NewChoice());
            var arrivals = new List<(Changeover Setup, BoolVar Happens)>();
            if (!machine.Setups[machine.InitialFamily, Family(batch)].IsForbidden)
            {
                var opens = variables.NewChoice();
                circuit.AddArc(0, to + 1, opens);
                arrivals.AddRange(Arrivals(machine.InitialFamily, [(machine.InitialSetPoint, opens)], batch, opens));
            }

            foreach (var (from, before) in batches.Index().Where(entry => entry.Index != to))
            {
                if (machine.Setups[Family(before), Family(batch)].IsForbidden)
                {
                    continue;
                }

                var follows = variables.NewChoice();
                circuit.AddArc(from + 1, to + 1, follows);
                foreach (var (setup, happens) in Arrivals(Family(before), before.SetPoints, batch, follows))
                {
                    model.Add(batch.Span.Start >= before.Span.End + setup.Time).OnlyEnforceIf(happens);
                    arrivals.Add((setup, happens));
                }
            }

            foreach (var alike in arrivals.Where(arrival => arrival.Setup != default)
                .GroupBy(arrival => arrival.Setup, arrival => arrival.Happens))
            {
                var happens = variables.NewChoice();
                model.AddExactlyOne([happens.Not(), .. alike]);
                batch.Setups.Add((alike.Key, happens));
            }
        }
    }

    private int Family(CandidateBatch batch) => variables.Instance.Operations[batch.Leader].Family;

    /// <summary>The changeovers into a batch from one predecessor, of which the two set points pick one if it follows that.</summary>
    private List<(Changeover Setup, BoolVar Happens)> Arrivals(
        int family, List<(int SetPoint, BoolVar Holds)> setPoints, CandidateBatch batch, BoolVar follows)
    {
        if (!Ramps(variables.Instance, machine))
        {
            return [(machine.Setups[family, Family(batch)], follows)];
        }

        var cases = setPoints.SelectMany(_ => batch.SetPoints, (before, after) => (Before: before, After: after))
            .ToLookup(pair => machine.Changeover(family, pair.Before.SetPoint, Family(batch), pair.After.SetPoint));
        if (cases.Count == 1)
        {
            return [(cases.Single().Key, follows)];
        }

        var arrivals = new List<(Changeover Setup, BoolVar Happens)>();
        foreach (var pairs in cases)
        {
            var happens = variables.NewChoice();
            arrivals.Add((pairs.Key, happens));
            foreach (var (before, after) in pairs)
            {
                model.AddBoolOr([follows.Not(), before.Holds.Not(), after.Holds.Not(), happens]);
            }
        }

        model.AddExactlyOne([follows.Not(), .. arrivals.Select(arrival => arrival.Happens)]);
        return arrivals;
    }
}
