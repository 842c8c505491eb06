namespace Kiln;

/// <summary>The ways in which a schedule can be wrong.</summary>
public enum ViolationKind
{
    /// <summary>A batch is on a machine that the problem does not have.</summary>
    UnknownMachine,

    /// <summary>A batch holds a job, or a step of one, that the problem does not have.</summary>
    UnknownOperation,

    /// <summary>An operation is in no batch.</summary>
    MissingOperation,

    /// <summary>An operation is listed more than once.</summary>
    RepeatedOperation,

    /// <summary>A batch holds nothing.</summary>
    EmptyBatch,

    /// <summary>A batch starts before time 0, or times are too large to compute with.</summary>
    TimeOutOfRange,

    /// <summary>An operation is on a machine where it may not run.</summary>
    WrongMachine,

    /// <summary>A batch does not last as long as its work, apart from pauses and holds.</summary>
    Duration,

    /// <summary>An operation stays in the machine beyond its <see cref="Operation.MaxDuration"/>.</summary>
    MaxDuration,

    /// <summary>A batch mixes families.</summary>
    Family,

    /// <summary>A batch holds more than its machine takes.</summary>
    Capacity,

    /// <summary>A batch starts while another is running on its machine.</summary>
    Overlap,

    /// <summary>There is too little time for the setup, heating or cooling before a batch.</summary>
    Setup,

    /// <summary>A batch and its setup do not lie inside one available window, or in open time on a machine that pauses.</summary>
    Availability,

    /// <summary>A batch starts or ends outside <see cref="Machine.Staffed"/>.</summary>
    Staffing,

    /// <summary>A job starts before its release.</summary>
    Release,

    /// <summary>A job is complete after its deadline.</summary>
    Deadline,

    /// <summary>A step starts before the job's previous step has ended.</summary>
    Precedence,

    /// <summary>A step starts before its <see cref="Operation.MinWait"/> is over.</summary>
    MinWait,

    /// <summary>A step starts after its <see cref="Operation.MaxWait"/> is over.</summary>
    MaxWait,

    /// <summary>Jobs share a batch at one step but not at another, against the problem's <see cref="Flow"/>.</summary>
    SameBatches,

    /// <summary>One batch overtakes another, against <see cref="Flow.SameOrder"/>.</summary>
    SameOrder,

    /// <summary>A pinned batch does not appear as given.</summary>
    Pinned,

    /// <summary>No set point suits all the members of a batch and its machine.</summary>
    Temperature,

    /// <summary>A batch follows one of a family that it may not follow.</summary>
    ForbiddenSetup,

    /// <summary>A batch holds less than its minimum load.</summary>
    MinLoad,

    /// <summary>More of a shared resource is in use than there is.</summary>
    Resource,

    /// <summary>The time between two linked steps is too short or too long.</summary>
    Link,

    /// <summary>The schedule's lots are not a split that the order allows.</summary>
    Lots,
}
