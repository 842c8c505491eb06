using Kiln.Server.Storage;
using Npgsql;

namespace Kiln.Server.Tests.Storage;

/// <summary>Addresses are only read here; nothing connects to them.</summary>
public sealed class PostgresAddressTests
{
    [Theory]
    [InlineData("postgresql://u:p@db:6432/runs", "Host=db;Port=6432;Username=u;Password=p;Database=runs")]
    [InlineData("postgres://u%40x:a%2Fb%3F%25+#:c@db/%C3%96fen", "Username=u@x;Password=a/b?%+#:c;Database=Öfen;Port=5432")]
    [InlineData("postgres://u:a@b@db/runs", "Host=db;Password=a@b")]
    [InlineData("postgres://a:b@c:1/d?user=u@x&password=p+q&host=h&port=2&dbname=n", "Host=h;Port=2;Username=u@x;Password=p+q;Database=n")]
    [InlineData("postgres://[::1]:6432/runs", "Host=::1;Port=6432")]
    [InlineData("postgres://%2Frun%2Fmy%20db/runs", "Host=/run/my db")]
    [InlineData("postgres:///runs?host=/run/db&port=6432", "Host=/run/db;Port=6432")]
    [InlineData("postgres://a:1,[::1]:2,c/runs", "Host=a:1,[::1]:2,c:5432;Target Session Attributes=read-write")]
    [InlineData("postgres:///runs?host=a,b&port=7&load_balance_hosts=random", "Host=a:7,b:7;Load Balance Hosts=true")]
    [InlineData("postgres://db/runs?hostaddr=::1", "Host=::1")]
    [InlineData("postgres://db?sslmode=verify-full&sslrootcert=ca.pem", "SSL Mode=VerifyFull;Root Certificate=ca.pem")]
    [InlineData("postgres://db?sslrootcert=ca.pem&sslmode=require", "SSL Mode=VerifyCA")]
    [InlineData("postgres://db?sslrootcert=system", "SSL Mode=VerifyFull")]
    [InlineData("postgres://db?ssl=true&sslnegotiation=direct", "SSL Mode=Require;SSL Negotiation=Direct")]
    [InlineData("postgres://db?sslcert=c&sslkey=k&sslpassword=p&passfile=f", "SSL Certificate=c;SSL Key=k;SSL Password=p;Passfile=f")]
    [InlineData("postgres://db?channel_binding=require&gssencmode=prefer", "Channel Binding=Require;GSS Encryption Mode=Prefer")]
    [InlineData("postgres://db?require_auth=scram-sha-256", "Require Auth=ScramSHA256")]
    [InlineData("postgres://db?connect_timeout=7&application_name=a%20b&fallback_application_name=c", "Timeout=7;Application Name=a b")]
    [InlineData("postgres://db?connect_timeout=-1&client_encoding=utf-8", "Timeout=0")]
    [InlineData("postgres://db?options=-c+a%3D1%20-c%20b=2", "Options=-c a=1 -c b=2")]
    [InlineData("postgres://db?keepalives_idle=30&keepalives_interval=9", "TCP Keepalive Time=30;TCP Keepalive Interval=9")]
    [InlineData("postgres://db?keepalives=0&keepalives_idle=30", "TCP Keepalive=false;TCP Keepalive Time=0")]
    [InlineData("postgres://db?Maximum+Pool+Size=9&Port=7&sslmode=VerifyFull", "Maximum Pool Size=9;Port=7;SSL Mode=VerifyFull")]
    [InlineData("Server=db;User Id=u;Password='a;b'", "Host=db;Username=u;Password='a;b'")]
    public void An_address_means_what_it_does_to_libpq(string text, string settings)
    {
        var expected = new NpgsqlConnectionStringBuilder(settings);

        var address = PostgresAddress.Parse(text);

        Assert.NotEmpty(expected.Keys);
        Assert.All(expected.Keys, key => Assert.Equal(expected[key], address[key]));
    }

    [Theory]
    [InlineData("postgres://u:secret@db?sslmod=require", "\"sslmod\" is unknown")]
    [InlineData("postgres://u:secret@db?sslcrl=list.pem", "\"sslcrl\" is not supported")]
    [InlineData("postgres://u:secret@db?sslmode=secret", "\"sslmode\" must be disable or allow")]
    [InlineData("postgres://u:secret@db?sslmode", "\"sslmode\" has no value")]
    [InlineData("postgres://u:secret@db?sslmode=require&sslrootcert=system", "\"sslmode\" must be verify-full")]
    [InlineData("postgres://u:secret@db?target_session_attrs=standby", "\"target_session_attrs\" must be any")]
    [InlineData("postgres://u:secret@db?connect_timeout=soon", "\"connect_timeout\" takes a whole number")]
    [InlineData("postgres://u:secret@db?require_auth=secret", "\"require_auth\" has a value")]
    [InlineData("postgres://u:secret@db?Timeout=secret", "\"Timeout\" has a value")]
    [InlineData("postgres://u:secret@db:70000", "\"port\" takes a number")]
    [InlineData("postgres://u:secret@a,b,c?port=1,2", "\"port\" takes one port")]
    [InlineData("postgres://u:secret@[::1/runs", "IPv6")]
    [InlineData("postgres://u:secret/runs", "\"port\"")]
    [InlineData("postgres://u:12/secret@db/runs", "%2F")]
    [InlineData("postgres://u:12?secret=x@db/runs", "%3F")]
    [InlineData("postgres://db?password=a&secret=b", "after the password")]
    [InlineData("Host=db;Password=a;secret=b", "after the password")]
    [InlineData("Host=db;Colour=red;Password=secret", "\"colour\" is unknown")]
    [InlineData("host=db password=secret", "--database takes")]
    [InlineData("mysql://u:secret@db/runs?a=b", "--database takes")]
    public void What_is_refused_is_named_and_the_password_is_not(string text, string words)
    {
        var refusal = Assert.Throws<StartException>(() => PostgresAddress.Parse(text));

        Assert.Contains(words, refusal.Message);
        Assert.DoesNotContain("secret", refusal.ToString());
    }
}
