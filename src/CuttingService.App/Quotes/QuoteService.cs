using CuttingService.App.Catalog;
using CuttingService.App.Jobs;
using CuttingService.App.Orders;
using CuttingService.App.Platform.Http;
using CuttingService.App.Storage;
using CuttingService.Core.Costs;
using CuttingService.Core.Problems;
using CuttingService.Core.Problems.Validation;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace CuttingService.App.Quotes;

/// <summary>A quote's order that is checked and ready to be stored.</summary>
/// <param name="Reference">The one that was asked for, if any.</param>
internal sealed record QuoteOrder(long Quote, int Sets, string? Reference, Checked<Order> Order);

internal sealed class QuoteService(
    CuttingDb db,
    JobService jobs,
    JobResults results,
    OrderService orders,
    IMemoryCache cache
)
{
    private const int MostUnplacedNamed = 5;

    /// <summary>In characters of JSON, as <see cref="JobResults.CacheSize"/> is.</summary>
    private const long CacheSizeOfACost = 150;

    public async Task<Listing<QuoteHeading>> List(Paging paging, string? customer = null)
    {
        var found = db
            .Quotes.WhereGiven(customer, row => row.Customer == customer)
            .Select(row => new Listed
            {
                Id = row.Id,
                Reference = row.Reference,
                Customer = row.Customer,
                Markup = row.Markup,
                OrderId = row.OrderId,
                CreatedAt = row.CreatedAt,
            });
        return (await paging.NewestFirst(found)).Select(row => new QuoteHeading(
            Ids.Text(row.Id),
            row.Reference,
            row.Customer,
            row.Markup,
            Ids.Text(row.OrderId),
            row.CreatedAt
        ));
    }

    public async Task<QuoteResource> Get(long id)
    {
        var row = await Find(db.Quotes.AsNoTracking(), id);
        var quantities = new List<QuotedQuantity>();
        var isPlanning = false;
        foreach (var quantity in row.Jobs.OrderBy(quantity => quantity.Sets))
        {
            var job = await jobs.Get(quantity.JobId);
            isPlanning |= job.FinishedAt is null;
            quantities.Add(await Priced(quantity, job, row.Markup));
        }

        var status =
            row.OrderId is not null ? QuoteStatus.Ordered
            : isPlanning ? QuoteStatus.Planning
            : QuoteStatus.Ready;
        return new QuoteResource(
            Ids.Text(row.Id),
            row.Reference,
            row.Customer,
            row.Document.DueDate,
            status,
            row.Markup,
            row.Document.Parts,
            quantities,
            Ids.Text(row.OrderId),
            row.OrderId is null ? null : row.OrderedSets,
            row.CreatedAt
        );
    }

    public async Task<QuoteResource> SetMarkup(long id, double markup)
    {
        InvalidInputException.ThrowIfAny(
            FieldCheck.Collect(check => QuoteIntake.CheckMarkup(check, markup))
        );
        await db.Write(WriteLock.Inventory, async () =>
        {
            var row = await Find(db.Quotes, id);
            if (row.OrderId is { } order)
            {
                throw RefusedException.Conflict(
                    $"Quote {id} has become order {order}, and its prices stand."
                );
            }

            row.Markup = markup;
        });
        return await Get(id);
    }

    public async Task<Saved<OrderResource>> Order(long id, QuoteOrderRequest request) =>
        await Place(await CheckOrder(id, request));

    public async Task<QuoteOrder> CheckOrder(long id, QuoteOrderRequest request)
    {
        var quote = await Find(db.Quotes.AsNoTracking(), id);
        var sets = ChosenSets(quote, request.Sets);
        var input = await orders.Check(
            QuoteIntake.Times(quote.Document, sets) with
            {
                Reference = request.Reference ?? quote.Reference,
                DueDate = request.DueDate ?? quote.Document.DueDate,
            }
        );
        return new QuoteOrder(id, sets, request.Reference, input);
    }

    /// <summary>Makes the order once, however often it is asked for.</summary>
    public Task<Saved<OrderResource>> Place(QuoteOrder draft) =>
        db.Write(WriteLock.Inventory, async () =>
        {
            var (id, sets, reference, input) = draft;
            var row = await Find(db.Quotes, id);
            if (row.OrderId is { } earlier)
            {
                var made = await orders.Get(earlier);
                var isRepeat =
                    row.OrderedSets == sets && (reference ?? made.Reference) == made.Reference;
                return isRepeat
                    ? new Saved<OrderResource>(made, IsNew: false)
                    : throw RefusedException.Conflict(
                        $"Quote {id} has already become order '{made.Reference}', at {row.OrderedSets} times its quantities."
                    );
            }

            var order = await orders.Add(input);
            row.OrderId = Ids.Parse(order.Id);
            row.OrderedSets = sets;
            return new Saved<OrderResource>(order, IsNew: true);
        });

    /// <summary>Its jobs stay, as any others do.</summary>
    public Task Delete(long id) =>
        db.Write(WriteLock.Inventory, async () => db.Remove(await Find(db.Quotes, id)));

    private static async Task<QuoteRow> Find(IQueryable<QuoteRow> rows, long id) =>
        await rows.Include(row => row.Jobs).SingleOrDefaultAsync(row => row.Id == id)
        ?? throw RefusedException.NotFound($"quote {id}");

    private static int ChosenSets(QuoteRow quote, int? given)
    {
        var quoted = quote.Jobs.Select(job => job.Sets).Order().ToList();
        var sets = given ?? (quoted is [var only] ? only : 0);
        return quoted.Contains(sets)
            ? sets
            : throw new InvalidInputException(
                "sets",
                $"must be one of those quoted: {string.Join(", ", quoted)}"
            );
    }

    private async Task<QuotedQuantity> Priced(QuoteJob quantity, JobResource job, double markup)
    {
        var unpriced = new QuotedQuantity(quantity.Sets, job.Id, Offer: null, Warnings: []);
        if (job.Status != JobStatus.Succeeded)
        {
            return job.FinishedAt is null
                ? unpriced
                : unpriced with
                {
                    Warnings = [job.Error ?? $"Job {job.Id} was canceled."],
                };
        }

        var (problem, plan) = await results.Finished(quantity.JobId);
        var fallbacks = (plan.Fallbacks ?? []).Select(fallback => fallback.Reason).ToList();
        if (plan.Unplaced.Count > 0)
        {
            var verdict = fallbacks.Count > 0 ? "was not planned" : "cannot be cut from new stock";
            var reasons = plan
                .Unplaced.Take(MostUnplacedNamed)
                .Select(part => $"Part '{part.Part}' {verdict}: {part.Reason}.");
            return unpriced with { Warnings = [.. fallbacks, .. reasons] };
        }

        // A page polls until the last quantity is planned, and a finished plan never changes.
        var costs = cache.GetOrCreate((quantity.JobId, typeof(PlanCosts)), entry =>
        {
            var worked = PlanCosts.Of(problem, plan);
            entry
                .SetSize((worked.Parts.Count + 1) * CacheSizeOfACost)
                .SetSlidingExpiration(TimeSpan.FromMinutes(5));
            return worked;
        })!;
        return unpriced with
        {
            Offer = Offer.Of(costs, markup),
            Warnings = [.. fallbacks, .. costs.Warnings],
        };
    }

    private sealed class Listed : IHasId
    {
        public long Id { get; init; }

        public required string Reference { get; init; }

        public string? Customer { get; init; }

        public double Markup { get; init; }

        public long? OrderId { get; init; }

        public DateTime CreatedAt { get; init; }
    }
}
