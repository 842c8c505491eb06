namespace Kiln.Papers;

/// <summary>The settings of a model that forms batches.</summary>
/// <param name="Batches">How many batches each machine may run. One for each job cuts off no plan.</param>
/// <param name="BreaksSymmetry">Whether rows are added that leave one numbering of each plan's batches.</param>
internal sealed record ModelOptions(int Batches, bool BreaksSymmetry)
{
    public static (string Name, string Meaning) BatchesSetting =>
        ("batches", "The most batches on each machine; by default one for each job. With fewer, the model proves nothing.");

    public static (string Name, string Meaning) SymmetrySetting =>
        ("symmetry", "break (the default) adds rows that leave one numbering of the batches; keep leaves them out, as the paper does.");

    public static ModelOptions Read(SolveOptions options, int jobs) => new(
        Math.Min(jobs, options.WholeNumber(BatchesSetting.Name, least: 1) ?? jobs),
        options.Choice(SymmetrySetting.Name, "break", "keep") != "keep");
}
