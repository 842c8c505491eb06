using Kiln.Instances;
using Kiln.Validation;

namespace Kiln.Planning;

/// <summary>Turns rates of heating and cooling into the model's times for each degree. <see cref="Ramp"/> explains the rounding.</summary>
internal sealed class Ramps(Timeline timeline, Findings findings)
{
    private const int Places = 3;

    private readonly Dictionary<decimal, ProblemError> rounded = [];

    /// <summary>One for each rate that was rounded.</summary>
    public IEnumerable<ProblemError> Warnings => rounded.Values;

    public decimal TimePerDegree(Ramp ramp, in Place machine, string key)
    {
        if (ramp.DegreesPerHour is not { } rate)
        {
            return timeline.Of(ramp.TimePerDegree);
        }

        if (Findings.Fault(rate, Sign.Positive) is { } fault)
        {
            findings.Add(machine, key, $"the degrees per hour {fault}");
            return 0;
        }

        var seconds = Decimals.Trim(TimeUnit.Hours.Seconds() / rate);
        if (seconds.Scale <= Places)
        {
            return timeline.Of(new Length(seconds, TimeUnit.Seconds));
        }

        var minutes = Math.Round(seconds / TimeUnit.Minutes.Seconds(), Places, MidpointRounding.ToPositiveInfinity);
        rounded.TryAdd(rate, new ProblemError(
            machine.Path(key),
            $"{rate.Text()} degrees an hour is rounded up to {minutes.Text()} min a degree, and the plan and any proof refer to that"));
        return timeline.Of(new Length(minutes, TimeUnit.Minutes));
    }
}
