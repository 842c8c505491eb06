using Kiln.Formats;
using Kiln.Planning.SettingAside;
using Kiln.Server.Queueing;
using Kiln.Server.Storage;
using Kiln.Validation;

namespace Kiln.Server.Runs;

/// <summary>Takes runs in and hands their problems and results out. What it cannot do is a <see cref="RefusedException"/>.</summary>
internal sealed class RunService(RunStore store, RunQueue queue, ServerOptions options, ILogger<RunService> logger)
{
    private const int MostSeeds = 64, LongestName = 200;
    private const double DefaultSeconds = 10;

    private readonly Lock admission = new();

    /// <summary>Stores a run for good, and queues it.</summary>
    public RunRecord Submit(RunRequest request)
    {
        var run = Describe(request);
        var documents = new Dictionary<string, string> { [Documents.Problem] = StoredText.Of(request.Problem) };
        if (request.Start is { } start)
        {
            documents[Documents.Start] = StoredText.Of(start);
        }

        if (request.SetsAside)
        {
            documents[Documents.SetsAside] = "true";
        }

        lock (admission)
        {
            if (store.CountQueued() >= options.MaxQueueLength)
            {
                throw new RefusedException(
                    $"The queue is full: it holds {options.MaxQueueLength} (--max-queue). Try again later.",
                    StatusCodes.Status429TooManyRequests);
            }

            store.Add(run, documents);
        }

        logger.Accepted(run.Id, request.Problem.Problem.Jobs.Length, run.TimeLimit, run.Seeds);
        queue.Enqueue(Enumerable.Range(0, run.Seeds).Select(seed => new Attempt(run.Id, seed)));
        return run;
    }

    /// <summary>Stores a result that is already there, such as a point of a trade-off, as a run that is done.</summary>
    public RunRecord Keep(RunRequest request, SolveResult result)
    {
        var run = Describe(request);
        run = run with { State = RunState.Done, Started = run.Created, Finished = run.Created, Outcome = Outcome.Of(result) };
        store.Add(run, new()
        {
            [Documents.Problem] = StoredText.Of(request.Problem),
            [Documents.Plan] = StoredText.Of(request.Problem, result),
        });
        return run;
    }

    public RunRecord? Find(string id) => store.Find(id);

    public RunRecord Get(string id) => store.Find(id) ?? throw NotFound(id);

    /// <summary>The problem as the user wrote it, in Kiln's JSON.</summary>
    public string ProblemText(string id) => store.Read(id, Documents.Problem).Text ?? throw NotFound(id);

    /// <summary>The problem that the run's plan belongs to, and so without the orders which that plan sets aside.</summary>
    public LoadedProblem Problem(string id)
    {
        var whole = store.Read(id, Documents.Problem) is ({ } run, { } text)
            ? StoredText.ReadProblem(text, run.IsFromTables)
            : throw NotFound(id);
        return store.SetsAside(id) && store.Read(id, Documents.Plan).Text is { } plan
            ? whole.SettingAside(StoredText.SetAsideIn(plan))
            : whole;
    }

    public bool SetsAside(string id) => store.SetsAside(id);

    /// <summary>The best result so far, checked anew; null while the run has reported nothing.</summary>
    public SolveResult? Result(string id, LoadedProblem problem)
    {
        var (run, plan) = store.Read(id, Documents.Plan);
        if ((run ?? throw NotFound(id)).Outcome is not { } outcome)
        {
            return null;
        }

        // The first plan may have come since the problem was read.
        if (problem.SetAside.IsEmpty && plan is not null && store.SetsAside(id) && !StoredText.SetAsideIn(plan).IsEmpty)
        {
            return null;
        }

        var result = outcome.Levels is [] ? new SolveResult() : Checked(problem, plan!);
        return result with
        {
            Status = outcome.Status,
            LowerBound = outcome.LowerBound,
            BoundSource = outcome.BoundSource,
            Method = outcome.Method,
            Reasons = [.. outcome.Reasons],
            Elapsed = (run.Finished ?? DateTimeOffset.UtcNow) - (run.Started ?? run.Created),
        };
    }

    /// <summary>The points of a trade-off run; null until it has ended.</summary>
    public Front? Front(string id) => store.Read(id, Documents.Front).Text is { } text ? Wire.Read<Front>(text) : null;

    /// <summary>A point of a trade-off run, counted from 1, priced by the problem's own goal.</summary>
    public SolveResult Point(string id, int number, LoadedProblem problem) => store.Read(id, Documents.Point(number)).Text is { } plan
        ? Checked(problem, plan) with { Method = "pareto" }
        : throw new RefusedException($"The run {id.Quoted()} has no such point.", StatusCodes.Status404NotFound);

    public static RefusedException NotFound(string id) => new($"There is no run {id.Quoted()}.", StatusCodes.Status404NotFound);

    private static SolveResult Checked(LoadedProblem problem, string plan)
    {
        var schedule = StoredText.ReadSchedule(plan);
        var report = Checker.Check(problem.Problem, schedule);
        return report.IsValid
            ? new SolveResult { Status = SolveStatus.Feasible, Schedule = schedule, Report = report, Objective = report.Levels[0] }
            : throw new RefusedException(
                $"The stored plan no longer passes the checker: {report.Violations[0].Message}", StatusCodes.Status409Conflict);
    }

    private RunRecord Describe(RunRequest request)
    {
        var limit = request.TimeLimit ?? Math.Min(DefaultSeconds, options.MaxTimeLimit);
        var fault = request switch
        {
            _ when !(limit > 0 && limit <= options.MaxTimeLimit) =>
                FormattableString.Invariant($"timeLimit must be above 0 and at most {options.MaxTimeLimit} seconds (--max-time-limit)."),
            { Seeds: < 1 or > MostSeeds } => $"seeds must be from 1 to {MostSeeds}.",
            { Terms: not [] } when request.Terms.Length != 2 || request.Terms[0] == request.Terms[1] =>
                "A trade-off takes two different terms, such as makespan,maxTardiness.",
            { Terms: not [], Seeds: > 1 } => "A trade-off runs with one seed.",
            { SetsAside: true, Terms: not [] } => "A trade-off cannot set orders aside. Take them out of the file first.",
            { SetsAside: true, Seeds: > 1 } => "A run that may set orders aside has one seed, as each seed might choose other orders.",
            _ => null,
        };
        var name = string.Concat(request.Name.Trim().EnumerateRunes().Take(LongestName));
        return fault is not null ? throw new RefusedException(fault) : new(Guid.CreateVersion7().ToString("N"), name, DateTimeOffset.UtcNow)
        {
            Parent = request.Parent,
            TimeLimit = limit,
            Seeds = request.Seeds,
            Terms = request.Terms,
            Goal = request.Problem.GoalSentence,
            IsFromTables = request.Problem.Shop.IsFromTables,
        };
    }
}
