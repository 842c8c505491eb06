using System.Text;
using Kiln.Formats.Csv;
using Kiln.Formats.Files;
using Kiln.Formats.Saving;
using Kiln.Planning;
using Kiln.Validation;

namespace Kiln.Formats.Tables;

/// <summary>Writes a shop as a folder with a CSV file for each sheet that it needs.</summary>
internal static class CsvFolder
{
    /// <summary>A file that was left from an earlier shop would become part of this one, so the folder must be new or empty.</summary>
    /// <exception cref="IOException">It is neither.</exception>
    public static void RequireFree(string folder)
    {
        if (File.Exists(Path.TrimEndingDirectorySeparator(folder))
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new IOException($"cannot write {folder}: it exists, and is no empty folder; choose another name".Visible());
        }
    }

    /// <summary>Writes all the files or none.</summary>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public static void Write(Shop shop, string folder)
    {
        RequireFree(folder);
        var (isNew, written) = (!Directory.Exists(folder), new List<string>());
        try
        {
            Directory.CreateDirectory(folder);

            // The jobs come last, since a folder without them is refused, should the process be killed half way.
            foreach (var sheet in new ShopSheets(shop).All().Where(sheet => sheet.Rows.Count > 0 || IsNeeded(sheet.Layout)).Reverse())
            {
                var path = Path.Join(folder, $"{sheet.Layout.Title.ToLowerInvariant()}.csv");
                AtomicFile.Write(path, stream => Write(sheet, stream));
                written.Add(path);
            }
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            written.ForEach(File.Delete);
            if (isNew && Directory.Exists(folder))
            {
                Directory.Delete(folder);
            }

            // A sheet's own failure already names its file.
            var cause = FileFaults.Cause("", exception.InnerException ?? exception);
            throw new IOException($"cannot write {folder}: {cause}".Visible(), exception);
        }
    }

    private static bool IsNeeded(Layout layout) => layout == Layouts.Jobs || layout == Layouts.MachineList;

    private static void Write(SheetData sheet, Stream stream)
    {
        // Without the mark, Excel takes the file to be in the computer's code page.
        stream.Write(Encoding.UTF8.Preamble);
        if (sheet.Layout == Layouts.Settings)
        {
            CsvOutput.Write(
                stream, [("Setting", column => column.Title), ("Value", column => Value(sheet.Rows[0], column))], sheet.ColumnsInUse);
        }
        else
        {
            CsvOutput.Write(stream, Array.ConvertAll(sheet.ColumnsInUse, Written), sheet.Rows);
        }
    }

    private static (string, Func<Dictionary<string, object?>, object?>) Written(Column column) => (column.Title, row => Value(row, column));

    private static object Value(Dictionary<string, object?> row, Column column) =>
        row.GetValueOrDefault(column.Key) is var value && SheetData.NumberOf(value) is { } number ? number : SheetData.Spell(value);
}
