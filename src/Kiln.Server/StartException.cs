namespace Kiln.Server;

/// <summary>The server cannot start as it is set up. The message is one line for the user, and holds no secret.</summary>
internal sealed class StartException(string message, Exception? cause = null) : Exception(message, cause);
