namespace MibLookup.Server.Tests.Diagrams;

public sealed class DiagramStepTests
{
    private readonly AcmeModule acme = new AcmeModule().Table("acmeCard", "INDEX { acmeCardIndex }", "acmeCardIndex:AcmeSlot", "acmeCardName");

    [Fact]
    public void An_augmenting_table_is_tied_to_its_row_and_is_no_base_for_others()
    {
        acme.Table("acmeExtra", "AUGMENTS { acmeCardEntry }", "acmeExtraAge").Table("acmeFan", "INDEX { acmeCardIndex }", "acmeFanSpeed");

        Assert.Equal(["acmeCardTable Augment acmeExtraTable", "acmeCardTable Sparse acmeFanTable"], acme.Edges());
    }

    [Fact]
    public void A_longer_index_expands_the_longest_base_and_a_shuffled_one_reorders()
    {
        acme.Table("acmePort", "INDEX { acmeCardIndex, acmePortId }", "acmePortId", "acmePortSpeed")
            .Table("acmeQueue", "INDEX { acmeCardIndex, acmePortId, acmeQueueId }", "acmeQueueId", "acmeQueueDepth")
            .Table("acmeInverse", "INDEX { acmePortId, acmeCardIndex }", "acmeInverseAge");

        Assert.Equal(["acmeCardTable Expand acmePortTable", "acmePortTable Expand acmeQueueTable", "acmePortTable Reorder acmeInverseTable"], acme.Edges());
    }

    [Fact]
    public void An_expansion_moves_to_a_sparse_table_that_shares_a_word_but_not_a_mere_letter()
    {
        acme.Table("acmeFan", "INDEX { acmeCardIndex }", "acmeFanSpeed")
            .Table("acmeFanBlade", "INDEX { acmeCardIndex, acmeFanBladeId }", "acmeFanBladeId", "acmeFanBladeWear")
            .Table("acmeFault", "INDEX { acmeCardIndex, acmeFaultId }", "acmeFaultId", "acmeFaultCode");

        Assert.Equal(["acmeCardTable Sparse acmeFanTable", "acmeFanTable Expand acmeFanBladeTable", "acmeCardTable Expand acmeFaultTable"], acme.Edges());
    }

    [Theory]
    [InlineData("AcmeSlot", "acmeCardTable Reference acmeLogTable")]
    [InlineData("AcmeSlotOrZero", "acmeCardTable Reference acmeLogTable")]
    [InlineData("InterfaceIndex", "ifTable Reference acmeLogTable")]
    public void An_index_of_a_special_type_refers_to_the_table_of_that_type(string type, string edge) =>
        Assert.Equal([edge], acme.Table("acmeLog", "INDEX { acmeLogWhere }", $"acmeLogWhere:{type}", "acmeLogText").Edges());

    [Fact]
    public void Indexes_of_a_common_type_relate_nothing()
    {
        acme.Table("acmeUser", "INDEX { acmeUserName }", "acmeUserName:DisplayString").Table("acmeFile", "INDEX { acmeFileName }", "acmeFileName:DisplayString");

        Assert.Empty(acme.Edges());
    }

    [Fact]
    public void A_table_with_no_edge_is_tied_to_the_closest_name()
    {
        acme.Table("acmeCardModel", "INDEX { acmeCardModelId }", "acmeCardModelId").Table("acmeUser", "INDEX { acmeUserId }", "acmeUserId");

        Assert.Equal(["acmeCardTable Reference acmeCardModelTable"], acme.Edges());
    }

    [Fact]
    public void Scalars_join_the_table_of_their_name_or_else_their_parent_node()
    {
        var classes = acme.Scalars("acmeSystem", "acmeCardCount", "acmeUptime").Scalars("acmePower", "acmeVolts").Diagram().Classes;

        Assert.Equal(
            [("acmeCardEntry", "acmeCardCount"), ("acmeSystem", "acmeUptime"), ("acmePower", "acmeVolts")],
            classes.Select(shown => (shown.Name, Assert.Single(shown.Scalars))));
    }

    [Fact]
    public void A_table_that_only_links_rows_depends_on_them_unless_it_expands_them()
    {
        acme.Table("acmeLink", "INDEX { ifIndex, acmeLinkSlot }", "acmeLinkSlot:AcmeSlot", "acmeLinkStatus:RowStatus", "acmeLinkKeep:StorageType");

        Assert.Equal(["ifTable Expand acmeLinkTable", "acmeCardTable Dependency acmeLinkTable"], acme.Edges());
    }

    [Theory]
    [InlineData("acmeAlarmCardIndex", "acmeCardTable")]
    [InlineData("acmeAlarmCardPointer", "acmeCardTable")]
    [InlineData("acmeAlarmIfIndex:InterfaceIndex", "ifTable")]
    public void A_column_named_after_an_index_refers_to_its_table(string column, string target) =>
        Assert.Equal([$"{target} Reference acmeAlarmTable"], acme.Table("acmeAlarm", "INDEX { acmeAlarmId }", "acmeAlarmId", column).Edges());

    [Fact]
    public void A_notification_is_an_operation_only_if_one_table_has_all_its_objects()
    {
        acme.Table("acmeFan", "INDEX { acmeCardIndex }", "acmeFanSpeed")
            .Notification("acmeStalled", "acmeCardIndex, acmeFanSpeed").Notification("acmeMixed", "acmeCardName, acmeFanSpeed");

        Assert.Equal([("acmeFanTable", "acmeStalled")], acme.Diagram().Classes.SelectMany(shown => shown.Operations.Select(operation => (shown.Table, operation.Name))));
    }

    [Fact]
    public void An_imported_index_comes_first_and_its_table_is_foreign()
    {
        var classes = acme.Table("acmeLine", "INDEX { ifIndex }", "acmeLineRate").Diagram().Classes;

        Assert.Equal([("IF-MIB", "ifIndex", true), ("ACME-MIB", "acmeLineRate", false)], classes[1].Attributes.Select(member => (member.Module, member.Name, member.Index)));
        Assert.Equal(("ifTable", "IF-MIB", true), (classes[2].Table, classes[2].Module, classes[2].Foreign));
    }
}
