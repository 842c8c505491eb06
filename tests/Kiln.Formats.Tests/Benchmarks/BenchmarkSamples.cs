namespace Kiln.Formats.Tests.Benchmarks;

/// <summary>A tiny file in each benchmark format, with the problem that it means.</summary>
internal static class BenchmarkSamples
{
    public const string Ovens = """
        % two ovens; one job
        l=50; a=2; m=2; s=2; n=1;
        setup_costs=[|1,2,|3,4,|0,0|]; setup_times=[|5,6,|7,8,|0,0|];
        min_cap=[0,0]; max_cap=[10,20]; initState=[2,1];
        m_a_s=[|0,9,|3,3|]; m_a_e=[|9,50,|3,40|];
        eligible_machine=[{2,1}]; earliest_start=[1]; latest_end=[12];
        min_time=[3]; max_time=[4]; size=[5]; attribute=[2];
        mult_factor_total_runtime=6; mult_factor_finished_toolate=7; mult_factor_total_setupcosts=8; mult_factor_total_setuptimes=9;
        """;

    private const string Fab = "1 2 2\nTWC\n3 40 5 2 1 0\n4\n1\n1 0 6\n2 0 7 1 8\n0 9\n0 0\n";

    public static readonly Dictionary<ProblemFormat, (string Text, string Json)> Cases = new()
    {
        [ProblemFormat.Ovens] = (Ovens, """
            {'machines': [{'id': 'M1', 'capacity': 10, 'initialFamily': 'F2', 'available': [[0, 9], [9, 50]]},
                          {'id': 'M2', 'capacity': 20, 'initialFamily': 'F1', 'available': [[3, 40]]}],
             'setups': [{'from': 'F1', 'to': 'F1', 'time': 5, 'cost': 1}, {'from': 'F1', 'to': 'F2', 'time': 6, 'cost': 2},
                        {'from': 'F2', 'to': 'F1', 'time': 7, 'cost': 3}, {'from': 'F2', 'to': 'F2', 'time': 8, 'cost': 4}],
             'jobs': [{'id': 'J1', 'size': 5, 'release': 1, 'due': 12,
                       'operations': [{'on': ['M1', 'M2'], 'duration': 3, 'maxDuration': 4, 'family': 'F2'}]}],
             'objective': {'busyTime': 6, 'tardyJobs': 7, 'setupCost': 8, 'setupTime': 9}}
            """),
        [ProblemFormat.Furnaces] = ("1 1 8\n2 10 4\n\n1 20 0.25\n\n2 30 0.00\n", """
            {'machines': [{'id': 'M1', 'group': 'furnace', 'capacity': 8}], 'objective': {'totalTardiness': 1}, 'jobs': [
             {'id': 'J1', 'release': 1, 'due': 20, 'weight': 0.25, 'operations': [{'on': 'furnace', 'duration': 10, 'family': 'F1'}]},
             {'id': 'J2', 'release': 2, 'due': 30, 'weight': 0, 'operations': [{'on': 'furnace', 'duration': 4, 'family': 'F2'}]}]}
            """),
        [ProblemFormat.Tardiness] = ("1\n20\n7 40 2 8 5\nEnd Problem Specification", """
            {'machines': [{'id': 'oven', 'capacity': 20}], 'objective': {'totalTardiness': 1},
             'jobs': [{'id': 'J1', 'size': 2, 'release': 5, 'due': 40, 'weight': 8, 'operations': [{'on': 'oven', 'duration': 7}]}]}
            """),
        [ProblemFormat.Fab] = (Fab, """
            {'machines': [{'id': 'M0', 'capacity': 4}, {'id': 'M1', 'capacity': 1}], 'setups': [{'from': 'F0', 'to': 'F1', 'time': 9}],
             'objective': {'totalCompletion': 1}, 'jobs': [{'id': 'J0', 'release': 3, 'due': 40, 'weight': 5,
             'operations': [{'on': {'M0': 7, 'M1': 8}, 'family': 'F1'}, {'on': {'M0': 6}, 'family': 'F0'}]}]}
            """),
        [ProblemFormat.Lateness] = ("#jobs\n1\n#capacity\n10\n8 3 2 -5\n#End", """
            {'machines': [{'id': 'oven', 'capacity': 10}], 'objective': {'maxLateness': 1},
             'jobs': [{'id': 'J1', 'size': 3, 'due': -5, 'operations': [{'on': 'oven', 'duration': 8}]}]}
            """),
        [ProblemFormat.BinPacking] = ("1\r\n150\r\n42\r\n", """
            {'machines': [{'id': 'oven', 'capacity': 150}], 'jobs': [{'id': 'J1', 'size': 42, 'operations': [{'on': {'oven': 1}}]}]}
            """),
        [ProblemFormat.JobShop] = ("1 2\n1 5 0 3\n", """
            {'machines': [{'id': 'M0'}, {'id': 'M1'}], 'jobs': [{'id': 'J1', 'operations': [{'on': {'M1': 5}}, {'on': {'M0': 3}}]}]}
            """),
    };
}
