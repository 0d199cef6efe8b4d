using System.Text;
using System.Text.RegularExpressions;
using Sortix.Fields;
using Sortix.Fields.Patterns;
using Sortix.Languages.Dfsort.Conditions.Patterns;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

/// <summary>A random pattern is written both for a deck and for .NET's regular expressions, which judge each of our matchers.</summary>
public sealed class PatternProperties
{
    private const string Characters = "aAbB1 ]-";

    public static TheoryData<int> Seeds => Seeded.Cases(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_matcher_agrees_with_an_independent_one(int seed)
    {
        var random = new Random(seed);
        var charset = random.OneOf(CharacterSet.Ebcdic(), CharacterSet.Ebcdic(1047), CharacterSet.Ascii());
        var alphabet = new PatternAlphabet(charset);
        for (var round = 0; round < 50; round++)
        {
            var (ours, theirs) = new Generator(random, charset).Pattern();
            var reference = new Regex(theirs, RegexOptions.IgnoreCase | RegexOptions.Singleline);
            var program = PosixPattern.Compile(ours, alphabet);
            IPatternMatcher[] matchers = program.RefersBack
                ? [new BacktrackingMatcher(program), new TableBuilder().MatcherFor(program)]
                : [new BacktrackingMatcher(program), new StepSetMatcher(program), new TableBuilder().MatcherFor(program)];
            for (var trial = 0; trial < 40; trial++)
            {
                var text = new string(random.GetItems(Characters.AsSpan(), random.Next(1, 7)));
                var verdicts = matchers.Select(matcher => matcher.Matches(charset.Encode(text)));

                verdicts.Should().AllBeEquivalentTo(reference.IsMatch(text), "{0} is tried on '{1}'", ours, text);
            }
        }
    }

    [Theory]
    [InlineData("a.{70}b$")]
    [InlineData("^(.{65}|b)+$")]
    [InlineData("(.*a.{50}){3}b$")]
    [InlineData("^(a.{40,66}b){2,}$")]
    public void A_pattern_too_large_for_a_table_gives_the_same_answers(string pattern)
    {
        var (random, reference) = (new Random(1), new Regex(pattern));
        var matcher = new StepSetMatcher(PosixPattern.Compile(pattern, new PatternAlphabet(CharacterSet.Ascii())));
        var texts = Enumerable.Range(0, 300).Select(_ => new string(random.GetItems("ab".AsSpan(), random.Next(60, 175)))).ToList();
        var expected = texts.Where(text => reference.IsMatch(text));

        texts.Where(text => matcher.Matches(Encoding.ASCII.GetBytes(text))).Should().NotBeEmpty().And.Equal(expected);
    }

    [Theory]
    [InlineData("^é+$", "éÉ", "ée")]
    [InlineData("^[aà-ÿ]+$", "aÉ", "aß")]
    public void A_character_of_several_bytes_is_matched_whole(string pattern, string matching, string other)
    {
        var matcher = new TableBuilder().MatcherFor(PosixPattern.Compile(pattern, new PatternAlphabet(CharacterSet.Ascii())));

        (matcher.Matches(Encoding.UTF8.GetBytes(matching)), matcher.Matches(Encoding.UTF8.GetBytes(other))).Should().Be((true, false));
    }

    [Theory]
    [InlineData("b+c")]
    [InlineData("a.{40}c")]
    [InlineData(@"(a+)b\1c")]
    public void Matching_allocates_nothing(string pattern)
    {
        var matcher = new TableBuilder().MatcherFor(PosixPattern.Compile(pattern, new PatternAlphabet(CharacterSet.Ascii())));
        var field = "caabaabbbaaab"u8;
        matcher.Matches(field);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var record = 0; record < 10_000; record++)
        {
            matcher.Matches(field);
        }

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(10_000);
    }

    private sealed class Generator(Random random, CharacterSet charset)
    {
        /// <summary>Back-references name a first group that takes a byte, since engines differ on those that match nothing.</summary>
        private readonly bool _refersBack = random.Next(4) == 0;

        public (string Ours, string Theirs) Pattern()
        {
            var (ours, theirs) = Choice(depth: 2);
            var group = random.OneOf(".", "[ab]+", "a|.1");
            return _refersBack ? ($"({group})({ours})", $"({group})(?:{theirs})") : (ours, theirs);
        }

        private (string Ours, string Theirs) Choice(int depth) => Joined("|", random.Next(1, 3), () => Sequence(depth));

        private (string Ours, string Theirs) Sequence(int depth) => Joined("", random.Next(1, 4), () => Piece(depth));

        private static (string Ours, string Theirs) Joined(string separator, int count, Func<(string Ours, string Theirs)> make)
        {
            var parts = Enumerable.Range(0, count).Select(_ => make()).ToList();
            return (string.Join(separator, parts.Select(part => part.Ours)), string.Join(separator, parts.Select(part => part.Theirs)));
        }

        private (string Ours, string Theirs) Piece(int depth)
        {
            if (random.Next(7) == 0)
            {
                // .NET's own \B can miss a match after a repeat of characters that are not letters.
                return random.OneOf(("^", @"\A"), ("¬", @"\A"), ("$", @"\z"), (@"\b", @"\b"), (@"\B", @"((?<=\w)(?=\w)|(?<!\w)(?!\w))"));
            }

            var (ours, theirs) = Atom(depth);
            var repeat = random.OneOf("", "", "", "", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}");
            var basic = repeat is ['{', .. var counts, '}'] ? $@"\{{{counts}\}}" : repeat;
            return (ours + random.OneOf(repeat, basic), theirs + repeat);
        }

        private (string Ours, string Theirs) Atom(int depth) =>
            random.Next(6) switch
            {
                0 when depth > 0 && Choice(depth - 1) is var (ours, theirs) => ($"({ours})", $"({theirs})"),
                1 when _refersBack => (@"\1", @"\k<1>"),
                2 => random.OneOf(
                    ("[]a]", @"[\]a]"),
                    ("[¬]b-]", @"[^\]b\-]"),
                    ("[^[:alpha:]]", "[^a-z]"),
                    ("[[:digit:][:blank:]]", "[0-9 ]"),
                    ("[[=A=][.-.]]", @"[a\-]"),
                    ("[A-Z]", "[a-z]"),
                    ($@"[\x{charset.Zero:X2}-\x{charset.Zero + 9:X2}]", "[0-9]")
                ),
                _ => random.OneOf(("a", "a"), ("B", "b"), ("1", "1"), (".", "."), ("]", @"\]"), ($@"\x{charset.Blank:X2}", " ")),
            };
    }
}
