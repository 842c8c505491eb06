using System.Data.Common;

namespace Kiln.Server.Storage;

/// <summary>An open connection. In its statements, <c>@p0</c>, <c>@p1</c> and so on stand for the values.</summary>
internal sealed class Session(DbConnection connection, DbTransaction? transaction = null)
{
    /// <summary>Returns how many rows it changed.</summary>
    public int Execute(string sql, params object[] values)
    {
        using var command = Command(sql, values);
        return command.ExecuteNonQuery();
    }

    public List<T> Rows<T>(Func<DbDataReader, T> read, string sql, params object[] values)
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>The first row's whole number; null if there is no row.</summary>
    public long? Number(string sql, params object[] values) => Rows(row => (long?)row.GetInt64(0), sql, values).FirstOrDefault();

    private DbCommand Command(string sql, object[] values)
    {
        var command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (FormattableString.Invariant($"@p{index}"), value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
