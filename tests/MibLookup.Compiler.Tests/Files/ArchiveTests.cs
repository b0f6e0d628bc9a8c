using System.Formats.Tar;

namespace MibLookup.Compiler.Tests.Files;

public sealed class ArchiveTests
{
    private static readonly (string Name, byte[] Content)[] Files =
        [("mibs/a", Reading.Utf8(Reading.Acme)), ("mibs/b", Reading.Utf8("Read me.")), ("mibs/c", Reading.Utf8(Reading.Module("OTHER-MIB")))];

    private static readonly string[] AllRead = ["file/mibs/a: ACME-MIB", "file/mibs/b: no-module", "file/mibs/c: OTHER-MIB"];

    public static TheoryData<string> Formats => ["zip", "tar", "tar.gz", "rar"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_archive_is_known_by_its_content(string format) => Assert.Equal(AllRead, Reading.Bytes(Pack(format, Files)).Summary());

    [Theory]
    [InlineData("7z", "7z a -t7z out.bin mibs")]
    [InlineData("7z", "7z a -t7z -ms=off out.bin mibs")]
    [InlineData("7z", "7z a -tzip out.bin mibs")]
    [InlineData("7z", "7z a -tzip -mm=Deflate64 out.bin mibs")]
    [InlineData("7z", "7z a -tzip -mm=BZip2 out.bin mibs")]
    [InlineData("7z", "tar c mibs | 7z a -si -tbzip2 out.bin")]
    [InlineData("xz", "tar c --format=pax ./mibs | xz > out.bin")]
    [InlineData("gzip", "tar c --format=v7 mibs | gzip > out.bin")]
    public async Task Archives_from_other_programs_are_read_alone_and_inside_another(string program, string command)
    {
        var archive = await PackWith(program, command);

        Assert.Equal(AllRead, Reading.Bytes(archive).Summary());
        Assert.Equal(AllRead.Select(line => "all/" + line), Reading.Bytes(Pack("tar.gz", ("file", archive)), "all").Summary());
        Assert.Contains(Reading.Bytes(archive[..^30]), file => file.Refusal?.Code == "damaged-archive");
    }

    [Theory]
    [InlineData("7z a -psecret -tzip out.bin mibs")]
    [InlineData("7z a -psecret -tzip -mem=AES256 out.bin mibs")]
    [InlineData("7z a -psecret -t7z out.bin mibs")]
    [InlineData("7z a -psecret -t7z -mhe=on out.bin mibs")]
    public async Task An_encrypted_archive_is_one_error(string command) => Assert.Equal(["file: encrypted-archive"], Reading.Bytes(await PackWith("7z", command)).Summary());

    [Fact]
    public void A_compressed_file_goes_by_its_own_name() => Assert.Equal(["a.gz: ACME-MIB"], Reading.Bytes(Packing.Gzip(Files[0].Content), "a.gz").Summary());

    [Fact]
    public void A_compressed_file_that_is_cut_short_gives_no_half_module() =>
        Assert.Equal(["file: damaged-archive"], Reading.Bytes(Packing.Gzip(Files[0].Content)[..^20]).Summary());

    [Fact]
    public void A_tar_header_of_megabytes_is_refused()
    {
        using var archive = new MemoryStream();
        using (var tar = new TarWriter(archive, leaveOpen: true))
        {
            tar.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, new string('a', 2 << 20)));
        }

