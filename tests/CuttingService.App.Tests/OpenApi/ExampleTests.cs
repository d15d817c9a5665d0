using System.Text;
using System.Text.Json.Nodes;
using CuttingService.App.OpenApi;
using CuttingService.App.Tests.Rig;
using CuttingService.Core.Problems;
using CuttingService.Formats.Json;
using CuttingService.Formats.Xml;

namespace CuttingService.App.Tests.OpenApi;

/// <summary>The examples of the committed document, in the order in which Swagger UI lists them.</summary>
public sealed class ExampleTests
{
    private static readonly JsonNode Document = JsonNode.Parse(
        File.ReadAllText(Checkout.PathOf("openapi/v1.json"))
    )!;

    private static IEnumerable<(string Method, string Path, JsonNode Details)> Routes =>
        from tag in Document["tags"]!.AsArray()
        from path in Document["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        where $"{method.Value!["tags"]![0]}" == $"{tag!["name"]}"
        select (method.Key, path.Key, method.Value!);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task All_run_from_the_top_and_replace_nothing_of_the_demo(bool isDemo)
    {
        using var site = new Installation();
        var (server, api) = await site.Serve([
            "--workers",
            "2",
            "--threads",
            "1",
            .. isDemo ? ["--demo"] : Array.Empty<string>(),
        ]);
        if (isDemo)
        {
            await server.Says("Try the API at");
            var jobs = await api.List("/v1/jobs");
            await Task.WhenAll(jobs.Select(job => api.Post($"/v1/jobs/{job["id"]}/stop")));
            await AssertHasJoinery(api, await server.Says($"miters at {api.Address}jobs/"));
        }

        var before = await Inventory(api);
        var newest = new Dictionary<string, string>();
        foreach (var (method, path, details) in Routes)
        {
            var isRelease = $"{details["operationId"]}" == "releaseJob";
            if (details["requestBody"] is null && !isRelease)
            {
                continue;
            }

            var answer = await api.Send(
                new HttpMethod(method),
                AddressOf(path, details, newest),
                isRelease ? null : BodyOf(details, newest)
            );
            Assert.True((int)answer.Status < 300, $"{method} {path}: {answer.Text}");
            if (answer.Headers.Location?.OriginalString.Split('/') is ["", "v1", var kind, var id])
            {
                newest[kind] = id;
                await (kind == "jobs" ? api.Reaches(id) : Task.CompletedTask);
            }

            if (isRelease)
            {
                newest["runs"] = $"{(await api.List($"/v1/jobs/{newest["jobs"]}/runs"))[0]["id"]}";
            }
        }

        Assert.Equal("done", $"{(await api.Read($"/v1/runs/{newest["runs"]}"))["status"]}");
        Assert.Subset(await Inventory(api), before);
    }

    [Fact]
    public void Each_in_xml_says_what_its_twin_in_json_does()
    {
        var contents = Routes
            .Select(route => route.Details["requestBody"] ?? route.Details["responses"]!["200"])
            .Select(body => body?["content"])
            .Where(content => content?["application/xml"] is not null)
            .ToList();

        Assert.NotEmpty(contents);
        Assert.All(contents, content =>
        {
            var xml = content!["application/xml"]!;
            var type = xml["schema"]!["$ref"] is { } name
                ? Examples.All.Keys.Single(key =>
                    $"{name}".EndsWith($"/{key.Name}", StringComparison.Ordinal)
                )
                : typeof(IReadOnlyList<Stock>);
            Assert.Equal(
                Reading(typeof(DocumentJson), type, Examples.Of(type)!.ToJsonString()),
                Reading(typeof(DocumentXml), type, $"{xml["example"]}")
            );
        });
    }

    /// <summary>Checked here, since a demo of its own would cost seconds.</summary>
    private static async Task AssertHasJoinery(ApiClient api, string edited)
    {
        var plan = await api.Read($"/v1/jobs/{edited}/plan");
        var list = File.ReadAllBytes(Checkout.PathOf("samples/erp.csv"));
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(list), "file", "erp.csv" },
        };
        var read = (await api.Post("/v1/imports", form)).Succeeded().Json;

        Assert.Empty(plan["unplaced"]!.AsArray());
        Assert.Single(plan["layouts"]!.AsArray(), layout => layout!["defects"] is not null);
        Assert.Equal(796, (double)read["parts"]![1]!["length"]!, 0.001);
    }

    private static string Reading(Type reader, Type type, string text) =>
        DocumentJson.Write(
            reader
                .GetMethod("Read")!
                .MakeGenericMethod(type)
                .Invoke(null, [Encoding.UTF8.GetBytes(text), null])
        );

    private static async Task<HashSet<string>> Inventory(ApiClient api)
    {
        string[] kinds = ["machines", "materials", "stock", "parts", "mappings"];
        var lists = await Task.WhenAll(kinds.Select(kind => api.List($"/v1/{kind}")));
        return [.. lists.SelectMany(list => list).Select(item => item.ToJsonString())];
    }

    private static string AddressOf(
        string path,
        JsonNode details,
        Dictionary<string, string> newest
    )
    {
        var code = details["parameters"]
            ?.AsArray()
            .FirstOrDefault(parameter => $"{parameter!["name"]}" == "code");
        return path.Replace("{code}", $"{code?["example"]}")
            .Replace("{id}", newest.GetValueOrDefault(path.Split('/')[2]));
    }

    private static HttpContent BodyOf(JsonNode details, Dictionary<string, string> newest)
    {
        var (mediaType, media) = details["requestBody"]!["content"]!.AsObject().First();
        if (mediaType == "multipart/form-data")
        {
            return FormOf($"{media!["schema"]!["$ref"]}".Split('/')[^1]);
        }

        var example = media!["example"]!.DeepClone();
        if ($"{details["operationId"]}" == "createJob")
        {
            example["orders"] = new JsonArray(newest["orders"]);
        }

        return new StringContent($"{example}", Encoding.UTF8, mediaType);
    }

    /// <summary>The form as it is prefilled, with a file that the user has chosen.</summary>
    private static MultipartFormDataContent FormOf(string schema)
    {
        var list = "code,material,length,width,quantity\nlid,S235-10,200,100,2\n";
        var form = new MultipartFormDataContent { { new StringContent(list), "file", "list.csv" } };
        var fields = Document["components"]!["schemas"]![schema]!["properties"]!.AsObject();
        foreach (var (name, field) in fields.Where(field => field.Key != "file"))
        {
            var shown = field!["example"] is JsonArray ? "" : field["example"]?.ToString();
            form.Add(new StringContent(shown ?? "string"), name);
        }

        return form;
    }
}
