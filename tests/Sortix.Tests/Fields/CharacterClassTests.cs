using Sortix.Fields;

namespace Sortix.Tests.Fields;

public sealed class CharacterClassTests
{
    [Fact]
    public void Classes_are_listed_in_the_same_order_in_every_run() =>
        CharacterClass.ByName.Keys.Should().Equal("UC", "LC", "MC", "UN", "LN", "MN", "NUM");
}
