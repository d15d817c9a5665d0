using System.Net;
using System.Text.RegularExpressions;
using CuttingService.App.Hosting;
using CuttingService.App.Tests.Rig;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace CuttingService.App.Tests.Pages;

public sealed class SessionTests(EmbeddedService service, PostgresService postgres)
{
    private const string Token = "__RequestVerificationToken";

    internal static async Task SignInAndOut(ApiClient browser, string key) =>
        await Submit(browser, CookieOf(await SignIn(browser, key)), "/sign-in?handler=Out");

    [Fact]
    public async Task Every_page_sends_a_stranger_to_sign_in_and_refuses_a_post_without_its_token()
    {
        var stranger = (await service.Api()).With(null);
        var session = CookieOf(await SignIn(stranger, Installation.AdminKey));
        var addresses = await PageAddresses();

        Assert.Contains("/keys", addresses);
        foreach (var address in addresses.Where(address => address != "/sign-in"))
        {
            var answer = (await stranger.Get(address)).Expect(HttpStatusCode.Redirect);
            Assert.StartsWith(
                "/sign-in?",
                answer.Headers.Location?.OriginalString,
                StringComparison.Ordinal
            );
            (await stranger.Send(HttpMethod.Post, address, Form(), ("Cookie", session))).Expect(
                HttpStatusCode.BadRequest
            );
        }
    }

