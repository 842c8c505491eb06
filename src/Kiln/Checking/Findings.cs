using System.Collections.Immutable;

namespace Kiln.Checking;

/// <summary>Collects violations, and opens each sentence with who, where and when.</summary>
internal sealed class Findings(Phrasing phrasing)
{
    private const int JobsNamed = 4;
    private readonly List<Violation> violations = [];

    public static string Name(JobStep step) => $"job \"{step.Job}\" step {((decimal)step.Step).Text()}";

    public string At(decimal time) => phrasing.Instant(time);

    public string For(decimal length) => phrasing.Length(length);

    public string Place(Batch batch) => $"on \"{batch.Machine}\" at {At(batch.Start)}";

    /// <summary>The first few jobs, in brackets after a space; nothing if there are none.</summary>
    public static string Jobs(ImmutableArray<JobStep> members)
    {
        if (members.IsDefaultOrEmpty)
        {
            return "";
        }

        var named = string.Join(", ", members.Take(JobsNamed).Select(member => $"\"{member.Job}\""));
        var rest = members.Length > JobsNamed ? $" and {members.Length - JobsNamed} more" : "";
        return $" ({(members.Length == 1 ? "job" : "jobs")} {named}{rest})";
    }

    /// <summary>A fault of a whole batch.</summary>
    public void Add(ViolationKind kind, Batch batch, string fault) => Add(new Violation(
        kind,
        $"The batch {Place(batch)}{Jobs(batch.Operations)} {fault}.",
        batch.Operations.IsDefaultOrEmpty ? null : batch.Operations[0].Job,
        batch.Machine,
        batch.Start));

    /// <summary>A fault of one operation, in its batch if it has one.</summary>
    public void Add(ViolationKind kind, JobStep step, Batch? batch, string fault) => Add(new Violation(
        kind, $"J{Name(step)[1..]} {(batch is null ? "" : Place(batch) + " ")}{fault}.", step.Job, batch?.Machine, batch?.Start));

    public void Add(Violation violation) => violations.Add(violation);

    public ImmutableArray<Violation> ToImmutable() => [.. violations];
}
