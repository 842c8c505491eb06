using Kiln.Instances;

namespace Kiln.Solving;

/// <summary>All that a method works with: it reads the instance and the options, and reports to the incumbent until the deadline.</summary>
internal sealed record Run(Instance Instance, SolveOptions Options, Incumbent Incumbent, Deadline Deadline);
