using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CuttingService.App.Tests.Pages;
using CuttingService.App.Tests.Rig;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace CuttingService.App.Tests.Releases;

/// <param name="Key">The secret of an admin key that the database holds.</param>
/// <param name="AcceptedJob">Has a plan, in which <paramref name="Plate"/> is the number of a layout with a program.</param>
/// <param name="QueuedJob">Was still waiting when the database was dumped.</param>
/// <param name="WaitingDelivery">The message id of a delivery that had failed once by then.</param>
/// <param name="NeedsJobQueued">Its answers hold only until the queued job runs, which takes a second server.</param>
/// <param name="EndedSession">The id of a session that was signed out of. Its cookie would expire by itself.</param>
internal sealed record Recording(
    string Key,
    string AcceptedJob,
    int Plate,
    string QueuedJob,
    List<Exchange> Exchanges,
    string? WaitingDelivery = null,
    bool NeedsJobQueued = true,
    string? EndedSession = null
);

/// <summary>Makes this release's fixtures.</summary>
internal static class Recorder
{
    private static readonly object Briefly = new { workLimit = 50_000, threads = 1 };

    /// <summary>Fills an empty store with a shop in mid-work, dumps it, and then asks it questions.</summary>
    public static async Task<(string Dump, Recording Recording)> Record(Installation site)
    {
        await using var receiver = await Receiver.Start();
        receiver.AnswerWith(400);
        site.Settings["Cutting__WebhookRetrySeconds__0"] = "3600";
        var (server, api) = await site.Serve();
        var shop = SmallShop();
        var orders = await api.Load(shop);
        var key = (string)
            (await api.Post("/v1/keys", new { name = "office", role = "admin" })).Succeeded().Json[
                "secret"
            ]!;
        await api.Create("/v1/webhooks", new { url = $"{api.Address}events", enabled = false });
        var accepted = await Plan(api, orders[0]);
        (await api.Post($"/v1/jobs/{accepted}/accept")).Succeeded();
        var plate = (int)(await api.List("/v1/machines/plasma-1/programs"))[0]["layout"]!;
        var planned = await Plan(api, orders[1]);
        var (reads, writes) = await WorkInProgress.Store(api);
        var session = await EndSession(site, api.With(null), key);
        await server.Signal("TERM");
        await server.ExitCode();

        (_, api) = await site.Serve("--workers", "0");
        string[] events = ["job.queued"];
        var webhook = await api.Create("/v1/webhooks", new { url = receiver.Url, events });
        var queued = await api.Create(
            "/v1/jobs",
            new { orders = new[] { orders[1] }, options = Briefly }
        );
        await Wait.Until(
            async () =>
                (await api.List($"/v1/webhooks/{webhook}/deliveries")).Any(delivery =>
                    delivery["error"] is not null
                ),
            () => site.Output
        );
        var dump = await Dump(site);
        Exchange[] requests =
        [
            .. reads,
            .. Requests(shop, orders[0], accepted, plate, planned),
            .. writes,
        ];
        var exchanges = new List<Exchange>();
        foreach (var request in requests)
        {
            exchanges.Add(await request.Ask(api.With(key)));
        }

        var message = receiver.Requests[0].Headers["webhook-id"];
        return (
            dump,
            new(key, accepted, plate, queued, exchanges, message, NeedsJobQueued: false, session)
        );
    }

    public static async Task<string> Plan(ApiClient api, string order)
    {
        var job = await api.Create("/v1/jobs", new { orders = new[] { order }, options = Briefly });
        await api.Reaches(job);
        return job;
    }

    private static async Task<string> EndSession(Installation site, ApiClient browser, string key)
    {
        await SessionTests.SignInAndOut(browser, key);
        await using var db = site.OpenDb();
        return (await db.EndedSessions.SingleAsync()).Id;
    }

    /// <summary>No answer may depend on the queued job or the waiting delivery, which a replay runs meanwhile.</summary>
    private static IEnumerable<Exchange> Requests(
        JsonNode shop,
        string order,
        string accepted,
        int plate,
        string planned
    )
    {
        string[] reads =
        [
            "machines",
            "materials",
            "stock",
            "ledger",
            "orders",
            $"orders/{order}",
            "keys",
            "webhooks?limit=1",
            "jobs?accepted=true",
            $"jobs/{planned}",
            $"jobs/{accepted}/problem",
            $"jobs/{accepted}/plan",
            $"jobs/{accepted}/history",
            $"jobs/{accepted}/programs",
            $"jobs/{accepted}/layouts/{plate}/gcode",
            "machines/plasma-1/programs",
            "orders/999",
        ];
        var another = shop["orders"]![0]!.DeepClone();
        another["reference"] = "PO-2000";
        return
        [
            .. reads.Select(path => new Exchange("GET", $"/v1/{path}")),
            new("POST", $"/v1/jobs/{planned}/accept"),
            new("POST", $"/v1/jobs/{accepted}/layouts/{plate}/cut"),
            new("POST", "/v1/orders", another),
            new("POST", "/v1/orders", another),
            new(
                "PUT",
                "/v1/machines/plasma-2",
                JsonNode.Parse("""{"tool": "plasma", "dialect": "qtplasmac", "feed": 1800}""")
            ),
            new(
                "PUT",
                "/v1/materials/tube",
                JsonNode.Parse("""{"process": "linear", "kerf": 2}""")
            ),
            new(
                "PUT",
                "/v1/stock/tube-6m",
                JsonNode.Parse("""{"material": "tube", "length": 6000, "quantity": 4}""")
            ),
            new(
                "PUT",
                "/v1/stock/tube-0m",
                JsonNode.Parse("""{"material": "tube", "length": 0}""")
            ),
        ];
    }

    private static JsonNode SmallShop()
    {
        var shop = Samples.Shop();
        foreach (
            var part in shop["orders"]!.AsArray().SelectMany(order => order!["parts"]!.AsArray())
        )
        {
            part!["quantity"] = 1;
        }

        return shop;
    }

    private static async Task<string> Dump(Installation site)
    {
        using var shell = new Shell();
        await using var db = site.OpenDb();
        if (db.Database.IsSqlite())
        {
            return await shell.Run("sqlite3", db.Database.GetDbConnection().DataSource, ".dump");
        }

        var at = new NpgsqlConnectionStringBuilder(db.Database.GetConnectionString());
        var dump = await shell.Run(
            "pg_dump",
            "--inserts",
            "--no-owner",
            "--exclude-table-data=hangfire.server",
            $"postgresql://{at.Username}@{at.Host}:{at.Port}/{at.Database}"
        );

        // Comments, and the commands that only psql knows.
        return Regex.Replace(dump, @"^(--.*|\\(un)?restrict .*)?\n", "", RegexOptions.Multiline);
    }
}
