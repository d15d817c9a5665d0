using System.Net;
using System.Text.Json.Nodes;
using CuttingService.App.Platform.Http;
using CuttingService.App.Tests.Rig;
using CuttingService.Core.Problems;
using CuttingService.Core.Threading;
using CuttingService.Formats.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;

namespace CuttingService.App.Tests.Jobs;

public sealed class ContainedFaultTests(EmbeddedService service)
{
    [Theory]
    [InlineData(Sabotage.EveryPlan)]
    [InlineData(Sabotage.ToolpathCrash)]
    [InlineData(Sabotage.Join)]
    [InlineData(Sabotage.Program)]
    public async Task A_job_with_a_faulty_layout_succeeds_without_it(string material)
    {
        var api = await service.Api();
        var job = await api.Create("/v1/jobs", new { problem = Shop(material) });

        var ended = await api.Reaches(job);
        var plan = await api.Read($"/v1/jobs/{job}/plan");

        Assert.Equal(1, (int)ended["unplaced"]!);
        Assert.Null(ended["error"]);
        Assert.Equal((string?)plan["warnings"]![0], (string?)ended["fallback"]);
        Assert.Equal(
            plan["summary"]!.AsArray().Select(row => (double)row!["utilization"]!).Order(),
            ended["progress"]!["materials"]!
                .AsArray()
                .Select(row => (double)row!["utilization"]!)
                .Order()
        );
        AssertLacksOnlyTheVictim(plan, material);
        (await api.Get($"/v1/jobs/{job}/gcode")).Succeeded();
        await Wait.Until(
            () =>
                service.Installation.Output.Contains($"Job {job}: Planning {material} met a fault"),
            () => "a warning in the log"
        );
    }

    [Theory]
    [InlineData(Sabotage.LastPlan, true)]
    [InlineData(Sabotage.EveryPlan, false)]
    public async Task A_quote_names_the_fault_and_has_a_price_only_for_all_its_parts(
        string material,
        bool isWhole
    )
    {
        var api = await service.Api();
        var plate = new
        {
            material,
            length = 1000,
            width = 500,
            cost = 50,
        };
        (await api.Put($"/v1/materials/{material}", Shop(material)["materials"]![0]!)).Succeeded();
        (await api.Put($"/v1/stock/{material}", plate)).Succeeded();
        var order = Shop(material)["orders"]![0]!;
        order["parts"]!.AsArray().RemoveAt(2);
        var options = new { workLimit = 20_000, threads = 1 };
        var made = (await api.Post("/v1/quotes", new { order, options })).Succeeded().Json;
        await api.Reaches($"{made["quantities"]![0]!["job"]}");

        var quantity = (await api.Read($"/v1/quotes/{made["id"]}"))["quantities"]![0]!;
        var paper = await api.Get($"/v1/quotes/{made["id"]}/quote.pdf");

        Assert.Contains($"Planning {material} met a fault", $"{quantity["warnings"]![0]}");
        if (isWhole)
        {
            Assert.Equal(2, quantity["offer"]!["parts"]!.AsArray().Count);
            paper.Succeeded();
        }
        else
        {
            Assert.Null(quantity["offer"]);
            Assert.Contains("'victim' was not planned", $"{quantity["warnings"]![1]}");
            paper.Expect(HttpStatusCode.Conflict);
        }
    }

    [Theory]
    [InlineData(Sabotage.Uncut)]
    [InlineData(Sabotage.Program)]
    public async Task The_command_warns_and_writes_the_sound_layouts(string material)
    {
        using var shell = new Shell();
        var (file, folder) = (Path.Join(shell.Folder, "shop.json"), Path.Join(shell.Folder, "out"));
        File.WriteAllText(file, Shop(material).ToJsonString());

        using var command = new ServiceProcess(
            new Dictionary<string, string?>(),
            "solve",
            file,
            "--out",
            folder
        );

        Assert.Equal(0, await command.ExitCode());
        Assert.Contains($"Warning: Planning {material} met a fault", command.Output);
        AssertLacksOnlyTheVictim(
            JsonNode.Parse(File.ReadAllText(Path.Join(folder, "plan.json")))!,
            material
        );
        Assert.Single(Directory.GetFiles(folder, "*.nc"));
    }

    [Fact]
    public async Task A_canceled_job_frees_its_worker_even_from_a_step_that_hears_nothing()
    {
        using var installation = new Installation();
        var (_, api) = await installation.Serve("--workers", "1");
        var stuck = await api.Create("/v1/jobs", new { problem = Shop(Sabotage.Hang) });
        await api.Shows(stuck, job => (string?)job["progress"]!["stage"] == "toolpaths");

        (await api.Post($"/v1/jobs/{stuck}/cancel")).Succeeded();

        // Too long to be let past the other as a short job.
        var next = await api.Create("/v1/jobs", Samples.Nest(seconds: 3600));
        Assert.Equal("running", (string?)(await api.Reaches(next, "running"))["status"]);
    }

