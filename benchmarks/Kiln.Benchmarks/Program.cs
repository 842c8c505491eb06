using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Running;
using Kiln.Benchmarks;

switch (args)
{
    case ["scale"]:
        return Scale.MeasureAll();
    case ["scale", var shop, var jobs] when Enum.TryParse<Shop>(shop, ignoreCase: true, out var kind) && Enum.IsDefined(kind)
        && int.TryParse(jobs, CultureInfo.InvariantCulture, out var count) && count > 0:
        return Scale.Measure(kind, count);
    case ["scale", ..]:
        Console.Error.WriteLine($"Usage: scale [SHOP JOBS], where SHOP is one of {string.Join(", ", Enum.GetNames<Shop>())}.");
        return 2;
    case ["workbook"]:
        return WorkbookLoading.MeasureAll();
    case ["workbook", var path]:
        return WorkbookLoading.Measure(path);
    case ["service", var kiln, .. var options]:
        return await ServiceLoad.MeasureAsync(kiln, options);
    default:
        var config = DefaultConfig.Instance.WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Scale).Assembly).Run(args, config);
        return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}
