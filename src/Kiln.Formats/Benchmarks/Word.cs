using Kiln.Instances;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>One word of a benchmark file, which knows where it stands and what it should be.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Line">Its line.</param>
/// <param name="Text">The word.</param>
/// <param name="What">What messages call it, such as "a job's size".</param>
internal readonly record struct Word(string File, int Line, ReadOnlyMemory<char> Text, string What)
{
    public InputException Error(string message) => new(File, $"line {Line}", message);

    public InputException Unexpected() => Error($"expected {What}, but found {Text.ToString().Quoted()}");

    public decimal Number(Sign sign = Sign.NotNegative)
    {
        var value = ExactNumber.Parse(Text.Span) ?? throw Unexpected();
        return Findings.Fault(value, sign) is { } fault ? throw Error($"{What} {fault}") : value;
    }

    public int Whole(int least, int most)
    {
        var value = ExactNumber.Parse(Text.Span) ?? throw Unexpected();
        return decimal.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Error($"{What} must be a whole number from {least} to {most}, not {value.Text()}");
    }
}
