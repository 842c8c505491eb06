namespace Kiln.Server;

/// <summary>Ends a request with problem details. An <see cref="Formats.InputException"/> does so too, with its errors as data.</summary>
internal sealed class RefusedException(string detail, int status = StatusCodes.Status400BadRequest) : Exception(detail)
{
    public int Status => status;
}
