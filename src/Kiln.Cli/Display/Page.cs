using Kiln.Validation;
using Spectre.Console;

namespace Kiln.Cli.Display;

/// <summary>A column of a table. Numbers line up on the right and are never wrapped.</summary>
internal sealed record Column(string Heading, bool IsNumber = false);

/// <summary>Standard output. Everything written here is only ever text: never markup, never a terminal's escape.</summary>
internal sealed class Page(Terminal terminal)
{
    public void Line(string text = "") => terminal.Out.WriteLine(text.Visible());

    /// <summary>A table and a blank line. A screen gets it wrapped to its width; a pipe gets one line for each row.</summary>
    public void Table(Column[] columns, IEnumerable<string[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Quoting.Visible)).ToList();
        if (terminal.OutIsScreen)
        {
            Draw(columns, cells);
        }
        else
        {
            Print(columns, [Array.ConvertAll(columns, column => column.Heading), .. cells]);
        }

        Line();
    }

    private void Print(Column[] columns, List<string[]> rows)
    {
        var widths = columns.Select((_, index) => rows.Max(row => row[index].Length)).ToArray();
        foreach (var row in rows)
        {
            var padded = row.Select((cell, index) => columns[index].IsNumber ? cell.PadLeft(widths[index]) : cell.PadRight(widths[index]));
            terminal.Out.WriteLine(string.Join("  ", padded).TrimEnd());
        }
    }

    /// <summary>The only method that uses Spectre.Console, so a piped run never pays for loading it.</summary>
    private void Draw(Column[] columns, List<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var column in columns)
        {
            var heading = new Text(column.Heading, new Style(decoration: Decoration.Bold));
            var alignment = column.IsNumber ? Justify.Right : Justify.Left;
            table.AddColumn(new TableColumn(heading) { Alignment = alignment, NoWrap = column.IsNumber });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Out) }).Write(table);
    }
}
