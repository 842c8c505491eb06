namespace Kiln;

/// <summary>An option is out of range, names nothing that exists, or is not one that the chosen method uses.</summary>
public sealed class InvalidOptionsException : ArgumentException
{
    internal InvalidOptionsException(string message)
        : base(message)
    {
    }
}
