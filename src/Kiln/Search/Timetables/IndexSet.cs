namespace Kiln.Search.Timetables;

/// <summary>A set of whole numbers below a limit, from which a random one can be drawn at once.</summary>
internal sealed class IndexSet(int limit)
{
    private readonly List<int> members = [];

    /// <summary>For each number, one more than its place among the members; 0 if it is none.</summary>
    private readonly int[] places = new int[limit];

    public int Count => members.Count;

    public int this[int place] => members[place];

    public bool Contains(int number) => places[number] > 0;

    public void Set(int number, bool isMember)
    {
        if (isMember && !Contains(number))
        {
            members.Add(number);
            places[number] = members.Count;
        }
        else if (!isMember && Contains(number))
        {
            var last = members[^1];
            members[places[number] - 1] = last;
            places[last] = places[number];
            places[number] = 0;
            members.RemoveAt(members.Count - 1);
        }
    }
}
