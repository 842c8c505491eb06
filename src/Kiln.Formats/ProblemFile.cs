using Kiln.Formats.Files;
using Kiln.Formats.Json;
using Kiln.Formats.Saving;
using Kiln.Formats.Tables;
using Kiln.Planning;

namespace Kiln.Formats;

/// <summary>Reads a problem in any of Kiln's formats, and writes one. Safe to call from several threads at once.</summary>
public static class ProblemFile
{
    /// <summary>Reads a file, a pipe to its end, or a folder of CSV files.</summary>
    /// <exception cref="InputException">It cannot be read, its format is unclear, or it is not a well-formed problem.</exception>
    public static LoadedProblem Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        return Directory.Exists(path) && (options.Format ?? FormatDetector.ByExtension(path)) is null or ProblemFormat.Csv
            ? TableFiles.Read(path, TableFiles.InFolder(path), options)
            : AnyFormat.Read(path, TextFile.ReadBytes(path), options);
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's contents.</param>
    /// <param name="name">The file's name, for its extension and for messages. Nothing is read from the disk.</param>
    /// <param name="options">How to read it.</param>
    /// <exception cref="InputException">Its format is unclear or needs a second file, or it is not a well-formed problem.</exception>
    public static LoadedProblem Read(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return AnyFormat.Read(name, TextFile.ReadToEnd(name, stream), options ?? new(), isOnDisk: false);
    }

    /// <summary>Reads a problem from text in Kiln's JSON format.</summary>
    /// <exception cref="InputException">The text is not a well-formed problem.</exception>
    public static LoadedProblem Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ProblemReader.Read(TextFile.From(json));
    }

    /// <summary>Writes a problem to a <c>.json</c> or <c>.xlsx</c> file. After a failure an existing file is as it was.</summary>
    /// <exception cref="ArgumentException">The path has another extension, or the problem is a replan.</exception>
    /// <exception cref="IOException">The file cannot be written, or the problem does not fit a workbook.</exception>
    public static void Write(LoadedProblem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".JSON" => ProblemFormat.Json,
            ".XLSX" => ProblemFormat.Workbook,
            _ => throw new ArgumentException("The name must end in .json or .xlsx.", nameof(path)),
        };
        var shop = ShopOf(problem);
        AtomicFile.Write(path, stream => Write(shop, format, stream));
    }

    /// <summary>Writes a problem as it was stated, with any dates, shifts and quantities. Leaves the stream open.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="format"><see cref="ProblemFormat.Json"/> or <see cref="ProblemFormat.Workbook"/>.</param>
    /// <param name="stream">Takes the file's contents.</param>
    /// <exception cref="ArgumentException">The format is another, or the problem is a replan.</exception>
    /// <exception cref="IOException">The stream fails, or the problem does not fit a workbook.</exception>
    public static void Write(LoadedProblem problem, ProblemFormat format, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Write(ShopOf(problem), format, stream);
    }

    /// <summary>Reads the CSV files that are one problem's sheets, as if they lay in a folder. Leaves the streams open.</summary>
    /// <exception cref="InputException">They are not a well-formed problem.</exception>
    internal static LoadedProblem Read(IEnumerable<(Stream Stream, string Name)> sheets, ReadOptions? options = null) =>
        TableFiles.Read("", sheets.Select(sheet => (sheet.Name, TextFile.ReadToEnd(sheet.Name, sheet.Stream))), options ?? new());

    /// <summary>What a replan has pinned is no part of the shop, so its file would silently lose that.</summary>
    private static Shop ShopOf(LoadedProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.Replan is null || problem.Past!.IsProvisional
            ? problem.Shop
            : throw new ArgumentException("A replan has no file of its own; write the problem that it was made from.", nameof(problem));
    }

    private static void Write(Shop shop, ProblemFormat format, Stream stream)
    {
        Action<Shop, Stream> write = format switch
        {
            ProblemFormat.Json => ProblemJson.Write,
            ProblemFormat.Workbook => ShopWorkbook.Write,
            _ => throw new ArgumentException("Only JSON and workbooks can be written.", nameof(format)),
        };
        write(shop, stream);
    }
}
