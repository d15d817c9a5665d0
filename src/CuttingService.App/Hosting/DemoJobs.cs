using CuttingService.App.Jobs;
using CuttingService.App.Platform;
using CuttingService.App.Platform.Http;

namespace CuttingService.App.Hosting;

/// <summary>The jobs that the demo waits for, to give the sample shop a past.</summary>
internal static class DemoJobs
{
    /// <summary>Not in a store that has jobs, nor without a worker to plan them.</summary>
    public static async Task<bool> AreWanted(IServiceProvider services) =>
        services.GetRequiredService<CuttingSettings>().Workers > 0
        && (await services.GetRequiredService<JobService>().List(new Paging(Limit: 1))).Items.Count
            == 0;

    /// <returns>The job's id once it has layouts, or null if it ends without any.</returns>
    public static async Task<long?> Planned(
        JobResource job,
        IServiceProvider services,
        CancellationToken stopping
    )
    {
        var id = Ids.Parse(job.Id) ?? 0;
        while (job.FinishedAt is null && !stopping.IsCancellationRequested)
        {
            await services
                .GetRequiredService<JobWatcher>()
                .WaitForChange(id, job.Status, TimeSpan.FromSeconds(1), stopping);
            job = await services.GetRequiredService<JobService>().Get(id);
        }

        return job.Layouts > 0 ? id : null;
    }
}
