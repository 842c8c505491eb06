// The manual's programs take over the console and the working folder, which are the whole process's.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
