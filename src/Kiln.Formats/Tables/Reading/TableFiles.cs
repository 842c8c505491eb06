using Kiln.Formats.Files;

namespace Kiln.Formats.Tables;

/// <summary>Reads a problem from a workbook, a CSV file, or several CSV files that are its sheets.</summary>
internal static class TableFiles
{
    public static LoadedProblem Read(string source, IEnumerable<(string Name, ReadOnlyMemory<byte> Bytes)> files, ReadOptions options)
    {
        var (remarks, grids, size) = (new Remarks(), new List<Grid>(), 0L);
        foreach (var (name, bytes) in files)
        {
            if ((size += bytes.Length) > TextFile.MostBytes)
            {
                throw TextFile.TooLarge(source);
            }

            try
            {
                // Exports often carry the wrong extension, so the contents decide.
                grids.AddRange(WorkbookPackage.Begins(bytes.Span) || name.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
                    ? WorkbookGrids.Read(name, bytes, remarks)
                    : [CsvGrid.Read(name, bytes, options.Encoding, remarks.Notes)]);
            }
            catch (InputException exception)
            {
                remarks.AddFurther(exception.Errors);
            }
        }

        return remarks.HasErrors ? throw remarks.Failure()
            : size == 0 ? throw new InputException(source, "", "there are no CSV files to read")
            : TableReader.Read(source, grids, options, remarks);
    }

    /// <summary>The CSV files of a folder, without the hidden ones that systems and editors leave beside them.</summary>
    public static IEnumerable<(string Name, ReadOnlyMemory<byte> Bytes)> InFolder(string folder)
    {
        try
        {
            return Directory.GetFiles(folder).Order(StringComparer.Ordinal)
                .Where(path => FormatDetector.ByExtension(path) == ProblemFormat.Csv && Path.GetFileName(path) is not ['.' or '~', ..])
                .Select(path => (path, TextFile.ReadBytes(path)));
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw new InputException(folder, "", "the folder cannot be read");
        }
    }
}
