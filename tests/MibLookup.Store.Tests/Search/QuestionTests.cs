using MibLookup.Store.Search;

namespace MibLookup.Store.Tests.Search;

public class QuestionTests(VendorStore store)
{
    [Theory]
    [InlineData("processor load", "hrProcessorLoad")]
    [InlineData("interface errors", "ifInErrors")]
    [InlineData("battery temperature", "upsBatteryTemperature")]
    public void A_plain_question_finds_the_standard_object_among_all_the_vendors(string question, string answer) => Assert.Contains(answer, FirstTen(question));

    [Fact]
    public void Nine_questions_in_ten_find_their_answer_in_the_first_ten()
    {
        var questions = File.ReadLines(Path.Combine(Repository.Root, "tests/MibLookup.Store.Tests/Search/questions.tsv"))
            .Where(line => !line.StartsWith('#')).Select(line => line.Split('\t')).ToDictionary(fields => fields[0], fields => fields[1].Split(' '));

        var missed = questions.Keys.Where(question => !FirstTen(question).Intersect(questions[question]).Any()).ToList();

        Assert.True(questions.Count >= 30 && missed.Count <= questions.Count / 10, $"These miss their answers: {string.Join("; ", missed)}");
    }

    private IEnumerable<string> FirstTen(string question) => store.Catalog.Search(new SearchQuery(question)).Results.Take(10).Select(result => result.Name);
}
