using System.Collections.Immutable;

namespace Kiln.Tests.Search;

internal static partial class PlantedProblems
{
    /// <summary>A planned shop, and the problem that grows around its plan: each method adds a rule that the plan keeps.</summary>
    private sealed class Draft
    {
        private readonly ShopFloor shop;
        private readonly Random random;
        private readonly List<Visit[]> routes;
        private readonly List<(Job Job, Visit[] Route)> jobs;
        private readonly List<PinnedBatch> pins = [];
        private Machine[] machines;

        public Draft(ShopFloor shop, int seed)
        {
            (this.shop, random) = (shop, new Random(seed));
            routes = shop.Plan(random);

            // Shuffled before they are named, so that neither order nor name gives the plan away.
            var members = routes.SelectMany(route => route[0].Load.Sizes.Select((_, index) => (Route: route, Index: index))).ToArray();
            random.Shuffle(members);
            jobs = [.. members.Select((member, number) => (DrawJob($"job-{number + 1}", member.Route, member.Index), member.Route))];

            var days = (Visits.Max(visit => visit.End) / Day) + 2;
            ImmutableArray<TimeWindow> shifts =
                [.. Enumerable.Range(0, days).Select(day => new TimeWindow(day * Day, (day * Day) + Shift))];
            machines = [.. shop.Stages.SelectMany((count, step) => Enumerable.Range(0, count).Select(machine =>
                new Machine(MachineName(step, machine))
                {
                    Group = StageName(step),
                    Capacity = Capacity,
                    Staffed = shop.HasShifts ? shifts : null,
                }))];
        }

        private IEnumerable<Visit> Visits => routes.SelectMany(route => route);

        public Draft Releases(int mostLead) =>
            Amend((job, route) => job with { Release = Math.Max(0, route[0].Start - random.Next(mostLead + 1)) });

        public Draft Deadlines(int mostSlack) => Amend((job, route) => job with { Deadline = route[^1].End + random.Next(mostSlack + 1) });

        public Draft Dues(int leastSlack, int mostSlack) =>
            Amend((job, route) => job with { Due = route[^1].End + random.Next(leastSlack, mostSlack + 1) });

        public Draft DesiredStarts(int mostLead, int mostLag) =>
            Amend((job, route) => job with { DesiredStart = route[0].Start + random.Next(-mostLead, mostLag + 1) });

        /// <summary>Opens each machine only around runs of one to three of its batches, with a few minutes to spare.</summary>
        public Draft Windows(int mostSlack)
        {
            machines = Array.ConvertAll(machines, machine => machine with { Available = [.. WindowsOf(machine, mostSlack)] });
            return this;
        }

        public Draft PinMiddleSteps(int everyNth)
        {
            var middles = routes.Chunk(everyNth).Select(chunk => BatchOf(chunk[^1][shop.Stages.Length / 2]));
            pins.AddRange(middles.Select(batch => new PinnedBatch(batch.Machine, batch.Start, batch.Operations)));
            return this;
        }

        public Planted Finish(Objective objective, Flow flow = Flow.Free)
        {
            var setups =
                from before in Enumerable.Range(0, Families)
                from after in Enumerable.Range(0, Families)
                where shop.HasSetups && before != after
                select new Setup(FamilyName(before), FamilyName(after)) { Time = SetupTime(before, after) };
            return new(
                new Problem(machines, jobs.Select(entry => entry.Job), objective, setups, flow, pins),
                new Schedule([.. Visits.Select(BatchOf)]));
        }

        /// <summary>A load's first member sets its durations and waiting limits; the others are shorter and more patient.</summary>
        private Job DrawJob(string id, Visit[] route, int member)
        {
            var load = route[0].Load;
            int Leeway(int most) => member == 0 ? 0 : random.Next(most + 1);
            var operations = load.Durations.Select((duration, step) => new Operation(StageName(step), duration - Leeway(duration / 6))
            {
                Family = FamilyName(load.Family),
                MaxWait = step == 0 ? null : load.WaitLimits?[step] + (5 * Leeway(3)),
            });
            return new Job(id, [.. operations]) { Size = load.Sizes[member] };
        }

        private IEnumerable<TimeWindow> WindowsOf(Machine machine, int mostSlack)
        {
            var visits = Visits.Where(visit => visit.MachineId == machine.Id).ToArray();
            for (var first = 0; first < visits.Length;)
            {
                var next = Math.Min(visits.Length, first + random.Next(1, 4));
                var reopening = next < visits.Length ? visits[next].SetupStart : int.MaxValue;
                yield return new(visits[first].SetupStart, Math.Min(reopening, visits[next - 1].End + random.Next(mostSlack + 1)));
                first = next;
            }
        }

        private Batch BatchOf(Visit visit)
        {
            var members = jobs.Where(entry => entry.Route[visit.Step] == visit).Select(entry => new JobStep(entry.Job.Id, visit.Step + 1));
            return new(visit.MachineId, visit.Start, visit.End, [.. members]);
        }

        private Draft Amend(Func<Job, Visit[], Job> change)
        {
            for (var index = 0; index < jobs.Count; index++)
            {
                var (job, route) = jobs[index];
                jobs[index] = (change(job, route), route);
            }

            return this;
        }
    }
}
