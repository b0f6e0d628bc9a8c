using MibLookup.Server.Pages;
using static MibLookup.Server.Pages.ProseBlock;

namespace MibLookup.Server.Tests.Pages;

public class ProseTests
{
    [Fact]
    public void Wrapped_lines_are_joined_and_blank_lines_part_paragraphs() => Assert.Equal(
        [new Paragraph("The speed of the fan, as it was last measured.  It is zero while the fan stands."), new Paragraph("Never negative.")],
        Prose.Blocks("The speed of the fan, as it was last measured.  It\r\n\tis zero while the fan stands.\r\n\r\n\tNever negative."));

    [Theory]
    [InlineData("It survives a re-\n    start.", "It survives a re-start.")]
    [InlineData("The number of errors that were seen in both the in-\n    and outbound frames.", "The number of errors that were seen in both the in- and outbound frames.")]
    public void A_word_that_was_wrapped_at_its_hyphen_is_whole_again(string text, string expected) => Assert.Equal([new Paragraph(expected)], Prose.Blocks(text));

    [Fact]
    public void Short_lines_keep_their_breaks() =>
        Assert.Equal([new Paragraph("Modes:\n0 = off\n1 = on")], Prose.Blocks("Modes:\n    0 = off\n    1 = on"));

    [Fact]
    public void Each_explained_value_starts_a_line() => Assert.Equal(
        [new Paragraph("off(1) - the fan stands still, whatever the temperature\non(2) - it turns")],
        Prose.Blocks("off(1) - the fan stands still, whatever the temperature\non(2) - it turns"));

    [Fact]
    public void A_list_keeps_its_markers_and_its_entries_are_joined() => Assert.Equal(
        [new Paragraph("The fan stops when:"), new Entry("-", "the lid has been open for longer than the grace period;"), new Entry("(2)", "it is cold.")],
        Prose.Blocks("""
            The fan stops when:
              - the lid has been open for longer than the
                grace period;
              (2) it is cold.
            """));

    [Fact]
    public void A_number_that_wrapping_brought_to_the_start_of_a_line_is_no_list() => Assert.Equal(
        [new Paragraph("While the lid is open, this object has the value off (2) and cannot be set.")],
        Prose.Blocks("While the lid is open, this object has the value off\n(2) and cannot be set."));

    [Fact]
    public void A_drawing_keeps_its_shape_across_blank_lines() => Assert.Equal(
        [new Paragraph("Layout:"), new Drawing("  +--+--+\n  |id|on|\n\noctet   use\n1       id")],
        Prose.Blocks("Layout:\n\n      +--+--+\n      |id|on|\n\n    octet   use\n    1\t    id"));

    [Theory]
    [InlineData("The fan's\n   speed.  It is measured.", "The fan's speed.")]
    [InlineData("A unit, e.g. RPM. More.", "A unit, e.g. RPM.")]
    [InlineData("One two three four five six seven", "One two three four…")]
    [InlineData(null, "")]
    public void A_summary_is_the_first_sentence_cut_at_a_word(string? text, string expected) =>
        Assert.Equal(expected, Prose.FirstSentence(text, maxLength: 20));
}
