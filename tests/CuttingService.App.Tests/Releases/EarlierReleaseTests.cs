using System.Text.Json;
using System.Text.Json.Nodes;
using CuttingService.App.Tests.Production;
using CuttingService.App.Tests.Rig;
using CuttingService.Core.Problems;
using Microsoft.EntityFrameworkCore;

namespace CuttingService.App.Tests.Releases;

/// <summary>
/// Each folder here holds a release's databases and answers. docs/architecture.md says how to add
/// one.
/// </summary>
public sealed class EarlierReleaseTests
{
    private const string LongAgo = "2020-01-01 00:00:00";

    private static readonly string Folder = Checkout.PathOf(
        "tests/CuttingService.App.Tests/Releases"
    );
    private static readonly string ThisRelease = Path.Join(
        Folder,
        typeof(Problem).Assembly.GetName().Version!.ToString(3)
    );

    [Theory]
    [InlineData("embedded")]
    [InlineData("postgres")]
    public async Task The_database_of_every_release_opens_and_answers_as_it_did(string store)
    {
        if (Environment.GetEnvironmentVariable("RECORD_RELEASE") == "1")
        {
            await Record(store);
        }

        var releases = Directory.GetDirectories(Folder);
        Assert.NotEmpty(releases);
        foreach (var release in releases)
        {
            using var site = await Empty(store);
            await Restore(site, await File.ReadAllTextAsync(Path.Join(release, $"{store}.sql")));
            var recording = await File.ReadAllTextAsync(Path.Join(release, $"{store}.json"));
            await Replay(
                site,
                JsonSerializer.Deserialize<Recording>(recording, JsonSerializerOptions.Web)!
            );
        }
    }

    [Theory]
    [InlineData("embedded")]
    [InlineData("postgres")]
    public async Task The_first_releases_accepted_job_gets_runs_and_values_and_its_waiting_delivery_is_sent(
        string store
    )
    {
        using var site = await Empty(store);
        await Restore(site, await File.ReadAllTextAsync(Path.Join(Folder, $"1.0.0/{store}.sql")));

        // That release recorded no delivery. This is one that failed once, with nothing in the queue.
        await using var receiver = await Receiver.Start();
        await Restore(
            site,
            $"""
            UPDATE webhooks SET url = '{receiver.Url}', enabled = true;
            INSERT INTO webhook_deliveries
                (id, webhook_id, message_id, event, payload, status, attempts, created_at, next_attempt_at)
            VALUES (99, 1, 'msg_99', 'job.accepted', '1', 'Pending', 1, '{LongAgo}', '{LongAgo}');
            """
        );
        var (_, api) = await site.Serve("--workers", "0");
        await Delivered("msg_99", receiver, site);

        var runs = await api.List("/v1/jobs/1/runs");
        Assert.Equal(
            ["done offcut-7", "done angle-offcut", "done angle-offcut"],
            runs.Select(run => run.Say("status", "stock"))
        );
        var value = (double)(await api.Read("/v1/stock/R1-1-1"))["value"]!;
        var costs = await api.Read("/v1/jobs/1/costs");
        Assert.Equal(24 * 281_250.0 / 735_000, value, 0.01);
        Assert.Equal((34, value), ((double)costs["stock"]!, (double)costs["remnants"]!));

        // Job 2 was planned by that release, on the remnant.
        await api.Do($"{(await api.Release("2"))[0]}/complete");
        var trace = (await api.List("/v1/trace?heat=H-47990"))[0];
        Assert.Equal("R1-1-1 offcut-7", trace["origins"]![0]!.Say("remnant", "stock"));
        await api.Do($"/v1/runs/{trace["run"]}/reverse");
        await api.Do("/v1/jobs/2/withdraw");

        await api.Do("/v1/jobs/1/undo");
        Assert.Equal("2 0", (await api.Read("/v1/stock/angle-offcut")).Say("quantity", "reserved"));
        Assert.Equal("1 0 0 0", await api.Counts("1", "leg"));
    }

