using Kiln.Formats;
using Microsoft.AspNetCore.Connections;

namespace Kiln.Server.Api;

/// <summary>
/// A problem from a request: its body, or the multipart field <c>problem</c>, repeated for the CSV files of one shop. The field
/// <c>tariff</c> may add a file of day-ahead prices.
/// </summary>
internal sealed record Upload(LoadedProblem Problem, string FileName)
{
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static bool IsMultipart(HttpRequest request) => MediaType(request) == "multipart/form-data";

    /// <summary>Reads it with the query's reading options and <c>objective</c>.</summary>
    /// <exception cref="InputException">It is not a well-formed problem.</exception>
    public static async Task<Upload> ReadAsync(HttpRequest request)
    {
        var query = new Query(request.Query);
        var options = ReadingParameters.Read(query);
        var upload = IsMultipart(request) ? await ReadFormAsync(request, options) : await ReadBodyAsync(request, query, options);
        return upload with { Problem = WithGoal(upload.Problem, query.Text("objective")) };
    }

    public static LoadedProblem WithGoal(LoadedProblem problem, string? goal)
    {
        try
        {
            return goal is null ? problem : problem.WithGoal(goal);
        }
        catch (FormatException exception)
        {
            throw new RefusedException($"objective: {exception.Message}");
        }
    }

    private static string? MediaType(HttpRequest request) => request.ContentType?.Split(';')[0].Trim().ToLowerInvariant();

    private static async Task<Upload> ReadBodyAsync(HttpRequest request, Query query, ReadOptions options)
    {
        var name = query.Text("fileName") ?? MediaType(request) switch
        {
            "application/json" => "problem.json",
            "text/csv" => "problem.csv",
            WorkbookType => "problem.xlsx",
            _ => "problem",
        };
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        body.Position = 0;
        return new(ProblemFile.Read(body, name, options), name);
    }

    private static async Task<Upload> ReadFormAsync(HttpRequest request, ReadOptions options)
    {
        IFormCollection form;
        try
        {
            form = await request.ReadFormAsync();
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException
            and not (BadHttpRequestException or ConnectionResetException))
        {
            throw new RefusedException($"The multipart body cannot be read: {exception.Message.Trim()}");
        }

        Upload upload = form.Files.GetFiles("problem") switch
        {
            [] => throw new RefusedException("The form has no file in a field named \"problem\"."),
            [var file] => new(ProblemFile.Read(file.OpenReadStream(), file.FileName, options), file.FileName),
            var files => new(ProblemFile.Read(files.Select(file => (file.OpenReadStream(), file.FileName)), options), "sheets"),
        };
        return form.Files.GetFiles("tariff") switch
        {
            [] => upload,
            [var prices] => upload with { Problem = TariffFile.Apply(upload.Problem, prices.OpenReadStream(), prices.FileName) },
            _ => throw new RefusedException("The form has more than one file in the field named \"tariff\"."),
        };
    }
}
