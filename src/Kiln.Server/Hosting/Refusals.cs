using System.Data.Common;
using System.Net.Sockets;
using Kiln.Formats;
using Kiln.Server.Storage;
using Microsoft.AspNetCore.Connections;

namespace Kiln.Server.Hosting;

/// <summary>Turns whatever goes wrong in a request into problem details (RFC 9457).</summary>
internal sealed class Refusals(RequestDelegate next, ServerOptions options, ILogger<Refusals> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
            {
                await TypedResults.Problem(statusCode: context.Response.StatusCode).ExecuteAsync(context);
            }
        }
        catch (Exception exception) when (exception is ConnectionResetException || context.RequestAborted.IsCancellationRequested)
        {
            // The client has left, which is nobody's fault.
            context.Abort();
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            var (status, detail) = Describe(exception);
            if (status == StatusCodes.Status500InternalServerError)
            {
                logger.RequestFailed(exception, context.Request.Method, context.GetEndpoint()?.DisplayName);
            }
            else if (status == StatusCodes.Status503ServiceUnavailable)
            {
                logger.DatabaseFailed(DatabaseFaults.Cause(exception));
            }

            if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            {
                context.Response.Headers.RetryAfter = "5";
            }

            Dictionary<string, object?> data = exception is InputException input
                ? new() { ["errors"] = input.Errors, ["sheets"] = input.Sheets }
                : [];
            await TypedResults.Problem(detail, statusCode: status, extensions: data).ExecuteAsync(context);
        }
    }

    private (int Status, string Detail) Describe(Exception exception) => exception switch
    {
        RefusedException refusal => (refusal.Status, refusal.Message),
        InputException { Errors: var errors } =>
            (StatusCodes.Status400BadRequest, errors.Length == 1 ? $"{errors[0]}" : $"{errors[0]} (and {errors.Length - 1} more)"),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge and var status } =>
            (status, $"The upload is larger than {options.MaxUploadMegabytes} MB, the most that this server takes (--max-upload)."),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        DbException when DatabaseFaults.IsFull(exception) =>
            (StatusCodes.Status503ServiceUnavailable, "The server's disk is full. The stored runs are safe, and go on once there is room."),
        DbException or SocketException =>
            (StatusCodes.Status503ServiceUnavailable, "The server cannot use its database just now. Its log says why."),
        _ => (StatusCodes.Status500InternalServerError, "This is a bug in Kiln. The server's log says where."),
    };
}
