using System.Runtime.InteropServices;

namespace Kiln.Mip;

/// <summary>
/// The C interface of the HiGHS that comes with OR-Tools. OR-Tools' own wrapper lets HiGHS print on standard output, cannot
/// interrupt it, and loses its solution at the time limit.
/// </summary>
internal static class HighsLibrary
{
    private const string Name = "highs";

    static HighsLibrary() => NativeLibrary.SetDllImportResolver(typeof(HighsLibrary).Assembly, (name, assembly, path) =>
        name == Name ? NativeLibrary.Load(FileName, assembly, path) : 0);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(int kind, nint message, nint output, nint input, nint user);

    public static string FileName =>
        OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";

    [DllImport(Name, EntryPoint = "Highs_create")]
    public static extern nint Create();

    [DllImport(Name, EntryPoint = "Highs_destroy")]
    public static extern void Destroy(nint highs);

    [DllImport(Name, EntryPoint = "Highs_setBoolOptionValue", BestFitMapping = false)]
    public static extern int SetFlag(nint highs, [MarshalAs(UnmanagedType.LPStr)] string option, int value);

    [DllImport(Name, EntryPoint = "Highs_setIntOptionValue", BestFitMapping = false)]
    public static extern int SetInteger(nint highs, [MarshalAs(UnmanagedType.LPStr)] string option, int value);

    [DllImport(Name, EntryPoint = "Highs_setDoubleOptionValue", BestFitMapping = false)]
    public static extern int SetNumber(nint highs, [MarshalAs(UnmanagedType.LPStr)] string option, double value);

    [DllImport(Name, EntryPoint = "Highs_passMip")]
    public static extern int PassModel(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] costs, double[] columnLower,
        double[] columnUpper, double[] rowLower, double[] rowUpper, int[] starts, int[] indices, double[] values, int[] integrality);

    [DllImport(Name, EntryPoint = "Highs_setSolution")]
    public static extern int SetSolution(nint highs, double[] columns, double[]? rows, double[]? columnDuals, double[]? rowDuals);

    [DllImport(Name, EntryPoint = "Highs_setCallback")]
    public static extern int SetCallback(nint highs, Callback callback, nint user);

    [DllImport(Name, EntryPoint = "Highs_startCallback")]
    public static extern int StartCallback(nint highs, int kind);

    [DllImport(Name, EntryPoint = "Highs_getCallbackDataOutItem", BestFitMapping = false)]
    public static extern nint CallbackItem(nint output, [MarshalAs(UnmanagedType.LPStr)] string item);

    [DllImport(Name, EntryPoint = "Highs_run")]
    public static extern int Run(nint highs);

    [DllImport(Name, EntryPoint = "Highs_getModelStatus")]
    public static extern int ModelStatus(nint highs);

    [DllImport(Name, EntryPoint = "Highs_getIntInfoValue", BestFitMapping = false)]
    public static extern int GetInteger(nint highs, [MarshalAs(UnmanagedType.LPStr)] string item, out int value);

    [DllImport(Name, EntryPoint = "Highs_getDoubleInfoValue", BestFitMapping = false)]
    public static extern int GetNumber(nint highs, [MarshalAs(UnmanagedType.LPStr)] string item, out double value);

    [DllImport(Name, EntryPoint = "Highs_getSolution")]
    public static extern int GetSolution(
        nint highs, [Out] double[] columns, [Out] double[]? columnDuals, [Out] double[]? rows, [Out] double[]? rowDuals);
}
