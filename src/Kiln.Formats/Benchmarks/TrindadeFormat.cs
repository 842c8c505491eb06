using Kiln.Formats.Files;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Benchmarks;

/// <summary>Trindade's pairs of files, like <c>20B/500/size_p1s1_1.txt</c> and <c>processing_p1s1_1.txt</c>; 20 is the capacity.</summary>
internal static class TrindadeFormat
{
    private const string Sizes = "size";
    private const string Durations = "processing";

    /// <param name="file">Either file of the pair.</param>
    public static Problem Read(TextFile file)
    {
        var name = Path.GetFileName(file.Name);
        var holdsSizes = name.StartsWith(Sizes, StringComparison.Ordinal);
        if (!holdsSizes && !name.StartsWith(Durations, StringComparison.Ordinal))
        {
            throw new InputException(file.Name, "", $"this format needs two files side by side, named {Sizes}... and {Durations}...");
        }

        var capacity = Capacity(file.Name);
        var partnerName = holdsSizes ? Durations + name[Sizes.Length..] : Sizes + name[Durations.Length..];
        var partner = TextFile.Read(Path.Join(Path.GetDirectoryName(file.Name), partnerName));
        var sizes = Values(holdsSizes ? file : partner, "a job's size", Sign.NotNegative);
        var durations = Values(holdsSizes ? partner : file, "a job's duration", Sign.Positive);
        var jobs = sizes.Zip(durations).Select((job, index) => OneOvenFormats.Job(index, duration: job.Second, size: job.First));
        return sizes.Count == durations.Count
            ? OneOvenFormats.Problem(capacity, [.. jobs], Term.Makespan)
            : throw new InputException(file.Name, "", $"with {partnerName} it gives {sizes.Count} sizes but {durations.Count} durations");
    }

    /// <summary>Where the other file of the pair would be, if this is named like a file of durations in this format.</summary>
    public static string? SizesBeside(string path) =>
        Path.GetFileName(path) is var name && name.StartsWith(Durations, StringComparison.Ordinal)
        && FormatDetector.ByExtension(path) is null
            ? path[..^name.Length] + Sizes + name[Durations.Length..]
            : null;

    private static decimal Capacity(string path) =>
        new FileInfo(path).Directory?.Parent?.Name is [.. var digits, 'B'] && ExactNumber.Parse(digits) is > 0 and { } capacity
            ? capacity
            : throw new InputException(path, "", "this format takes the capacity from the folder two levels up, as in 20B/500/size_1.txt");

    private static List<decimal> Values(TextFile file, string what, Sign sign)
    {
        var (words, values) = (new Words(file), new List<decimal>());
        while (!words.AtEnd)
        {
            var (word, label) = (words.Next(what), $"{values.Count + 1}:");
            values.Add(word.Text.Span.StartsWith(label)
                ? (word with { Text = word.Text[label.Length..] }).Number(sign)
                : throw (word with { What = $"\"{label}\" and {what}" }).Unexpected());
        }

        return values;
    }
}