    [Fact]
    public async Task What_the_first_release_left_in_the_queue_is_still_run()
    {
        await using var receiver = await Receiver.Start();
        using var site = await Empty("postgres");
        await Restore(site, await File.ReadAllTextAsync(Path.Join(Folder, "1.0.0/postgres.sql")));

        // The delivery is not overdue, so only its entry in the queue can have it sent.
        await Restore(
            site,
            $$"""
            UPDATE public.webhooks SET url = '{{receiver.Url}}', enabled = true, events = '{job.undone}';
            INSERT INTO public.webhook_deliveries
                (id, webhook_id, message_id, event, payload, status, attempts, created_at, next_attempt_at)
            VALUES (99, 1, 'msg_99', 'job.undone', '{}', 'Pending', 0, now(), now() + interval '1 day');
            INSERT INTO hangfire.job (id, statename, invocationdata, arguments, createdat)
            VALUES (99, 'Enqueued', jsonb_build_object(
                'Type', 'CuttingService.App.Webhooks.WebhookCourier, cutting',
                'Method', 'Deliver',
                'ParameterTypes', '["System.Int64","System.Int32","System.Threading.CancellationToken, mscorlib"]',
                'Arguments', '["99","1",null]'), '["99","1",null]', now());
            INSERT INTO hangfire.jobqueue (id, jobid, queue) VALUES (99, 99, 'webhooks');
            """
        );
        await site.Serve();

        await using var db = site.OpenDb();
        var unfinished = db.Database.SqlQueryRaw<string>(
            "SELECT statename FROM hangfire.job WHERE id IN (6, 7, 8, 99) AND statename <> 'Succeeded'"
        );
        await Wait.Until(
            async () => (await unfinished.ToListAsync()).Count == 0 && receiver.Requests.Count > 0,
            () => site.Output
        );
        Assert.Equal("msg_99", Assert.Single(receiver.Requests).Headers["webhook-id"]);
    }

    [Theory]
    [InlineData("""{"id": "1", "parts": [{"x": 1, "new": 2}], "more": true}""", 0)]
    [InlineData("""{"id": 1, "parts": [{"x": 1}]}""", 1)]
    [InlineData("""{"id": "1", "parts": []}""", 1)]
    [InlineData("""{"parts": [{"x": 2}]}""", 2)]
    public void An_answer_may_gain_fields_and_change_in_no_other_way(string later, int breaches)
    {
        var then = new Exchange(
            "GET",
            "/",
            Answer: JsonNode.Parse("""{"id": "1", "parts": [{"x": 1}]}""")
        );

        Assert.Equal(
            breaches,
            then.BreachesIn(then with { Answer = JsonNode.Parse(later) }).Count()
        );
    }

    private static async Task Replay(Installation site, Recording recording)
    {
        // The recorded receiver is gone, and the time for the next attempt has come.
        await using var receiver = await Receiver.Start();
        await Restore(
            site,
            $"""
            UPDATE webhooks SET url = '{receiver.Url}' WHERE enabled;
            UPDATE webhook_deliveries SET next_attempt_at = '{LongAgo}' WHERE status = 'Pending';
            """
        );
        var (server, api) = await site.Serve("--workers", recording.NeedsJobQueued ? "0" : "1");
        api = api.With(recording.Key);
        var breaches = new List<string>();
        foreach (var exchange in recording.Exchanges)
        {
            breaches.AddRange(exchange.BreachesIn(await exchange.Ask(api)));
        }

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
        if (recording.EndedSession is { } session)
        {
            await using var db = site.OpenDb();
            Assert.Equal(session, (await db.EndedSessions.SingleAsync()).Id);
        }

        var plate = $"layouts/{recording.Plate}";
        foreach (
            var drawn in (string[])["report.pdf", $"{plate}/svg", $"{plate}/gcode?machine=plasma-2"]
        )
        {
            Assert.NotEmpty(
                (await api.Get($"/v1/jobs/{recording.AcceptedJob}/{drawn}")).Succeeded().Bytes
            );
        }

        if (recording.NeedsJobQueued)
        {
            server.Kill();
            (_, api) = await site.Serve();
        }

        await api.Reaches(recording.QueuedJob);
        if (recording.WaitingDelivery is { } message)
        {
            await Delivered(message, receiver, site);
        }
    }

    private static Task Delivered(string message, Receiver receiver, Installation site) =>
        Wait.Until(
            () =>
                Task.FromResult(
                    receiver.Requests.Any(request => request.Headers["webhook-id"] == message)
                ),
            () => site.Output
        );

    private static async Task Record(string store)
    {
        Assert.False(
            File.Exists(Path.Join(ThisRelease, $"{store}.sql")),
            $"{ThisRelease} is recorded already: raise the version first."
        );
        using var site = await Empty(store);
        var (dump, recording) = await Recorder.Record(site);
        Directory.CreateDirectory(ThisRelease);
        await File.WriteAllTextAsync(Path.Join(ThisRelease, $"{store}.sql"), dump);
        var oneExchangeALine = JsonSerializer
            .Serialize(recording, JsonSerializerOptions.Web)
            .Replace("{\"method\"", "\n{\"method\"");
        await File.WriteAllTextAsync(
            Path.Join(ThisRelease, $"{store}.json"),
            oneExchangeALine + "\n"
        );
    }

    private static async Task Restore(Installation site, string dump)
    {
        await using var db = site.OpenDb();
        await db.Database.OpenConnectionAsync();
        await using var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = dump;
        command.CommandTimeout = (int)Wait.Patience.TotalSeconds;
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<Installation> Empty(string store) =>
        store == "postgres" ? await PostgresService.NewInstallation() : new();
}
