using System.Runtime.CompilerServices;
using Kiln.Formats;

// Release 0.1 had these types in this assembly, so that is where the programs that were compiled against it look for them.
[assembly: TypeForwardedTo(typeof(ChangeKind))]
[assembly: TypeForwardedTo(typeof(ColumnReading))]
[assembly: TypeForwardedTo(typeof(InputError))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(LoadedProblem))]
[assembly: TypeForwardedTo(typeof(Lot))]
[assembly: TypeForwardedTo(typeof(PlanChange))]
[assembly: TypeForwardedTo(typeof(PlantClock))]
[assembly: TypeForwardedTo(typeof(Replan))]
[assembly: TypeForwardedTo(typeof(SheetReading))]
[assembly: TypeForwardedTo(typeof(TimeUnit))]
