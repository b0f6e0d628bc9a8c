using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using MibLookup.Model;
using ZstdSharp;

namespace MibLookup.Store.Schema;

/// <summary>How values are packed into the blob columns.</summary>
internal static class StoredForm
{
    private const int FastestLevel = 1;

    private static readonly ThreadLocal<Compressor> Compressors = new(() => new Compressor(FastestLevel));
    private static readonly ThreadLocal<Decompressor> Decompressors = new(() => new Decompressor());

    private static readonly ThreadLocal<(ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Writer)> JsonWriters = new(() =>
    {
        var buffer = new ArrayBufferWriter<byte>();
        return (buffer, new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }));
    });

    public static byte[] Compress(ReadOnlySpan<byte> data)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(Compressor.GetCompressBound(data.Length));
        var compressed = buffer[..Compressors.Value!.Wrap(data, buffer)];
        ArrayPool<byte>.Shared.Return(buffer);
        return compressed;
    }

    public static byte[] Decompress(ReadOnlySpan<byte> compressed)
    {
        var data = GC.AllocateUninitializedArray<byte>(checked((int)Decompressor.GetDecompressedSize(compressed)));
        Decompressors.Value!.Unwrap(compressed, data);
        return data;
    }

    /// <summary>Valid until this thread packs something else.</summary>
    public static ReadOnlySpan<byte> PackBody(MibItem item) =>
        ToJson(item with { Module = "", Origin = default, Name = "", Oid = null, Description = null, Line = 0 }, WireJson.Default.MibItem);

    public static MibItem UnpackBody(ReadOnlySpan<byte> body) => JsonSerializer.Deserialize(body, WireJson.Default.MibItem)!;

    public static byte[] PackHeader(MibModule module) => ToJson(module with { Items = [] }, WireJson.Default.MibModule).ToArray();

    public static MibModule UnpackHeader(ReadOnlySpan<byte> header) => JsonSerializer.Deserialize(header, WireJson.Default.MibModule)!;

    public static byte[] PackTopNodes(IReadOnlyList<TopNode> nodes) => ToJson(nodes, WireJson.Default.IReadOnlyListTopNode).ToArray();

    public static IReadOnlyList<TopNode> UnpackTopNodes(ReadOnlySpan<byte> packed) => JsonSerializer.Deserialize(packed, WireJson.Default.IReadOnlyListTopNode)!;

    public static byte[] PackDiagnostics(IReadOnlyList<Diagnostic> diagnostics) => Compress(ToJson(diagnostics, WireJson.Default.IReadOnlyListDiagnostic));

    public static IReadOnlyList<Diagnostic> UnpackDiagnostics(ReadOnlySpan<byte> packed) =>
        JsonSerializer.Deserialize(Decompress(packed), WireJson.Default.IReadOnlyListDiagnostic)!;

    private static ReadOnlySpan<byte> ToJson<T>(T value, JsonTypeInfo<T> type)
    {
        var (buffer, writer) = JsonWriters.Value;
        buffer.ResetWrittenCount();
        writer.Reset();
        JsonSerializer.Serialize(writer, value, type);
        return buffer.WrittenSpan;
    }
}
