using System.Text;
using MibLookup.Compiler.Files;

namespace MibLookup.Compiler.Tests.Files;

public sealed class EncodingTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void Unicode_is_read_with_no_notice(string name, bool hasMark)
    {
        var (text, encoding) = (Reading.Module("ACME-MIB", "Température à Zürich, 温度"), CodePages.Find(name)!);

        var file = Assert.Single(Reading.Bytes([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]));

        Assert.Equal(text, file.Source());
        Assert.Empty(file.Notices);
    }

    [Theory]
    [InlineData("windows-1252", "The fan’s “speed” – at 20 °C ± 2 µs…")]
    [InlineData("windows-1252", "Größe der Lüfter; température élevée; informação; ¿Qué año? Søren Ærø")]
    [InlineData("windows-1252", "© Société")]
    [InlineData("windows-1250", "Teplota napájecího zdroje ve stupních. Při překročení meze se zařízení vypne a odešle hlášení.")]
    [InlineData("windows-1250", "Bieżąca wartość napięcia wejściowego urządzenia, błąd połączenia.")]
    [InlineData("windows-1251", "Текущая температура блока питания в градусах.")]
    [InlineData("koi8-r", "Текущая температура блока питания в градусах.")]
    [InlineData("gbk", "电源模块的当前温度，超过上限时设备发送告警。")]
    [InlineData("gbk", "The modes：up，down")]
    [InlineData("gb18030", "接口的索引，表示这个端口的主要地址。")]
    [InlineData("big5", "電源模組目前的溫度，超過上限時設備會發出通知。")]
    [InlineData("big5", "The port’s state – up or down")]
    [InlineData("shift_jis", "電源ユニットの現在の温度です。上限を超えると通知します。")]
    [InlineData("euc-jp", "電源ユニットの現在の温度です。上限を超えると通知します。")]
    [InlineData("euc-kr", "전원 장치의 현재 온도입니다. 한계를 넘으면 알림을 보냅니다.")]
    public void A_legacy_code_page_is_guessed_and_the_guess_is_told(string name, string description)
    {
        var text = Reading.Module("ACME-MIB", description);

        var file = Assert.Single(Reading.Bytes(CodePages.Find(name)!.GetBytes(text)));

        Assert.Equal(text, file.Source());
        var notice = Assert.Single(file.Notices);
        Assert.Equal(("guessed-encoding", "file", 7), (notice.Code, notice.File, notice.Line));
    }

    [Fact]
    public void A_named_code_page_replaces_the_guess_but_leaves_Unicode_alone()
    {
        var (text, turkish) = (Reading.Module("ACME-MIB", "Sıcaklık değeri"), CodePages.Find("windows-1254")!);
        var inputs = new[] { turkish, Encoding.UTF8 }.Select(encoding => new InputFile("file", IsNamed: true) { Content = new MemoryStream(encoding.GetBytes(text)) });

        var files = new MibReader(CompilerLimits.Default, turkish).Read(inputs, (_, file) => (file.Source(), file.Notices.Count), TestContext.Current.CancellationToken);

        Assert.Equal([(text, 0), (text, 0)], files);
        Assert.Null(CodePages.Find("no-such-page"));
    }

    [Fact]
    public void A_stray_legacy_byte_does_not_spoil_the_UTF8_round_it()
    {
        var bytes = Reading.Utf8(Reading.Module("ACME-MIB", "Zürich#s café"));
        bytes.AsSpan().Replace((byte)'#', (byte)0x92);

        var file = Assert.Single(Reading.Bytes(bytes));

        Assert.Contains("Zürich’s café", file.Source());
        Assert.Equal("guessed-encoding", Assert.Single(file.Notices).Code);
    }

    [Theory]
    [InlineData("\r", "\n")]
    [InlineData("\r\n", "\r\n")]
    [InlineData("\r\r\n", "\r\n")]
    public void Lines_end_in_LF_or_CRLF(string saved, string read) =>
        Assert.Equal(Reading.Acme.Replace("\n", read), Reading.Text(Reading.Acme.Replace("\n", saved)).Source());

    [Theory]
    [InlineData("\u001A", 1)]
    [InlineData("\u001A\r\n", 1)]
    [InlineData("\0", 5000)]
    public void Padding_at_the_end_is_dropped(string padding, int count) =>
        Assert.Equal(Reading.Acme, Reading.Text(Reading.Acme + string.Concat(Enumerable.Repeat(padding, count))).Source());

    [Fact]
    public void No_break_spaces_are_blanks_in_the_header()
    {
        var text = Reading.Acme.Replace(' ', '\u00A0');

        Assert.Equal("ACME-MIB", Assert.Single(Reading.Text(text).Modules).Edition.Name);
    }

    [Fact]
    public void A_long_dash_starts_a_comment_but_not_inside_a_description()
    {
        var text = Reading.Module("ACME-MIB", "One of:\n – up\n – down").Replace("acmeLevel", "-- the 19\" rack\nacmeLevel");

        var file = Reading.Text(text.Replace("--", "–"));

        Assert.Equal(text, file.Source());
        Assert.Equal(("typeset-dash", 7), (Assert.Single(file.Notices).Code, file.Notices[0].Line));
    }
}
