using System.Collections.Immutable;

namespace Kiln.Validation;

/// <summary>
/// Finds setups that can never apply. A plant's standing changeover table also lists families that no order has this week, and pairs that
/// never meet; those are no slips.
/// </summary>
internal sealed class IdleSetups(ImmutableArray<Setup> setups, FamilyReach reach, bool isFromFile)
{
    /// <summary>Each setup is held against each of its machines; this many comparisons take a fraction of a second.</summary>
    private const int MostComparisons = 1_000_000;

    private static readonly string[] WordsForAny = ["any", "all", "other", "others", "any other", "every", "else", "default"];

    public IEnumerable<ProblemError> Find()
    {
        Entry[] entries = [.. setups.Select((setup, index) => new Entry(index, setup)).Where(entry => entry.Matters)];
        if (entries is not [var first, ..])
        {
            return [];
        }

        if (reach.InUse.Count == 0)
        {
            return [first.Warning("", "no setup can ever apply, because no job has a family (a recipe)")];
        }

        if (entries.SelectMany(FalseWildcards).DistinctBy(warning => warning.Message).ToArray() is [_, ..] patterns)
        {
            return patterns;
        }

        if (!setups.Any(setup => IsKnown(setup.From) || IsKnown(setup.To)))
        {
            var example = reach.InUse.First().Quoted();
            return [first.Warning("", $"no setup can ever apply, because none names a family that a job has, such as {example}")];
        }

        return entries.GroupBy(entry => entry.Setup.On).Select(table => OfTable(table.Key, [.. table])).OfType<ProblemError>();
    }

    /// <summary>Whether it lists most pairs of its families, as a from/to table does whether or not they can meet.</summary>
    private static bool IsGeneral(Entry[] table)
    {
        var families = table.SelectMany(entry => new[] { entry.Setup.From, entry.Setup.To }).Distinct().LongCount();
        return 2L * table.Length > families * (families - 1);
    }

    private bool IsWildcard(string name) => isFromFile && name == FamilyReach.Any && !reach.IsAnyAFamily;

    private bool IsKnown(string name) => IsWildcard(name) || reach.InUse.Contains(name);

    private bool CanApply(Setup setup, MachineFamilies machine) =>
        (IsWildcard(setup.From) || machine.CanLeave(setup.From)) && (IsWildcard(setup.To) || machine.Runs(setup.To));

    /// <summary>Names such as "any" or "T*", which were meant to match many families and match none.</summary>
    private IEnumerable<ProblemError> FalseWildcards(Entry entry)
    {
        foreach (var (key, name) in new[] { ("from", entry.Setup.From), ("to", entry.Setup.To) })
        {
            var looksLikeOne = name.Contains(FamilyReach.Any, StringComparison.Ordinal)
                || WordsForAny.Contains(name.Trim('(', ')', '<', '>'), StringComparer.OrdinalIgnoreCase);
            if (looksLikeOne && !IsKnown(name) && !reach.MachinesOf(entry.Setup.On).Any(machine => machine.Initial == name))
            {
                var advice = isFromFile ? "for any other family, write * alone" : "list each pair of families";
                yield return entry.Warning(key, $"no job has the family {name.Quoted()}, so its setups can never apply; {advice}");
            }
        }
    }

    /// <summary>At most one warning about the setups that name the same machines.</summary>
    private ProblemError? OfTable(string? on, Entry[] table)
    {
        var machines = reach.MachinesOf(on);
        var hasFamilies = machines.Any(machine => machine.Named.Any());
        if (on is not null && !hasFamilies && machines.Any(machine => machine.Runs(null)))
        {
            return table[0].Warning("", $"the setups on {on.Quoted()} can never apply, because none of the work there has a family");
        }

        var canApply = table.Where(entry => IsKnown(entry.Setup.From) && IsKnown(entry.Setup.To))
            .Take(MostComparisons / (machines.Length + 1))
            .ToLookup(entry => machines.Any(machine => CanApply(entry.Setup, machine)));
        if (canApply[false].ToArray() is [var idle, .. var others] && !(canApply[true].Any() && IsGeneral(table)))
        {
            var cause = on is null ? "no machine runs both" : $"{on.Quoted()} does not run both";
            var rest = others.Length == 0 ? "" : $"; the same holds for {others.Length} more";
            return idle.Warning(
                "", $"the setup from {idle.Setup.From.Quoted()} to {idle.Setup.To.Quoted()} can never apply, because {cause}{rest}");
        }

        var wildcard = table.FirstOrDefault(entry => IsWildcard(entry.Setup.From) || IsWildcard(entry.Setup.To));
        return wildcard is not null && machines.Any(machine => machine.Runs(null) && machine.Named.Any())
            ? wildcard.Warning("", "* does not cover work without a family, so no setup comes before or after such work; give it a family")
            : null;
    }

    private sealed record Entry(int Index, Setup Setup)
    {
        public bool Matters => Setup.Time > 0 || Setup.Cost > 0 || Setup.Forbidden;

        public ProblemError Warning(string key, string message) => new(new Place("setups", Index).Path(key), message);
    }
}
