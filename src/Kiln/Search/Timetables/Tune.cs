namespace Kiln.Search.Timetables;
internal static class Tune { static int G(string n,int d)=> Environment.GetEnvironmentVariable(n) is {} s ? int.Parse(s) : d; public static readonly int A=G("A",8),B=G("B",4),C=G("C",50),D=G("D",0),E=G("E",0),F=G("F",0); }
