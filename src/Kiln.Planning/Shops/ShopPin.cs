using System.Collections.Immutable;

namespace Kiln.Planning;

/// <summary>A batch that every plan must have exactly as it is given.</summary>
public sealed record ShopPin
{
    private readonly Items<JobStep> operations;

    /// <summary>Pins some operations to a machine and a start.</summary>
    public ShopPin(string machine, Moment start, params ImmutableArray<JobStep> operations)
    {
        Machine = machine;
        Start = start;
        Operations = operations;
    }

    /// <summary>The machine's id.</summary>
    public string Machine { get; init => field = Arguments.NotNull(value); }

    /// <summary>When the batch starts.</summary>
    public Moment Start { get; init => field = Arguments.NotNull(value); }

    /// <summary>All that the batch holds. An order that is split is named by its lots.</summary>
    public ImmutableArray<JobStep> Operations { get => operations.Array; init => operations = Arguments.List(value); }
}
