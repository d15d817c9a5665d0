using CuttingService.App.Catalog;
using CuttingService.App.Imports;
using CuttingService.App.Inventory;
using CuttingService.App.Jobs;
using CuttingService.App.Orders;
using CuttingService.App.Platform;
using CuttingService.App.Platform.Access;
using CuttingService.App.Platform.Http;
using CuttingService.Core.Problems;
using CuttingService.Formats.Json;
using Microsoft.Data.Sqlite;

namespace CuttingService.App.Hosting;

/// <summary><c>cutting serve --demo</c>: the sample shop, with a job to watch.</summary>
internal static class Demo
{
    private static readonly Precondition IfNew = new(IfNoneMatch: "*");

    /// <summary>
    /// Keeps the samples out of a real shop's store, unless a data directory is named for them.
    /// </summary>
    public static Scratch? ScratchFolder() =>
        Environment.GetEnvironmentVariable("Cutting__DataDirectory") is null
            ? new Scratch(Directory.CreateTempSubdirectory("cutting-demo-").FullName)
            : null;

    public static async Task Start(WebApplication app, bool isScratch)
    {
        await using var scope = app.Services.CreateAsyncScope();
        var services = scope.ServiceProvider;
        var stopping = app.Lifetime.ApplicationStopping;
        var shop = ReadSample("shop.json");
        var orders = await Load(
            shop with
            {
                Machines = [.. shop.Machines.Select(WithRates)],
            },
            services
        );
        var joineryOrders = await Load(ReadSample("joinery.json"), services);
        await AddEach([DemoJoinery.Mapping], mapping =>
            services.GetRequiredService<MappingCatalog>().Put(mapping, IfNew)
        );
        var address = ServerAddress.ForBrowser(app.Urls.First());
        Console.WriteLine(
            $"The sample shop is loaded.{(isScratch ? " It is forgotten when the demo ends." : "")}"
        );
        var wantsPast = await DemoJobs.AreWanted(services);
        if (wantsPast && await DemoFloor.Load(shop, services, stopping))
        {
            Console.WriteLine($"Work through its runs at {address}/floor");
        }

        // It is queued before the long job, and waited for after that one is shown.
        var joinery =
            wantsPast && joineryOrders.Count > 0
                ? await DemoJoinery.Plan(joineryOrders, services)
                : null;
        if (orders.Count > 0)
        {
            var intake = services.GetRequiredService<JobIntake>();
            var job = await intake.Submit(new() { Orders = orders, Options = shop.Options });
            Console.WriteLine($"Watch its job at {address}/jobs/{job.Id}");
        }

        if (joinery is not null && await DemoJobs.Planned(joinery, services, stopping) is { } id)
        {
            var edited = await DemoJoinery.Edit(id, services);
            Console.WriteLine(
                $"See clamps, matched grain and miters at {address}/jobs/{edited.Id}"
            );
        }

        await DemoLibrary.Load(shop, services);
        Console.WriteLine($"Try the API at {address}/swagger");
    }

    private static Machine WithRates(Machine machine) =>
        machine with
        {
            HourlyRate = 85,
            PierceCost = 0.04,
        };

    private static Problem ReadSample(string name)
    {
        using var resource = typeof(Demo).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return DocumentJson.Read<Problem>(bytes);
    }

    /// <summary>Adds what the store lacks, and changes nothing that it has.</summary>
    /// <returns>The ids of the sample orders that are open.</returns>
    private static async Task<List<string>> Load(Problem shop, IServiceProvider services)
    {
        var orders = services.GetRequiredService<OrderService>();
        await AddEach(shop.Machines, machine =>
            services.GetRequiredService<MachineCatalog>().Put(machine, IfNew)
        );
        await AddEach(shop.Materials, material =>
            services.GetRequiredService<MaterialCatalog>().Put(material, IfNew)
        );
        await AddEach(shop.Stock, stock =>
            services.GetRequiredService<StockService>().Put(stock, IfNew, new Actor("demo"))
        );
        await AddEach(shop.Orders, orders.Create);
        var open = new List<string>();
        foreach (var order in shop.Orders)
        {
            open.AddRange(
                (await orders.List(new Paging(), OrderStatus.Open, order.Reference))
                    .Items.Where(found => found.OpenQuantity > 0)
                    .Select(found => found.Id)
            );
        }

        return open;
    }

    private static async Task AddEach<T>(IEnumerable<T> elements, Func<T, Task> add)
    {
        foreach (var element in elements)
        {
            try
            {
                await add(element);
            }
            catch (RefusedException)
            {
                // It is there already.
            }
        }
    }

    public sealed record Scratch(string Path) : IDisposable
    {
        public void Dispose()
        {
            SqliteConnection.ClearAllPools();
            Directory.Delete(Path, recursive: true);
        }
    }
}
