using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Federation;

internal static class FederationEndpoints
{
    public const string MessagePath = "/federation";

    private static readonly QueryParameter Module = new("module", "Keeps only the sources of the module with this name.");
    private static readonly CursorParameter After = new();

    public static void MapFederation(this IEndpointRouteBuilder app)
    {
        var federation = app.MapGroup("").WithTags("Federation");
        federation.MapPost(MessagePath, ReceiveAsync)
            .WithName("ReceiveMessage").WithSummary("Takes a signed i_know, update or what_do_you_know from a friend.")
            .Produces(StatusCodes.Status204NoContent).Refuses(StatusCodes.Status400BadRequest).Refuses(StatusCodes.Status401Unauthorized)
            .Refuses(StatusCodes.Status413PayloadTooLarge).Refuses(StatusCodes.Status503ServiceUnavailable).Refuses(StatusCodes.Status507InsufficientStorage);
        federation.MapRead("/friends", ListFriends).Takes()
            .WithName("ListFriends").WithSummary("The state of each friendship.")
            .Answers<FriendList>();
        federation.MapRead("/directory", ListDirectory).Takes(Module, After, CommonParameters.Limit)
            .WithName("ListDirectory").WithSummary("Which server holds which module.")
            .Answers<DirectoryPage>();
    }

    private static async Task<IResult> ReceiveAsync(HttpRequest request, Inbox inbox, TimeProvider time)
    {
        var result = await inbox.ReceiveAsync(request);

        // The sender compares clocks by this header, so it comes from the clock that stamps announcements.
        request.HttpContext.Response.GetTypedHeaders().Date = time.GetUtcNow();
        return result;
    }

    private static Answer ListFriends(HttpRequest request, Friendships friends, AdminToken token)
    {
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return Answer.Of(friends.Summarize(forOperator: token.IsHeldBy(request)));
    }

    private static Answer ListDirectory(HttpRequest request, MibStore store, ServerSettings settings, AdminToken token, TimeProvider time)
    {
        // Without friends nothing is announced, and what was announced before is not kept up to date.
        if (settings.Federation.Friends.Count == 0)
        {
            return Answer.Of(new DirectoryPage([], Next: null));
        }

        var hidden = new ModulePatterns(token.IsHeldBy(request) ? [] : settings.Federation.Private);
        var (limit, next) = (CommonParameters.Limit.ValueIn(request), After.KeyIn(request));
        List<ModuleHolder> sources = [];

        // A cursor holds a name. Reading on until the page is full makes it end on an entry that may be shown.
        do
        {
            var slice = store.Directory.Page(Module.TextIn(request), next, limit - sources.Count, time.GetUtcNow().UtcDateTime);
            sources.AddRange(slice.Entries.Select(Describe).Where(source => !hidden.Matches(source.Name)));
            next = slice.Next;
        }
        while (next is not null && sources.Count < limit);

        return Answer.Of(new DirectoryPage(sources, next is null ? null : CursorParameter.Of(next)));
    }

    private static ModuleHolder Describe(DirectoryEntry entry)
    {
        var (announcement, module) = (entry.Announcement, entry.Announcement.Module);
        return new ModuleHolder(
            module.Name, module.Identity, announcement.Source, module.LastUpdated, entry.Via, announcement.Hops, module.Digest, module.Restricted);
    }
}
