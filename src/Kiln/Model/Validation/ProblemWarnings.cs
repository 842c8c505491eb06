using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>Finds what is allowed in a problem but is probably a slip, because it leaves a rule without effect.</summary>
internal static class ProblemWarnings
{
    private const int MostWarnings = 20;

    /// <summary>Each search for a near miss compares a name with many others; this many comparisons take a fraction of a second.</summary>
    private const int MostComparisons = 1_000_000;

    public static IEnumerable<ProblemError> Find(Problem problem) =>
        Find(problem.Machines, problem.Jobs, problem.Setups, isFromFile: problem.InputWarnings is not null);

    /// <summary>For a reader, which needs the warnings before it builds the problem that carries them.</summary>
    /// <param name="machines">The machines.</param>
    /// <param name="jobs">The jobs.</param>
    /// <param name="setups">The setups as they were written.</param>
    /// <param name="isFromFile">Whether <see cref="FamilyReach.Any"/> may stand for any family, as it does only in files.</param>
    public static IEnumerable<ProblemError> Find(
        ImmutableArray<Machine> machines, ImmutableArray<Job> jobs, ImmutableArray<Setup> setups, bool isFromFile)
    {
        var problem = new Parts(machines, jobs, setups);
        List<ProblemError> families = [.. Families(problem).Take(MostWarnings)];
        if (families.Count == 0 && !setups.IsEmpty && !jobs.IsEmpty)
        {
            // A misspelt family leaves a setup idle too, and is the better explanation.
            families.AddRange(new IdleSetups(setups, new FamilyReach(machines, jobs), isFromFile).Find().Take(MostWarnings));
        }

        return Groups(problem).Concat(families).Concat(Dimensions(problem)).Take(MostWarnings);
    }

    /// <summary>A slip in one machine's group leaves that machine idle.</summary>
    private static IEnumerable<ProblemError> Groups(Parts problem)
    {
        var groups = new Mentions();
        foreach (var (index, machine) in problem.Machines.Index())
        {
            groups.Note(machine.Group, new Place("machines", index), "group");
        }

        if (groups.Count < 2)
        {
            return [];
        }

        var used = Operations(problem).SelectMany(entry => entry.Operation.On).Select(placement => placement.Name).ToHashSet();
        return NearMisses(groups, used.Contains, [.. groups.Keys.Where(used.Contains)], "no operation names");
    }

    private static IEnumerable<ProblemError> Families(Parts problem)
    {
        if (problem.Setups.IsEmpty)
        {
            return [];
        }

        var inSetups = new Mentions();
        var inJobs = new Mentions();
        var initial = new Mentions();
        foreach (var (index, setup) in problem.Setups.Index())
        {
            inSetups.Note(setup.From, new Place("setups", index), "from");
            inSetups.Note(setup.To, new Place("setups", index), "to");
        }

        foreach (var (place, operation) in Operations(problem))
        {
            inJobs.Note(operation.Family, place, "family");
        }

        foreach (var (index, machine) in problem.Machines.Index())
        {
            initial.Note(machine.InitialFamily, new Place("machines", index), "initialFamily");
        }

        // A family that only a machine starts in is in use too: setups from it apply.
        return NearMisses(inSetups, name => inJobs.ContainsKey(name) || initial.ContainsKey(name), [.. inJobs.Keys], "no job has")
            .Concat(NearMisses(inJobs, inSetups.ContainsKey, [.. inSetups.Keys.Where(inJobs.ContainsKey)], "no setup names"))
            .Concat(NearMisses(
                initial, name => inSetups.ContainsKey(name) || inJobs.ContainsKey(name), [.. inSetups.Keys], "no setup names"));
    }

    private static IEnumerable<ProblemError> NearMisses(Mentions mentions, Func<string, bool> isKnown, string[] candidates, string lack) =>
        from mention in mentions.Where(mention => !isKnown(mention.Key)).Take(MostComparisons / (candidates.Length + 1))
        let meant = Suggestions.NearMiss(mention.Key, candidates)
        where meant is not null
        let kind = mention.Value.Key == "group" ? "group" : "family"
        select mention.Value.Warning($"{lack} the {kind} {mention.Key.Quoted()}; did you mean {meant.Quoted()}?");

    private static IEnumerable<ProblemError> Dimensions(Parts problem)
    {
        var limited = problem.Machines.SelectMany(machine => new[] { machine.Capacity, machine.MinLoad })
            .Concat(problem.Jobs.SelectMany(job => job.Operations, (_, operation) => operation.MinLoad))
            .OfType<Amount>().SelectMany(limit => limit.Dimensions).Select(pair => pair.Key).ToHashSet();
        var mentions = new Mentions();
        for (var index = 0; index < problem.Jobs.Length; index++)
        {
            var place = new Place("jobs", index);
            var job = problem.Jobs[index];
            Note(job.Size, place);
            for (var step = 0; step < job.Operations.Length; step++)
            {
                Note(job.Operations[step].Size, place.Inner("operations", step));
            }
        }

        return mentions.Where(mention => !limited.Contains(mention.Key))
            .Select(mention => mention.Value.Warning($"no capacity has the dimension {mention.Key.Quoted()}, so it limits nothing"));

        void Note(Amount? size, Place place)
        {
            foreach (var (name, _) in size is { IsBare: false } ? size.Dimensions : [])
            {
                mentions.Note(name, place, "size");
            }
        }
    }

    private static IEnumerable<(Place Place, Operation Operation)> Operations(Parts problem) => problem.Jobs.SelectMany((job, index) =>
        job.Operations.Select((operation, step) => (new Place("jobs", index, "operations", step), operation)));

    private sealed record Parts(ImmutableArray<Machine> Machines, ImmutableArray<Job> Jobs, ImmutableArray<Setup> Setups);

    private sealed record Mention(Place Place, string Key)
    {
        public ProblemError Warning(string message) => new(Place.Path(Key), message);
    }

    /// <summary>Where each name first appears.</summary>
    private sealed class Mentions : Dictionary<string, Mention>
    {
        public void Note(string? name, Place place, string key)
        {
            if (name is not null && !ContainsKey(name))
            {
                Add(name, new Mention(place, key));
            }
        }
    }
}
