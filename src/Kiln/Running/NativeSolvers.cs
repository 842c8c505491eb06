using System.Runtime.InteropServices;

namespace Kiln.Running;

/// <summary>What to say where the native code of OR-Tools does not load. The search and most bounds need none.</summary>
internal static class NativeSolvers
{
    public static string Missing => $"The native solvers of OR-Tools do not load on this {RuntimeInformation.RuntimeIdentifier} computer"
        + (OperatingSystem.IsWindows() ? " (they need a 64-bit x64 process and the Microsoft Visual C++ Redistributable)" : "");

    /// <summary>Whether a fault comes from their not loading.</summary>
    public static bool AreMissing(Exception fault) =>
        fault is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException
        || (fault is TypeInitializationException { InnerException: { } cause } && AreMissing(cause));
}
