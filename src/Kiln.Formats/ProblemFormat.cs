namespace Kiln.Formats;

/// <summary>The kinds of file that hold a problem.</summary>
public enum ProblemFormat
{
    /// <summary>Kiln's own JSON (<c>.json</c>).</summary>
    Json,

    /// <summary>The Oven Scheduling Problem of Lackner et al., as MiniZinc data (<c>.dzn</c>).</summary>
    Ovens,

    /// <summary>The diffusion furnaces of Chiang, Cheng and Fu.</summary>
    Furnaces,

    /// <summary>One oven with releases and weighted tardiness, by Queiroga et al. (<c>.dat</c>).</summary>
    Tardiness,

    /// <summary>The wafer-fab job shops of Knopp, Dauzère-Pérès and Yugma (<c>.cjs.input</c>).</summary>
    Fab,

    /// <summary>One oven and maximum lateness, by Daste, Guéret and Lahlou.</summary>
    Lateness,

    /// <summary>One oven and makespan, by Trindade, de Araújo and Fampa: a file of sizes with one of durations beside it.</summary>
    Trindade,

    /// <summary>Bin packing: a count, a capacity and the sizes.</summary>
    BinPacking,

    /// <summary>A classic or a flexible job shop.</summary>
    JobShop,

    /// <summary>
    /// A list of jobs with commas, semicolons or tabs between its cells (<c>.csv</c>, <c>.tsv</c>), or a folder of such sheets.
    /// </summary>
    Csv,

    /// <summary>An Excel workbook (<c>.xlsx</c>, <c>.xlsm</c>).</summary>
    Workbook,
}
