using System.Globalization;
using CuttingService.Core.Costs;
using CuttingService.Core.Problems;
using CuttingService.Formats.Wording;

namespace CuttingService.Formats.Reports;

/// <param name="Parts">One set.</param>
/// <param name="Offers">One for each multiple of that set which has a price.</param>
internal sealed record PrintedQuote(
    string Title,
    string Reference,
    string? Customer,
    DateOnly Date,
    IReadOnlyList<Part> Parts,
    IReadOnlyList<(int Sets, Offer Offer)> Offers,
    IReadOnlyList<string> Warnings
);

/// <summary>
/// The paper that goes to the customer: prices, and neither costs nor the markup.
/// </summary>
internal static class QuoteReport
{
    public static byte[] Write(PrintedQuote quote, Measures measures, bool letter)
    {
        using var canvas = new Canvas(quote.Title);
        var flow = new PageFlow(canvas, letter);
        var parts = quote.Parts.ToDictionary(part => part.Code);
        flow.StartPage(quote.Title, quote.Date.ToString("O", CultureInfo.InvariantCulture));
        flow.Paragraph($"Reference: {quote.Reference}");
        if (quote.Customer is { } customer)
        {
            flow.Paragraph($"Customer: {customer}");
        }

        foreach (var (sets, offer) in quote.Offers)
        {
            flow.Heading($"{Measures.Count(sets, "set")}: {Measures.Money(offer.Total)}");
            flow.Table(
                [
                    new("Part", 4),
                    new("Material", 2.6),
                    new($"Size ({measures.Unit})", 3),
                    new("Quantity", 1.6, true),
                    new("Each", 1.8, true),
                    new("Price", 2.2, true),
                ],
                [
                    .. offer.Parts.Select(line => RowOf(line, parts[line.Part], measures)),
                    new([
                        "In all",
                        "",
                        "",
                        Measures.Count(offer.Parts.Sum(line => line.Quantity)),
                        "",
                        Measures.Money(offer.Total),
                    ]),
                ]
            );
        }

        if (quote.Warnings.Count > 0)
        {
            flow.Heading("Notes");
            foreach (var warning in quote.Warnings)
            {
                flow.Paragraph(warning);
            }
        }

        flow.AddFooters(quote.Title);
        return canvas.ToBytes();
    }

    private static Row RowOf(OfferLine line, Part part, Measures measures) =>
        new([
            part.Revision is { } revision ? $"{part.Code}, revision {revision}" : part.Code,
            part.Material,
            measures.Size(part),
            Measures.Count(line.Quantity),
            Measures.Money(line.UnitPrice),
            Measures.Money(line.Total),
        ]);
}
