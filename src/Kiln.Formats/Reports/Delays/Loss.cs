namespace Kiln.Formats.Reports.Delays;

/// <summary>Time that one step lost to one cause.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Time">0 or more.</param>
/// <param name="Subject">The resource, the linked order or the linked step that it waited for, if the cause has one.</param>
internal readonly record struct Loss(Cause Cause, decimal Time, string? Subject = null);
