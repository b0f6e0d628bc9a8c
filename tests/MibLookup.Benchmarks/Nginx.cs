using System.Diagnostics;

namespace MibLookup.Benchmarks;

/// <summary>nginx on a free loopback port, with a worker for each core and no log.</summary>
internal sealed class Nginx(Process process, Uri url) : IDisposable
{
    public Uri Url => url;

    /// <param name="location">What goes inside <c>location /</c>.</param>
    /// <param name="upstream">What goes before the server block.</param>
    public static async Task<Nginx> StartAsync(string folder, string location, string upstream = "")
    {
        var (port, configuration) = (Programs.FreePort(), Path.Combine(Directory.CreateDirectory(folder).FullName, "nginx.conf"));
        var temporaryPaths = string.Concat("client_body proxy fastcgi uwsgi scgi".Split(' ').Select(kind => $"{kind}_temp_path {folder}; "));
        await File.WriteAllTextAsync(configuration, $$"""
            daemon off; user {{Environment.UserName}}; worker_processes auto; pid {{folder}}/pid; error_log stderr;
            events { }
            http {
                access_log off; keepalive_requests 1000000; default_type application/json; {{temporaryPaths}}
                {{upstream}}
                server { listen 127.0.0.1:{{port}}; location / { {{location}} } }
            }
            """);
        var nginx = new Nginx(Programs.Start(File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx", ["-e", "stderr", "-c", configuration]), new Uri($"http://127.0.0.1:{port}"));
        await Task.Delay(500);
        return nginx;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
