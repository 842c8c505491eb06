using System.Runtime.InteropServices;
using Kiln.Mip;
using Kiln.Papers;
using Kiln.Solving;
using static Kiln.Tests.Support.Shop;

namespace Kiln.Tests.Papers;

/// <summary>Exported files are read and solved by HiGHS's own readers.</summary>
public class ExportTests
{
    private delegate int ReadModel(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string path);

    [Theory]
    [InlineData("assignment-mip")]
    [InlineData("symmetry-mip")]
    [InlineData("arc-flow")]
    public void A_models_optimum_is_in_the_problems_units(string method)
    {
        // The two jobs of size 6 cannot share; the small one joins the longer: 7.5 + 2.5.
        Job[] jobs = [new("A", [Bake(7.5m)]) { Size = 6 }, new("B", [Bake(2.5m)]) { Size = 6 }, new("C", [Bake(5)]) { Size = 4 }];
        AssertOptimum(10, ModelExport.Build(new Problem([Oven()], [.. jobs]), new() { Method = method }));
    }

    [Fact]
    public void Awkward_names_limits_and_constants_survive()
    {
        var model = new LinearModel();
        var (whole, twin) = (model.Integer("end", -5, double.PositiveInfinity), model.Integer("end", -7, -2));
        var free = model.Continuous("infeed [ä, 1]", double.NegativeInfinity, double.PositiveInfinity);
        model.Binary("1 unused");
        model.Add("objective", 2 * whole >= 5);
        model.Add("st", free == twin - 0.5);
        model.Add("", whole - whole <= 1);
        model.Minimize(whole + free + 100);

        // whole = 3, twin = -7 and free = -7.5, in tenths.
        AssertOptimum(9.55, new ModelText(model, 0.1m, "A remark."));
    }

    private static void AssertOptimum(double expected, ModelText model)
    {
        Assert.Equal(expected, Solve(LpFormat.Lines(model), "lp"), 6);
        Assert.Equal(expected, Solve(MpsFormat.Lines(model), "mps"), 6);
    }

    private static double Solve(IEnumerable<string> lines, string extension)
    {
        var (highs, path) = (HighsLibrary.Create(), Path.Combine(Path.GetTempPath(), $"kiln-{Guid.NewGuid():N}.{extension}"));
        try
        {
            File.WriteAllLines(path, lines);
            var library = NativeLibrary.Load(HighsLibrary.FileName, typeof(Solver).Assembly, null);
            var read = Marshal.GetDelegateForFunctionPointer<ReadModel>(NativeLibrary.GetExport(library, "Highs_readModel"));
            Assert.Equal((0, 0), (HighsLibrary.SetFlag(highs, "output_flag", 0), HighsLibrary.SetInteger(highs, "threads", 1)));
            Assert.Equal(0, read(highs, path));
            Assert.Equal((0, 0), (HighsLibrary.Run(highs), HighsLibrary.GetNumber(highs, "objective_function_value", out var objective)));
            return objective;
        }
        finally
        {
            HighsLibrary.Destroy(highs);
            File.Delete(path);
        }
    }
}
