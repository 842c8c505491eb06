using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Kiln.Server.Storage;

namespace Kiln.Server.Tests.Storage;

public sealed class PostgresOpeningTests
{
    [PostgresFact]
    public async Task A_role_that_may_not_install_is_refused_until_the_remedy_is_applied()
    {
        using var cluster = new Cluster();
        cluster.Execute("CREATE ROLE clerk LOGIN; REVOKE ALL ON SCHEMA public FROM PUBLIC");
        var url = cluster.UrlFor("clerk");
        cluster.Execute(Remedy(url, "may not set up or use Kiln's tables"));

        string[][] commands = [["serve", "--urls", "http://127.0.0.1:0"], ["worker"]];
        foreach (var command in commands)
        {
            using var process = new KilnProcess([.. command, "--database", url]);
            Assert.Equal(2, await process.Exit());
            Assert.Contains("CREATE SCHEMA kiln_queue AUTHORIZATION clerk", Assert.Single(process.Lines));
        }

        cluster.Execute(Remedy(url, "permission denied for database"));
        Open(url).Dispose();

        cluster.Execute("DROP SCHEMA kiln_queue CASCADE; CREATE SCHEMA kiln_queue");
        cluster.Execute(Remedy(url, "permission denied for schema kiln_queue"));
        Open(url).Dispose();
    }

    [PostgresFact]
    public async Task A_role_that_may_only_use_what_is_installed_solves_runs()
    {
        using var cluster = new Cluster();
        Open(cluster.Url).Dispose();
        cluster.Execute("CREATE ROLE clerk LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        var url = cluster.UrlFor("clerk");
        cluster.Execute(Remedy(url, "permission denied for table kiln_schema"));
        cluster.Execute(Remedy(url, "permission denied for schema kiln_queue"));
        cluster.Execute("REVOKE DELETE ON kiln_attempts FROM clerk");
        cluster.Execute(Remedy(url, "lacks DELETE on the table kiln_attempts"));
        cluster.Execute("REVOKE INSERT ON kiln_queue.state FROM clerk");
        cluster.Execute(Remedy(url, "lacks INSERT on the table kiln_queue.state"));
        cluster.Execute("REVOKE ALL ON SEQUENCE kiln_queue.job_id_seq FROM clerk");
        cluster.Execute(Remedy(url, "lacks USAGE on the sequence kiln_queue.job_id_seq"));

        using var server = await ServerFixture.Start("--database", url);
        Assert.Equal(7, Problems.AssertValid(Problems.Tiny, await server.Ended(await server.Submit(Problems.Tiny))));
        await server.Client.GetAsync("/health").Json();

        cluster.Execute("REVOKE USAGE ON SCHEMA kiln_queue FROM clerk");
        await server.Client.GetAsync("/health").Refused(503, "database");
        await server.Process.LineWith("may not use the schema kiln_queue");
    }

    [PostgresFact]
    public void A_database_that_is_read_only_or_lacks_a_table_is_refused()
    {
        using var cluster = new Cluster();
        Open(cluster.Url).Dispose();

        Assert.Contains("read-only", Refusal($"{cluster.Url}?options=-c%20default_transaction_read_only%3Don"));
        cluster.Execute("DROP TABLE kiln_queue.jobqueue");
        Assert.Contains("kiln_queue.jobqueue is missing", Refusal(cluster.Url));
    }

    [PostgresFact]
    public void The_parameters_of_a_url_reach_the_server_and_the_queue()
    {
        using var cluster = new Cluster();
        var common = "application_name=oven%201&options=-c%20work_mem%3D5MB&connect_timeout=60&target_session_attrs=read-write"
            + "&keepalives=1&keepalives_idle=30&keepalives_interval=10&keepalives_count=5&sslmode=prefer&channel_binding=prefer";
        var host = $"127.0.0.1:{cluster.Port}";
        List<string> urls = [$"{cluster.Url}?{common}", $"postgresql://kiln@{host},{host}/postgres?{common}"];
        if (!OperatingSystem.IsWindows())
        {
            urls.Add($"postgres://?host={cluster.Folder}&port={cluster.Port}&user=kiln&dbname=postgres&{common}");
        }

        foreach (var url in urls)
        {
            using var database = Open(url);
            Assert.Equal("oven 1 5MB", Text(database, "SELECT current_setting('application_name') || ' ' || current_setting('work_mem')"));
            Assert.Equal(0, database.Jobs.GetMonitoringApi().EnqueuedCount("default"));
        }
    }

    [PostgresFact]
    public void The_servers_certificate_is_held_against_sslrootcert()
    {
        using var cluster = new Cluster();
        Assert.Contains("SSL", Refusal($"{cluster.Url}?sslmode=require"));
        var own = WriteCertificate(cluster, "server");
        var other = WriteCertificate(cluster, "other");
        cluster.Execute("ALTER SYSTEM SET ssl = on");
        cluster.Stop();
        cluster.Start();

        using var database = Open($"{cluster.Url}?sslmode=verify-full&sslrootcert={own}");

        Assert.Equal("true", Text(database, "SELECT ssl::text FROM pg_stat_ssl WHERE pid = pg_backend_pid()"));
        Assert.Contains("certificate", Refusal($"{cluster.Url}?sslmode=require&sslrootcert={other}"));
        Assert.Contains("missing.crt", Refusal($"{cluster.Url}?sslmode=verify-ca&sslrootcert={cluster.Folder}/missing.crt"));
        Assert.Contains("missing.crt", Refusal($"{cluster.Url}?sslmode=require&sslcert={cluster.Folder}/missing.crt"));
    }

    private static Database Open(string url) => Database.Open(new() { Database = url });

    private static string Text(Database database, string sql) => database.Read(session => session.Rows(row => row.GetString(0), sql))[0];

    private static string Refusal(string url)
    {
        var message = Assert.Throws<StartException>(() => Open(url)).Message;
        Assert.DoesNotContain(Cluster.Password, message);
        return message;
    }

    /// <summary>Expects a refusal for this cause, and returns the statements that it advises.</summary>
    private static string Remedy(string url, string cause)
    {
        var message = Refusal(url);
        Assert.Contains(cause, message);
        return message.Split(" run: ")[1];
    }

    /// <summary>Puts a self-signed certificate and its key into the cluster's folder, and returns the certificate's path.</summary>
    private static string WriteCertificate(Cluster cluster, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var path = Path.Combine(cluster.Folder, name);
        File.WriteAllText($"{path}.crt", certificate.ExportCertificatePem());

        // PostgreSQL takes only a key file that it owns and that no one else can read, so it creates the file itself.
        cluster.Execute($"COPY (SELECT 1) TO '{path}.key'");
        File.WriteAllText($"{path}.key", key.ExportPkcs8PrivateKeyPem());
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode($"{path}.key", UnixFileMode.UserRead | UnixFileMode.UserWrite);
            File.SetUnixFileMode($"{path}.crt", UnixFileMode.UserRead | UnixFileMode.OtherRead);
        }

        return $"{path}.crt";
    }
}
