using Google.OrTools.Sat;
using Kiln.Instances;

namespace Kiln.Exact.Constraints;

/// <summary>
/// The batch that an operation would lead on a machine. No member has a longer fixed time than the leader, so the others add only the
/// time of their pieces.
/// </summary>
/// <param name="Machine">The machine.</param>
/// <param name="Leader">The operation that leads it.</param>
/// <param name="Duration">The leader's duration there, which is the batch's least work.</param>
/// <param name="Start">The leader's start.</param>
/// <param name="End">The leader's end.</param>
/// <param name="Runs">Whether the batch is in the plan.</param>
internal sealed record CandidateBatch(int Machine, int Leader, long Duration, IntVar Start, IntVar End, BoolVar Runs)
{
    /// <summary>The other operations that it could hold.</summary>
    public List<(int Operation, BoolVar Joins)> Followers { get; } = [];

    /// <summary>The leader and the followers, each with whether it is in the batch.</summary>
    public IEnumerable<(int Operation, BoolVar IsIn)> Members => Followers.Prepend((Leader, Runs));

    /// <summary>When it runs by its machine's clock. <see cref="BatchLengths"/> sets this where its length is not fixed.</summary>
    public ClockSpan Span { get; set; } = new(Start, LinearExpr.Constant(Duration), Start + Duration);

    /// <summary>Whether it always ends <see cref="Duration"/> after its start.</summary>
    public bool IsRigid { get; set; } = true;

    /// <summary>How long it is worked on: a constant or one variable.</summary>
    public LinearExpr Work { get; set; } = LinearExpr.Constant(Duration);

    /// <summary>An upper limit on <see cref="Work"/>.</summary>
    public long MostWork { get; set; } = Duration;

    /// <summary>The set points that it could have, of which one holds if it runs. <see cref="SetPoints"/> lists them.</summary>
    public List<(int SetPoint, BoolVar Holds)> SetPoints { get; } = [];

    /// <summary>The changeovers that may precede it, but for the free one. <see cref="Changeovers"/> lists them.</summary>
    public List<(Changeover Setup, BoolVar Happens)> Setups { get; } = [];

    public LinearExpr SetupTime => LinearExpr.WeightedSum(Setups.Select(setup => setup.Happens), Setups.Select(setup => setup.Setup.Time));
}

/// <summary>
/// A stretch on a machine's clock, which counts open time if the machine pauses and is the plain time otherwise. Each part has one
/// variable at most, as CP-SAT's intervals demand.
/// </summary>
internal sealed record ClockSpan(LinearExpr Start, LinearExpr Length, LinearExpr End);