    [Fact]
    public async Task The_cookie_is_hidden_from_scripts_and_only_reads_the_api()
    {
        var stranger = (await service.Api()).With(null);
        var signedIn = await SignIn(stranger, Installation.AdminKey, back: "//elsewhere.invalid/");
        var session = ("Cookie", CookieOf(signedIn));

        Assert.Equal("/jobs", signedIn.Headers.Location?.ToString());
        Assert.All(signedIn.Headers.GetValues("Set-Cookie"), cookie =>
            Assert.Contains("samesite=lax; httponly", cookie, StringComparison.Ordinal)
        );
        (await stranger.Send(HttpMethod.Get, "/v1/jobs", null, session)).Expect(HttpStatusCode.OK);
        (await stranger.Send(HttpMethod.Post, "/v1/jobs/1/cancel", null, session)).Expect(
            HttpStatusCode.Unauthorized
        );
        var jobs = await stranger.Send(HttpMethod.Get, "/jobs", null, session);
        var policy = jobs.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith(
            "default-src 'none'; script-src 'self';",
            policy,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_copy_of_the_cookie_is_dead_after_signing_out_in_every_server_and_other_sessions_go_on()
    {
        var browser = (await postgres.Api()).With(null);
        var copy = CookieOf(await SignIn(browser, Installation.AdminKey));
        var other = CookieOf(await SignIn(browser, Installation.AdminKey));
        var session = CookieOf(
            await Submit(browser, copy, "/sign-in", ("key", Installation.AdminKey))
        );

        await Submit(browser, session, "/sign-in?handler=Out");

        var (process, later) = await postgres.Installation.Serve("--workers", "0");
        try
        {
            foreach (var server in (ApiClient[])[browser, later.With(null)])
            {
                var answers = await Task.WhenAll(
                    from cookie in (string[])[copy, session, other]
                    from path in (string[])["/jobs", "/v1/jobs"]
                    select server.Send(HttpMethod.Get, path, null, ("Cookie", cookie))
                );
                Assert.Equal(
                    [false, false, false, false, true, true],
                    answers.Select(answer => answer.Status == HttpStatusCode.OK)
                );
            }
        }
        finally
        {
            process.Kill();
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_form_sent_five_times_at_once_acts_once(bool onPostgres)
    {
        var api = await (onPostgres ? postgres.Api() : service.Api());
        var browser = api.With(null);
        var session = CookieOf(await SignIn(browser, Installation.AdminKey));
        var page = await browser.Send(HttpMethod.Get, "/keys", null, ("Cookie", session));
        var name = $"once-{Guid.NewGuid():N}";
        (string, string)[] fields =
        [
            ("name", name),
            ("_intent", ValueOf(page, "_intent")),
            (Token, ValueOf(page, Token)),
        ];
        var cookies = ("Cookie", $"{session}; {CookieOf(page)}");

        var answers = await Task.WhenAll(
            Enumerable
                .Range(0, 5)
                .Select(_ => browser.Send(HttpMethod.Post, "/keys", Form(fields), cookies))
        );

        Assert.All(answers, answer => answer.Expect(HttpStatusCode.Redirect));
        Assert.Single(await api.ListAll("/v1/keys"), key => (string?)key["name"] == name);
    }

    [Theory]
    [InlineData("erp")]
    [InlineData("machine")]
    public async Task The_key_of_a_program_does_not_sign_in(string role)
    {
        var api = await service.Api();
        var key = (string)
            (await api.Post("/v1/keys", new { name = role, role })).Succeeded().Json["secret"]!;

        var answer = (await SignIn(api.With(null), key)).Expect(HttpStatusCode.OK);

        Assert.Contains($"has the {role} role", answer.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(key, answer.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_browser_is_told_in_words_what_is_missing()
    {
        var stranger = (await service.Api()).With(null);
        var session = ("Cookie", CookieOf(await SignIn(stranger, Installation.AdminKey)));

        var answer = await stranger.Send(
            HttpMethod.Get,
            "/jobs/987654321",
            null,
            session,
            ("Accept", "text/html")
        );

        answer.Expect(HttpStatusCode.NotFound);
        Assert.Contains(">There is no job 987654321.</p>", answer.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_api_prints_a_report_and_labels_and_names_a_wrong_choice()
    {
        var shop = await BarShop.Open(await service.Api());
        var job = $"/v1/jobs/{await shop.Plan(await shop.Order(1000))}";

        string[] papers =
        [
            "report.pdf",
            "report.pdf?paper=letter&units=in",
            "labels.pdf",
            "labels.pdf?paper=100x50&from=2",
        ];
        foreach (var paper in papers)
        {
            var answer = (await shop.Api.Get($"{job}/{paper}")).Succeeded();
            Assert.Equal("application/pdf", answer.ContentHeaders.ContentType?.MediaType);
        }

        Assert.Equal(["paper"], (await shop.Api.Get($"{job}/report.pdf?paper=roll")).Fields);
        Assert.Equal(["from"], (await shop.Api.Get($"{job}/labels.pdf?from=3")).Fields);
    }

    private static async Task<List<string>> PageAddresses()
    {
        var folder = Directory.CreateTempSubdirectory("cutting-pages-");
        try
        {
            await using var app = CuttingHost.BuildServer(
                new() { ["Cutting:DataDirectory"] = folder.FullName }
            );
            return
            [
                .. ((IEndpointRouteBuilder)app)
                    .DataSources.SelectMany(source => source.Endpoints)
                    .OfType<RouteEndpoint>()
                    .Where(endpoint =>
                        endpoint.Metadata.GetMetadata<PageActionDescriptor>() is not null
                    )
                    .Select(endpoint =>
                        "/"
                        + Regex.Replace(
                            endpoint.RoutePattern.RawText!.TrimStart('/'),
                            "{[^/]*}",
                            "1"
                        )
                    ),
            ];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<Answer> SignIn(ApiClient stranger, string key, string back = "")
    {
        var form = await stranger.Get("/sign-in");
        return await stranger.Send(
            HttpMethod.Post,
            "/sign-in",
            Form(("key", key), ("back", back), (Token, ValueOf(form, Token))),
            ("Cookie", CookieOf(form))
        );
    }

    private static async Task<Answer> Submit(
        ApiClient browser,
        string session,
        string path,
        params (string, string)[] fields
    )
    {
        var page = await browser.Send(HttpMethod.Get, "/jobs", null, ("Cookie", session));
        var answer = await browser.Send(
            HttpMethod.Post,
            path,
            Form([.. fields, (Token, ValueOf(page, Token))]),
            ("Cookie", $"{session}; {CookieOf(page)}")
        );
        return answer.Expect(HttpStatusCode.Redirect);
    }

    private static string ValueOf(Answer page, string field) =>
        Regex.Match(page.Text, $"name=\"{field}\"[^>]* value=\"([^\"]+)").Groups[1].Value;

    private static FormUrlEncodedContent Form(params (string Name, string Value)[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    private static string CookieOf(Answer answer) =>
        string.Join(
            "; ",
            answer.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0])
        );
}
