using Kiln.Bounds;
using Kiln.Instances;

namespace Kiln.Explaining;

/// <summary>Finds the reasons for having no schedule that need no search. Each kind has its own <see cref="Validity"/>.</summary>
internal static class Infeasibility
{
    /// <summary>About a screenful. One more is looked for, to know whether the list is complete.</summary>
    private const int MostReasons = 20;

    /// <summary>Sentences in the problem's own names and units, each a proof by itself; empty if there is no such reason.</summary>
    public static string[] FindDirect(Instance instance)
    {
        var clauses = FirstFew(Misfits.Find(instance).Concat(PinFaults.Find(instance)));

        // Times mean nothing while an operation has no machine or a pin is not a valid batch.
        if (clauses.Length == 0 && instance.Operations.All(operation => operation.Machines.Length > 0))
        {
            clauses = FirstFew(MinLoadFaults.Find(instance).Concat(ForbiddenChangeFaults.Find(instance)).Concat(LinkFaults.Find(instance)));
            if (clauses.Length == 0)
            {
                clauses = TimingFaults(instance);
            }
        }

        return [.. clauses.Select((clause, index) => Naming.Sentence(index < MostReasons ? clause : "there are more reasons like these"))];
    }

    private static string[] FirstFew(IEnumerable<string> clauses) => [.. clauses.Take(MostReasons + 1)];

    /// <summary>The faults of the first kind that has any. The simplest to understand come first.</summary>
    private static string[] TimingFaults(Instance instance)
    {
        if (!instance.Has(Rules.Available | Rules.Staffed | Rules.Deadlines | Rules.Pins | Rules.JobNeeds | Rules.MachineNeeds))
        {
            // Nothing has a latest time, so only a setup that is forbidden or outlasts a waiting limit can stop a job.
            var setupsCanStop = instance.Has(Rules.Setups) && instance.Has(Rules.MaxWait | Rules.ForbiddenSetups);
            return setupsCanStop ? FirstFew(LoneJobFaults.Find(instance)) : [];
        }

        var relaxation = new Relaxation(instance);
        var latest = LatestEnds.Of(instance, relaxation.Times);
        var faults = FirstFew(TimeWindowFaults.Find(instance, relaxation.Times, latest));
        if (faults.Length == 0 && instance.Has(Rules.MaxWait | Rules.Setups))
        {
            faults = FirstFew(LoneJobFaults.Find(instance));
        }

        if (faults.Length == 0)
        {
            faults = FirstFew(Overloads.Find(relaxation, latest));
        }

        return faults.Length > 0 ? faults : FirstFew(ResourceFaults.Find(relaxation, latest));
    }
}