        Assert.Equal(["file: damaged-archive"], Reading.Bytes(archive.ToArray()).Summary());
    }

    [Fact]
    public void An_empty_archive_says_so() => Assert.Equal(["file: no-module"], Reading.Bytes(Packing.Zip()).Summary());

    [Theory]
    [InlineData("zip")]
    [InlineData("tar")]
    [InlineData("rar")]
    public void What_lies_before_a_cut_is_kept(string format)
    {
        var archive = Pack(format, Files);

        var files = Reading.Bytes(archive[..(archive.AsSpan().IndexOf("OTHER-MIB"u8) + 100)]);

        Assert.Equal([.. AllRead[..2], "file: damaged-archive"], files.Summary());
    }

    [Fact]
    public void A_changed_byte_in_a_zip_costs_only_its_entry()
    {
        var archive = Packing.Zip(Files);
        archive[archive.AsSpan().IndexOf("ACME-MIB"u8)] = (byte)'B';

        Assert.Equal(["file/mibs/a: damaged-archive", .. AllRead[1..]], Reading.Bytes(archive).Summary());
    }

    [Fact]
    public void Archives_nest_two_deep_and_no_deeper()
    {
        var nested = Packing.Zip(("1", Pack("tar.gz", ("2", Packing.Zip(("a", Files[0].Content), ("3", Packing.Zip(Files)))))));

        Assert.Equal(["file/1/2/3: limit-exceeded", "file/1/2/a: ACME-MIB"], Reading.Bytes(nested).Summary());
    }

    [Fact]
    public void Layers_of_compression_count_as_depth() =>
        Assert.Equal(["file: limit-exceeded"], Reading.Bytes(Enumerable.Range(0, 4).Aggregate(Files[0].Content, (inner, _) => Packing.Gzip(inner))).Summary());

    [Theory]
    [MemberData(nameof(Formats))]
    public void Too_many_entries_end_the_reading(string format) =>
        Assert.Equal([.. format == "zip" ? [] : AllRead[..2], "file: limit-exceeded"], Reading.Bytes(Pack(format, Files), limits: new() { ArchiveEntries = 2 }).Summary());

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_bytes_of_inner_archives_count_together(string format)
    {
        var bomb = Packing.Gzip(Reading.Utf8(new string('x', 60_000)));

        var files = Reading.Bytes(Pack(format, Files[0], ("x", bomb), ("y", bomb), Files[2]), limits: new() { ArchiveBytes = 100_000 });

        Assert.Equal([AllRead[0], "file/x: no-module", "file: limit-exceeded"], files.Summary());
    }

    [Fact]
    public void A_text_of_unknown_size_is_read_only_up_to_the_limit() =>
        Assert.Contains("ModuleBytes", Assert.Single(Reading.Bytes(Packing.Gzip(Files[0].Content), limits: new() { ModuleBytes = 100 })).Refusal?.Message);

    [Fact]
    public void An_entry_that_names_a_path_outside_is_only_shown()
    {
        using var folder = new TempFolder();
        var archive = folder.Write("in/all.zip", Packing.Zip(("..\\out\u001B", Files[0].Content), (folder.PathTo("absolute"), Files[0].Content)));

        Assert.Contains($"{archive}/../out?: ACME-MIB", Reading.Path(archive).Summary());
        Assert.Equal([archive], Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void No_damage_makes_the_reader_throw_or_stay_silent(string format)
    {
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            var archive = Pack(format, Files);
            random.NextBytes(archive.AsSpan(random.Next(archive.Length - 2), 2));

            Assert.NotEmpty(Reading.Bytes(archive));
        }
    }

    private static byte[] Pack(string format, params (string Name, byte[] Content)[] files) => format switch
    {
        "zip" => Packing.Zip(files),
        "tar" => Packing.Tar(files),
        "rar" => Packing.Rar(files),
        _ => Packing.Gzip(Packing.Tar(files)),
    };

    private static async Task<byte[]> PackWith(string program, string command)
    {
        Tool.Find(program);
        using var folder = new TempFolder();
        Array.ForEach(Files, file => folder.Write(file.Name, file.Content));
        var result = await Tool.RunAsync("sh", ["-c", $"cd \"$0\" && {command}", folder.Path]);
        Assert.True(result.ExitCode == 0, result.Error);
        return File.ReadAllBytes(folder.PathTo("out.bin"));
    }
}