    [Fact]
    public async Task A_material_that_fails_every_search_keeps_its_last_plan_or_else_costs_only_itself()
    {
        using var installation = new Installation();
        var (_, api) = await installation.Serve("--workers", "1");
        await using var db = installation.OpenDb();

        // The plate's plan is stored, but no search gets it past the end of the job.
        await db.Database.ExecuteSqlRawAsync(
            """
            CREATE TRIGGER faulty BEFORE INSERT ON job_documents
            WHEN NEW.kind = 'Plan' AND (SELECT max(attempts) FROM job_pieces WHERE job_id = NEW.job_id)
                <= (SELECT CAST(name AS INTEGER) FROM jobs WHERE id = NEW.job_id)
            BEGIN SELECT RAISE(ABORT, 'injected'); END
            """
        );

        var salvaged = await PlanAfter(failures: 3);
        Assert.Equal(3, salvaged["layouts"]!.AsArray().Count);
        Assert.Empty(salvaged["unplaced"]!.AsArray());
        Assert.Matches("plate .*an earlier plan.*3 times", (string?)salvaged["warnings"]![0]);

        var withheld = await PlanAfter(failures: 4);
        Assert.Equal("tube", (string?)Assert.Single(withheld["layouts"]!.AsArray())!["material"]);
        Assert.Equal(2, withheld["unplaced"]!.AsArray().Count);
        Assert.Matches("plate .*no layout is given", (string?)withheld["warnings"]![0]);

        var failed = await api.Reaches(await Submit(failures: 5), "failed");
        Assert.Contains("plate failed in 5 attempts", (string?)failed["error"]);

        Task<string> Submit(int failures) =>
            api.Create("/v1/jobs", new { name = $"{failures}", problem = Shop("plate") });

        async Task<JsonNode> PlanAfter(int failures)
        {
            var job = await Submit(failures);
            await api.Reaches(job);
            return await api.Read($"/v1/jobs/{job}/plan");
        }
    }

    [Theory]
    [InlineData("/v1/jobs", true)]
    [InlineData("/orders/new", false)]
    public async Task Validation_ends_when_a_client_of_the_API_has_gone(string path, bool ends)
    {
        using var client = new CancellationTokenSource();
        var context = new DefaultHttpContext { RequestAborted = client.Token };
        context.Request.Path = path;
        var problem = DocumentJson.Read<Problem>(File.ReadAllBytes(Checkout.Shop));

        var error = await Record.ExceptionAsync(() =>
            ApiConventions.EndWithClient(context, async _ =>
            {
                await client.CancelAsync();
                ProblemValidator.Validate(problem);
            })
        );

        Assert.Equal(ends ? typeof(OperationCanceledException) : null, error?.GetType());
    }

    [Fact]
    public void A_document_is_not_written_on_after_a_cancellation()
    {
        using var cancel = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            Cancellation.Run(
                () =>
                {
                    cancel.Cancel();
                    return DocumentJson.Write(new Problem());
                },
                cancel.Token
            )
        );
    }

    [Fact]
    public async Task Ten_million_pieces_on_one_bar_are_refused_in_a_job_and_in_a_quote()
    {
        var api = await service.Api();
        var wire = $"wire-{Guid.NewGuid():N}";
        var problem = JsonNode.Parse(
            $$"""
            { "materials": [{ "code": "{{wire}}", "process": "linear" }],
              "stock": [{ "code": "{{wire}}", "material": "{{wire}}", "length": 10000000, "cost": 9 }],
              "orders": [{ "reference": "{{wire}}", "parts": [
                { "code": "pin", "material": "{{wire}}", "length": 1, "quantity": 10000000 }] }] }
            """
        )!;
        problem["machines"] = new JsonArray();
        var orders = await api.Load(problem);

        Answer[] answers =
        [
            await api.Post("/v1/jobs", new { problem }),
            await api.Post("/v1/jobs", new { orders }),
            await api.Post("/v1/quotes", new { order = problem["orders"]![0], sets = (int[])[1] }),
        ];

        Assert.Equal(
            ["problem.orders[0].parts[0].quantity", "orders[0].parts[0].quantity", "sets[0]"],
            answers.SelectMany(answer => answer.Expect(HttpStatusCode.UnprocessableEntity).Fields)
        );
        (await api.Get($"/v1/orders/{orders[0]}")).Succeeded();
        (await api.Delete($"/v1/orders/{orders[0]}")).Succeeded();
    }

    private static void AssertLacksOnlyTheVictim(JsonNode plan, string material)
    {
        Assert.Equal(Sabotage.Victim, (string?)Assert.Single(plan["unplaced"]!.AsArray())!["part"]);
        Assert.Equal(2, plan["layouts"]!.AsArray().Count);
        var fallback = Assert.Single(plan["fallbacks"]!.AsArray())!;
        Assert.Equal(material, (string?)fallback["material"]);
        Assert.Equal((string?)fallback["reason"], (string?)plan["warnings"]![0]);
    }

    public static JsonNode Shop(string material) =>
        JsonNode.Parse(
            $$"""
            { "materials": [{ "code": "{{material}}", "process": "contour", "kerf": 2, "margin": 10 },
                            { "code": "tube", "process": "linear" }],
              "stock": [{ "code": "plate", "material": "{{material}}", "length": 1000, "width": 500 },
                        { "code": "6m", "material": "tube", "length": 6000 }],
              "orders": [{ "reference": "A", "parts": [
                { "code": "{{Sabotage.Victim}}", "material": "{{material}}", "length": 800, "width": 400 },
                { "code": "other", "material": "{{material}}", "length": 790, "width": 400 },
                { "code": "post", "material": "tube", "length": 2000 }] }],
              "options": { "workLimit": 20000, "threads": 1 } }
            """
        )!;
}
