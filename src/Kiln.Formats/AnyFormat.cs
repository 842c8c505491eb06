using Kiln.Formats.Benchmarks;
using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Formats.Tables;

namespace Kiln.Formats;

/// <summary>Hands a file's contents to the reader of its format.</summary>
internal static class AnyFormat
{
    public static LoadedProblem Read(string path, ReadOnlyMemory<byte> bytes, ReadOptions options, bool isOnDisk = true)
    {
        var format = options.Format ?? FormatDetector.ByExtension(path);
        var hasSheetOptions = options != new ReadOptions { Format = options.Format };
        if (format is ProblemFormat.Csv or ProblemFormat.Workbook
            || (format is null && (hasSheetOptions || WorkbookPackage.Begins(bytes.Span))))
        {
            return TableFiles.Read(path, [(path, bytes)], options);
        }

        var file = hasSheetOptions
            ? throw new InputException(path, "", "this is no spreadsheet, so options such as --machines and --plan-start do not apply")
            : TextFile.Decode(path, bytes);
        if (!isOnDisk && (format ?? FormatDetector.ByShape(file)) == ProblemFormat.Trindade)
        {
            throw new InputException(path, "", "this format needs a second file beside it; convert the pair to JSON first");
        }

        if (format is { } known)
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
        if (words.Warnings.Count > 0)
        {
            problem = new(problem.Machines, problem.Jobs, problem.Objective, problem.Setups) { InputWarnings = [.. words.Warnings] };
        }

        return new LoadedProblem(problem, []);
    }
}
