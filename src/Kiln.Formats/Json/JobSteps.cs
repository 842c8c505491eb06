using System.Collections.Immutable;
using System.Text.Json;

namespace Kiln.Formats.Json;

/// <summary>The <c>operations</c> of a batch, pinned or scheduled.</summary>
internal static class JobSteps
{
    private static readonly Shape StepShape = new("an operation of a batch", ["job", "step"], []);

    public static ImmutableArray<JobStep> Read(JsonInput input, JsonElement list) => input.List(list, element =>
    {
        var fields = input.Fields(element, StepShape);
        return new JobStep(input.Name(fields["job"]) ?? "", input.Whole(fields["step"]) ?? 0);
    });

    public static void Write(JsonOutput output, ImmutableArray<JobStep> steps) => output.List(steps, step =>
    {
        output.Open('{');
        output.Key("job").Text(step.Job);
        output.Key("step").Number(step.Step);
        output.Close('}');
    });
}
