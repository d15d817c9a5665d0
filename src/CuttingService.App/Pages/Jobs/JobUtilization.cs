using CuttingService.App.Jobs;
using CuttingService.App.Platform.Http;
using CuttingService.App.Storage;
using CuttingService.Core.Problems;
using CuttingService.Formats.Wording;
using Microsoft.EntityFrameworkCore;

namespace CuttingService.App.Pages.Jobs;

/// <summary>
/// The parts' share of all the stock that a job uses. Areas and lengths do not add up, so sheets
/// and bars each have their own.
/// </summary>
internal sealed class JobUtilization(CuttingDb db)
{
    /// <summary>By job id, the lines to show.</summary>
    public async Task<ILookup<string, string>> Of(IReadOnlyList<JobResource> jobs)
    {
        var ids = jobs.Select(job => Ids.Parse(job.Id) ?? 0).ToList();
        var rows = await (
            from used in db.JobMaterials
            where ids.Contains(used.JobId) && used.StockSize > 0
            join job in db.Jobs on used.JobId equals job.Id
            orderby used.Material
            select new
            {
                Used = used,
                Process = db
                    .Materials.Where(material =>
                        job.FromInventory && material.Code == used.Material
                    )
                    .Select(material => (CuttingProcess?)material.Process)
                    .FirstOrDefault(),
            }
        )
            .AsNoTracking()
            .ToListAsync();
        var lines =
            from row in rows
            group row by row.Used.JobId into job
            let kinds = job.ToLookup(
                row => KindOf(row.Process) ?? row.Used.Material,
                row => row.Used
            )
            from kind in kinds.OrderBy(kind => kind.Key, StringComparer.Ordinal)
            let share = kind.Sum(used => used.PartSize) / kind.Sum(used => used.StockSize)
            let name = kinds.Count > 1 ? $"{PlainText.Shorten(kind.Key, 16)} " : ""
            select (Job: Ids.Text(job.Key), Text: name + Measures.Percent(share));
        return lines.ToLookup(line => line.Job, line => line.Text);
    }

    /// <summary>Null for a material that a job brought along, which then stands alone.</summary>
    private static string? KindOf(CuttingProcess? process) =>
        process switch
        {
            null => null,
            CuttingProcess.Linear => "Bars",
            _ => "Sheets",
        };
}
