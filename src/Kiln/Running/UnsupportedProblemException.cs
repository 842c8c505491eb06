namespace Kiln;

/// <summary>The chosen method cannot handle a rule of the problem, or its size. The default method never refuses.</summary>
public sealed class UnsupportedProblemException : NotSupportedException
{
    internal UnsupportedProblemException(string method, string reason)
        : base($"The method {method} cannot solve this problem: {reason}.") => Reason = reason;

    /// <summary>The rule or the size that is outside the method's scope.</summary>
    public string Reason { get; }
}
