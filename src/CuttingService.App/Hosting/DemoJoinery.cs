using CuttingService.App.Editing;
using CuttingService.App.Jobs;
using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Formats.Imports;

namespace CuttingService.App.Hosting;

/// <summary>What a planner has done about the sample joinery: an edited nest, and a mapping.</summary>
internal static class DemoJoinery
{
    /// <summary>The small order needs no more, and the demo starts sooner.</summary>
    private static readonly SolveOptions Briefly = new() { WorkLimit = 200_000, Threads = 1 };

    /// <summary>At the far end of the plywood, which the order does not reach.</summary>
    private static readonly Ring Knot = new([new Vertex(2290, 900, 1), new Vertex(2390, 900, 1)]);

    /// <summary>Reads <c>samples/erp.csv</c>.</summary>
    public static ColumnMapping Mapping { get; } =
        new()
        {
            Name = "Office ERP",
            Units = "cm",
            Columns =
            [
                new() { Heading = "Art", Use = ColumnUse.Code },
                new() { Heading = "M1", Use = ColumnUse.Length },
                new() { Heading = "M2", Use = ColumnUse.Width },
                new() { Heading = "D", Use = ColumnUse.Quantity },
                new() { Heading = "Wst", Use = ColumnUse.Material },
            ],
        };

    public static Task<JobResource> Plan(List<string> orders, IServiceProvider services) =>
        services
            .GetRequiredService<JobIntake>()
            .Submit(new() { Orders = orders, Options = Briefly });

    /// <summary>Saves the finished job's nest as a new job, with a defect and a locked part.</summary>
    public static async Task<JobResource> Edit(long job, IServiceProvider services)
    {
        var (_, plan) = await services.GetRequiredService<JobResults>().Finished(job);
        var layouts = plan.Layouts.Select(layout =>
            layout.Toolpath is null ? layout : Edited(layout)
        );
        var edits = services.GetRequiredService<EditedJobs>();
        return await edits.Store(await edits.Verify(job, [.. layouts]));
    }

    private static Layout Edited(Layout nest) =>
        nest with
        {
            Defects = nest.UsedLength < Knot.Bounds.MinX - 50 ? [Knot] : null,
            Placements = [nest.Placements[0] with { Locked = true }, .. nest.Placements.Skip(1)],
        };
}
