using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Moves value from a pool of parts onto some sheets, by exchanges on one sheet after another.
/// Parts travel between the sheets through the pool. Threads get their own sheets and their own
/// share of the pool, dealt anew every epoch.
/// </summary>
/// <param name="isShort">
/// Whether the pool stays uncut, so that no exchange may lose urgent parts.
/// </param>
internal sealed class Annealer(IReadOnlyList<Workspace> workspaces, float[] values, bool isShort)
{
    private const double LongestEpoch = 0.08;
    private const int LeastEpochs = 20;

    private readonly NestingJob job = workspaces[0].Job;
    private readonly Exchanger[] exchangers =
    [
        .. workspaces.Select(workspace => new Exchanger(workspace, values, isShort)),
    ];

    /// <summary>
    /// The sheets as they were when the pool last ran empty. The weakest of them may hold more than
    /// a greedy layout of its parts would.
    /// </summary>
    public List<Sheet>? LastComplete { get; private set; }

    /// <summary>
    /// The pool is what the sheets lack of a supply. Whenever it runs empty, the weakest sheet
    /// becomes the pool.
    /// </summary>
    public List<Sheet> Anneal(IEnumerable<Sheet> start, Supply whole, Budget budget)
    {
        var sheets = Fill(start, whole, budget);
        while (!budget.IsSpent && MayGiveUpASheet(sheets) && whole.Without(sheets).PartCount == 0)
        {
            LastComplete = [.. sheets];
            sheets.Remove(NestCost.Weakest(job, sheets));
            sheets = Fill(sheets, whole, budget);
        }

        return sheets;
    }

    /// <summary>Anneals until the sheets hold all of a supply, or the budget is spent.</summary>
    public List<Sheet> Fill(IEnumerable<Sheet> start, Supply whole, Budget budget)
    {
        var sheets = start.ToList();
        var firstTemperature = isShort ? 0 : Tuning.Temperature * whole.TypicalArea;
        var pool = whole.Without(sheets);
        while (!budget.IsSpent && pool.PartCount > 0 && !sheets.TrueForAll(IsRoll))
        {
            var temperature = firstTemperature * (1 - budget.Progress);
            var epoch = budget.AtMost(Math.Min(LongestEpoch, budget.Seconds / LeastEpochs));
            sheets = Epoch(sheets, pool, temperature, epoch);
            budget.Spend(20 + sheets.Count / 10 + job.Kinds.Count / 5);
            pool = whole.Without(sheets);
        }

        return sheets;
    }

    private static bool IsRoll(Sheet sheet) => sheet.Blank.Stock.IsRoll;

    private bool MayGiveUpASheet(List<Sheet> sheets) =>
        !isShort
        && sheets.Count > 1
        && !sheets.TrueForAll(IsRoll)
        && !sheets.TrueForAll(sheet => sheet.IsFull);

    private List<Sheet> Epoch(List<Sheet> sheets, Supply pool, double temperature, Budget budget)
    {
        var patterns = sheets
            .CountBy(sheet => sheet)
            .Select(copies => (Sheet: copies.Key, Count: copies.Value))
            .ToArray();
        var kinds = pool.Kinds.ToArray();
        workspaces[0].Random.Shuffle(patterns);
        workspaces[0].Random.Shuffle(kinds);
        var groups = Math.Min(workspaces.Count, Math.Min(patterns.Length, kinds.Length));
        var results = budget.InParallel(workspaces.Count, (thread, share) =>
        {
            var group = thread % groups;
            var ownKinds = kinds.Where((_, i) => i % groups == group).ToHashSet();
            var ownPool = pool.With(kind => ownKinds.Contains(kind) ? pool[kind] : 0);
            var own = patterns.Where((_, i) => i % groups == group).ToList();
            Visit(thread, own, ownPool, temperature, share);
            return (
                Group: group,
                Patterns: own,
                Left: ownPool.Kinds.Sum(kind => (double)values[kind.Id] * ownPool[kind])
            );
        });

        // Where threads outnumber the groups, several try the same one.
        return
        [
            .. results
                .GroupBy(result => result.Group)
                .SelectMany(rivals => rivals.MinBy(result => result.Left).Patterns)
                .SelectMany(pattern => Enumerable.Repeat(pattern.Sheet, pattern.Count)),
        ];
    }

    private void Visit(
        int thread,
        List<(Sheet Sheet, int Count)> patterns,
        Supply pool,
        double temperature,
        Budget budget
    )
    {
        var random = workspaces[thread].Random;
        var exchanger = exchangers[thread];
        while (!budget.IsSpent && pool.Kinds.Any())
        {
            var index = random.Next(patterns.Count);
            var (sheet, count) = patterns[index];
            var copies = random.Next(2) == 0 ? count : 1 + random.Next(count) * random.Next(2);
            var changed = exchanger.Exchange(sheet, pool, copies, temperature, budget);

            // One more layout is worth it only for a gain.
            if (
                changed is null
                || (copies < count && exchanger.ValueOf(changed) <= exchanger.ValueOf(sheet))
            )
            {
                continue;
            }

            pool.Take(sheet, -copies);
            pool.Take(changed, copies);
            patterns[index] = (changed, copies);
            if (copies < count)
            {
                patterns.Add((sheet, count - copies));
            }
        }
    }
}
