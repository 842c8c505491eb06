using Kiln.Formats;
using Kiln.Formats.Reports;
using Kiln.Planning;

namespace Kiln.Server.App;

/// <summary>A goal by its name, if it has one, and in plain words.</summary>
internal sealed record GoalView(string? Name, string Meaning, bool IsStated = true)
{
    public static IEnumerable<GoalView> Named => Goal.Named.Select(goal => new GoalView(goal.Name, goal.Meaning!));

    public static GoalView Of(LoadedProblem loaded) =>
        new(loaded.Shop.GoalInEffect.Name, loaded.GoalMeaning(), loaded.Shop.Goal is not null);
}
