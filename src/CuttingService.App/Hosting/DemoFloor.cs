using CuttingService.App.Jobs;
using CuttingService.App.Orders;
using CuttingService.App.Platform.Access;
using CuttingService.App.Platform.Http;
using CuttingService.App.Production;
using CuttingService.App.Storage;
using CuttingService.Core.Problems;

namespace CuttingService.App.Hosting;

/// <summary>
/// Gives the sample shop a job in mid-work: runs that wait, a reject, remnants and a late order.
/// </summary>
internal static class DemoFloor
{
    private const string Reference = "PO-1039";

    /// <returns>Whether the floor has work.</returns>
    public static async Task<bool> Load(
        Problem shop,
        IServiceProvider services,
        CancellationToken stopping
    )
    {
        var order = await services.GetRequiredService<OrderService>().Create(EarlierOrder(shop));
        var job = await services
            .GetRequiredService<JobIntake>()
            .Submit(
                new()
                {
                    Orders = [order.Id],
                    Stock =
                    [
                        .. shop.Stock.Where(stock => !stock.Remnant).Select(stock => stock.Code),
                    ],
                    Options = new() { TimeLimitSeconds = 2 },
                }
            );
        if (await DemoJobs.Planned(job, services, stopping) is not { } id)
        {
            return false;
        }

        await services.GetRequiredService<JobBooking>().Release(id, new Actor("demo"));
        await CutSome(id, services);
        return true;
    }

    private static Order EarlierOrder(Problem shop) =>
        new()
        {
            Reference = Reference,
            Customer = "Loading dock",
            DueDate = Clock.Today.AddDays(-1),
            Parts = [.. shop.Orders.SelectMany(order => order.Parts).DistinctBy(part => part.Code)],
        };

    /// <summary>
    /// Completes one run of each machine that has several, and rejects a plate part.
    /// </summary>
    private static async Task CutSome(long job, IServiceProvider services)
    {
        var all = await services.GetRequiredService<RunQueries>().OfJob(job, new Paging());
        foreach (var runs in all.Items.GroupBy(run => run.Machine).Where(runs => runs.Count() > 1))
        {
            // The last of a material is the one that leaves a remnant.
            var run = runs.Last();
            var part = run.Parts[0];
            var report = new RunReport
            {
                Rejects = run.Program is null
                    ? []
                    :
                    [
                        new Reject
                        {
                            Order = part.Order,
                            Part = part.Part,
                            Reason = "Bad cut",
                        },
                    ],
                Location = "Remnant bay",
            };
            await services
                .GetRequiredService<RunService>()
                .Complete(Ids.Parse(run.Id) ?? 0, report, new Actor("demo"));
        }
    }
}
