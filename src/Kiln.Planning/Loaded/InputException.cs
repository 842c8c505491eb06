using System.Collections.Immutable;
using Kiln.Validation;

namespace Kiln.Formats;

/// <summary>A file cannot be read, or what it says is not well formed.</summary>
public sealed class InputException : Exception
{
    internal InputException(params ImmutableArray<InputError> errors)
        : base(string.Join(Environment.NewLine, errors)) => Errors = errors;

    internal InputException(string file, string place, string message)
        : this(new InputError(file, place, message))
    {
    }

    /// <summary>What is wrong, and where. There is at least one.</summary>
    public ImmutableArray<InputError> Errors { get; }

    /// <summary>What the sheets and columns of a spreadsheet were taken for, as far as reading got.</summary>
    internal ImmutableArray<SheetReading> Sheets { get; init; } = [];
}

/// <summary>One mistake in a file.</summary>
/// <param name="File">The file's path as it was given; empty for text that came from no file.</param>
/// <param name="Place">Where in the file, such as <c>line 12, jobs[3].release</c>; empty for the file as a whole.</param>
/// <param name="Message">The cause.</param>
public sealed record InputError(string File, string Place, string Message)
{
    /// <summary>In a spreadsheet, the sheet's name, or the CSV file's without its extension.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row in that sheet, counted from 1.</summary>
    public int? Row { get; init; }

    /// <summary>The column as a spreadsheet names it, such as <c>C</c>.</summary>
    public string? Column { get; init; }

    /// <summary>What that cell holds.</summary>
    public string? Value { get; init; }

    /// <summary>The file, the place and the cause on one line.</summary>
    public override string ToString() => string.Join(": ", new[] { File, Place, Message }.Where(part => part.Length > 0)).Visible();
}
