namespace Kiln.Planning.Replanning;

/// <summary>What a load leaves its machine set up for, or needs it to be set up for. The default needs and causes no setup.</summary>
internal readonly record struct MachineState(string? Family, decimal? SetPoint);
