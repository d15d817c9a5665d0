using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Output;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Nesting.Search;
using CuttingService.Optimization.Search;
using static CuttingService.Optimization.Tests.Nesting.Nests;

namespace CuttingService.Optimization.Tests.Nesting;

public class SheetSearchTests
{
    private static readonly Material Plate = Steel with { Spacing = 5, Margin = 8 };

    [Fact]
    public void Annealing_keeps_a_last_sheet_that_no_greedy_layout_would_match()
    {
        var problem = Of(Plate, [Sheet(1200, 700)], ShopParts.Mixed(20, 6, seed: 2));
        var plan = Solve(problem, 500_000);
        var shortest = plan.Layouts.MinBy(layout => layout.UsedLength);
        var full = plan.Layouts.Where(layout => layout != shortest).ToList();
        var held = full.SelectMany(layout =>
                layout.Placements.SelectMany(placed =>
                    Enumerable.Repeat(placed.Part, layout.Repeat)
                )
            )
            .CountBy(code => code)
            .ToDictionary();
        var parts = problem
            .Orders[0]
            .Parts.Where(part => held.ContainsKey(part.Code))
            .Select(part => part with { Quantity = held[part.Code] });
        var job = JobOf(Of(Plate, [.. problem.Stock], [.. parts]));
        var nest = LayoutReader.Read(job, full)!;

        var genetics = new SheetGenetics(Workspace.ForThreads(job), nest, 1, isFirst: true);
        var polished = genetics.Polish(nest.Sheets, Recipe.Usual, Budget.OfWork(20_000));

        Assert.Empty(polished.Genome.Nest!.Unplaced);
        Assert.Equal(nest.Sheets.Count, polished.Genome.Nest.Sheets.Count);
    }

    [Fact]
    public void A_child_takes_sheets_whole_or_nearly_so_and_no_more_than_there_is()
    {
        var stock = Sheet(1200, 700) with { Quantity = 6 };
        var job = JobOf(Of(Plate, [stock], ShopParts.Mixed(20, 7, seed: 3)));
        var builder = new NestBuilder(Workspace.ForThreads(job)[0]);
        var values = Recipe.Usual.Values(job, new Supply(job));
        var random = new Random(1);
        var genes = new List<Sheet>();
        for (var parent = 0; parent < 4; parent++)
        {
            var supply = new Supply(job);
            var order = PlacingOrder.LargestFirst(supply, noise: 1, random);
            genes.AddRange(builder.Complete([], supply, order, Budget.OfWork(1_000_000)).Sheets);
        }

        var children = Enumerable
            .Range(0, 50)
            .Select(_ => SheetCrossover.Inherit(job, genes, values, random))
            .ToList();

        foreach (var child in children)
        {
            var left = new Supply(job).Without(child);
            Assert.All(job.Kinds, kind => Assert.InRange(left[kind], 0, kind.Quantity));
            Assert.InRange(child.Count, 1, 6);
            Assert.All(child, sheet => Assert.Contains(genes, gene => Descends(sheet, gene)));
        }

        Assert.Contains(children.SelectMany(child => child), sheet => !genes.Contains(sheet));
    }

    [Fact]
    public void A_nest_without_a_search_gives_up_a_sheet_that_holds_one_small_part()
    {
        var job = JobOf(Of(Plate, [Sheet(1200, 700)], ShopParts.Mixed(20, 7, seed: 3)));
        var workspace = Workspace.ForThreads(job)[0];
        var builder = new NestBuilder(workspace);
        var smallest = job.Kinds.MinBy(kind => kind.Area)!;
        var others = new Supply(job);
        others[smallest]--;
        var kept = builder.Complete([], others, job.Kinds, Budget.OfWork(0)).Sheets;
        var nest = builder.Complete(kept, Budget.OfWork(0));

        var saved = LastSheetSaver.Save(workspace, nest, TestContext.Current.CancellationToken);

        Assert.Empty(saved.Unplaced);
        Assert.Equal((nest.Sheets.Count - 1, 140), (saved.Sheets.Count, saved.PartCount));
    }

    private static bool Descends(Sheet sheet, Sheet gene) =>
        sheet.PartArea >= 0.75 * gene.PartArea && !sheet.Spots.Except(gene.Spots).Any();

    private static NestingJob JobOf(Problem problem) =>
        new(MaterialTask.For(problem, problem.Materials[0]));
}
