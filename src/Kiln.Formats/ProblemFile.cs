using Kiln.Formats.Benchmarks;
using Kiln.Formats.Files;
using Kiln.Formats.Json;

namespace Kiln.Formats;

/// <summary>Reads a problem in any of Kiln's formats.</summary>
public static class ProblemFile
{
    /// <summary>Reads a file, or a pipe to its end.</summary>
    /// <exception cref="InputException">It cannot be read, its format is unclear, or it is not a well-formed problem.</exception>
    public static LoadedProblem Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = TextFile.Read(path);
        if ((options?.Format ?? FormatDetector.ByExtension(path)) is { } known)
        {
            return Read(file, known);
        }

        var guess = FormatDetector.ByShape(file);
        try
        {
            return Read(file, guess);
        }
        catch (InputException exception) when (guess != ProblemFormat.Json)
        {
            var advice = $"its first lines look like the {guess.Name()} format; if it is another, name that with --format";
            throw new InputException([.. exception.Errors, new InputError(path, "", advice)]);
        }
    }

    private static LoadedProblem Read(TextFile file, ProblemFormat format)
    {
        if (format == ProblemFormat.Json)
        {
            return ProblemReader.Read(file);
        }

        try
        {
            return new LoadedProblem(ReadBenchmark(file, format), []);
        }
        catch (InvalidProblemException exception)
        {
            // The readers check each value on its line; what is left concerns the problem as a whole.
            throw new InputException([.. exception.Errors.Select(error => new InputError(file.Name, error.Path, error.Message))]);
        }
    }

    private static Problem ReadBenchmark(TextFile file, ProblemFormat format) => format switch
    {
        ProblemFormat.Ovens => OvensFormat.Read(new MiniZincData(file)),
        ProblemFormat.Furnaces => FurnacesFormat.Read(new Words(file)),
        ProblemFormat.Tardiness => OneOvenFormats.ReadTardiness(new Words(file)),
        ProblemFormat.Fab => FabFormat.Read(new Words(file)),
        ProblemFormat.Lateness => OneOvenFormats.ReadLateness(new Words(file)),
        ProblemFormat.Trindade => TrindadeFormat.Read(file),
        ProblemFormat.BinPacking => OneOvenFormats.ReadBinPacking(new Words(file)),
        ProblemFormat.JobShop => JobShopFormat.Read(new Words(file)),
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
    };
}
