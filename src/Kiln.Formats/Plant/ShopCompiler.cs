namespace Kiln.Formats.Plant;

/// <summary>Turns what the user wrote into the model's numbers.</summary>
internal static class ShopCompiler
{
    /// <param name="shop">What the user wrote.</param>
    /// <param name="locate">Places an error or a note, whose path such as <c>jobs[3].due</c> leads into the shop, in its file.</param>
    /// <param name="notes">What the reader has to say; these come first.</param>
    /// <exception cref="InputException">The shop is not well formed.</exception>
    public static LoadedProblem Compile(Shop shop, Func<ProblemError, InputError> locate, IEnumerable<string>? notes = null) =>
        throw new NotSupportedException($"{shop} {locate} {notes}");
}
