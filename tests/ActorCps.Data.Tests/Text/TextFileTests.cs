using System.Text;

namespace ActorCps.Data.Tests;

public class TextFileTests
{
    private const string Sample = "name = \"Zürich\"\nprice = 5 €\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    [InlineData("windows-1252")]
    public void Every_encoding_and_line_end_gives_the_same_text(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.All(["\n", "\r\n", "\r"], end =>
        {
            var bytes = encoding.GetBytes(Sample.ReplaceLineEndings(end));
            Assert.Equal(Sample, TextFile.Decode(bytes, "f"));
            Assert.Equal(Sample, TextFile.Decode([.. encoding.GetPreamble(), .. bytes], "f"));
        });
    }

    [Fact]
    public void One_byte_of_a_code_page_leaves_the_rest_as_it_was() => Assert.Equal("ü é", TextFile.Decode([.. "ü "u8, 0xE9], "f"));

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 20 }, "workbook")]
    [InlineData(new byte[] { 0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13 }, "not a text file")]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x41, 0, 0x42 }, "cut short")]
    public void What_is_not_text_is_refused(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TextFile.Decode(bytes, "f")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("hybrid", "hybrid")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@a,\"b\"", "\"'@a,\"\"b\"\"\"")]
    public void Written_cells_are_quoted_and_never_formulas(string text, string cell) => Assert.Equal(cell, CsvText.Escape(text));

    [Theory]
    [InlineData("=1+1")]
    [InlineData("\tname")]
    public void The_mark_before_a_formula_comes_off_again(string text) =>
        Assert.Equal(text, CsvText.Unescape(CsvText.Escape(text).Trim('"')));
}
