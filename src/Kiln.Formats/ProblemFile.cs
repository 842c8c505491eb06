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
        try
        {
            return format switch
            {
                ProblemFormat.Json => ProblemReader.Read(file),
                ProblemFormat.Ovens => new LoadedProblem(OvensFormat.Read(new MiniZincData(file)), []),
                ProblemFormat.Furnaces => ReadWords(file, FurnacesFormat.Read),
                ProblemFormat.Tardiness => ReadWords(file, OneOvenFormats.ReadTardiness),
                ProblemFormat.Fab => ReadWords(file, FabFormat.Read),
                ProblemFormat.Lateness => ReadWords(file, OneOvenFormats.ReadLateness),
                ProblemFormat.Trindade => new LoadedProblem(TrindadeFormat.Read(file), []),
                ProblemFormat.BinPacking => ReadWords(file, OneOvenFormats.ReadBinPacking),
                ProblemFormat.JobShop => ReadWords(file, JobShopFormat.Read),
                _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
            };
        }
        catch (InvalidProblemException exception)
        {
            // The readers check each value on its line; what is left concerns the problem as a whole.
            throw new InputException([.. exception.Errors.Select(error => new InputError(file.Name, error.Path, error.Message))]);
        }
    }

    private static LoadedProblem ReadWords(TextFile file, Func<Words, Problem> read)
    {
        var words = new Words(file);
        var problem = read(words);
        return new LoadedProblem(problem, [.. words.Notes]);
    }
}
