using Kiln.Validation;

namespace Kiln.Planning.Replanning;

/// <summary>Collects what is wrong with a shop's progress, and places it in the user's file.</summary>
internal sealed class ProgressFaults(LoadedProblem loaded)
{
    private readonly List<InputError> errors = [];

    public List<string> Warnings { get; } = [];

    public static string Name(JobStep step) => $"job {step.Job.Quoted()}";

    public static string PathOf(ProgressRow row, string key) => new Place("progress", row.Index).Path(key);

    public void Refuse(string path, string fault) => errors.Add(Locate(path, fault));

    /// <summary>A mistake, unless an earlier plan or the time of the replan is still to come and may clear it up.</summary>
    public void Doubt(string path, string fault)
    {
        if (loaded.Past!.IsProvisional)
        {
            Warn(path, $"{fault}; this is passed over");
        }
        else
        {
            Refuse(path, fault);
        }
    }

    public void Warn(string path, string doubt) => Warnings.Add(Locate(path, doubt).ToString());

    /// <exception cref="InputException">Something was refused.</exception>
    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            throw new InputException([.. errors.Distinct().Take(Findings.MostErrors)]);
        }
    }

    private InputError Locate(string path, string message) => loaded.Source!.Locate(new ProblemError(path, message));
}
