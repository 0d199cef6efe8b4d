using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Conditions;

internal abstract record ConditionSyntax;

/// <summary>Terms joined by AND, or by OR. With no terms, these are ALL and NONE.</summary>
internal sealed record JunctionSyntax(bool IsAnd, ImmutableArray<ConditionSyntax> Terms) : ConditionSyntax;

/// <summary><c>p,m,f,operator,value</c>.</summary>
internal sealed record RelationSyntax(FieldValueSyntax Left, string Operator, ValueSyntax Right) : ConditionSyntax;

/// <summary><c>&amp;MULTIINDD,operator,value</c>.</summary>
internal sealed record CurrentFileRelationSyntax(SourceLocation Location, string Operator, ValueSyntax Right) : ConditionSyntax;

/// <summary>What a field is tested against.</summary>
internal abstract record ValueSyntax(SourceLocation Location);

internal sealed record FieldValueSyntax(FieldSyntax Field, FormatSyntax? Format) : ValueSyntax(Field.Location);

/// <param name="Offset">The days or months after a constant such as <c>Y'DATE1'-7</c>.</param>
internal sealed record ConstantValueSyntax(ConstantSyntax Constant, int? Offset = null) : ValueSyntax(Constant.Location);

internal sealed record DecimalValueSyntax(DecimalSyntax Number) : ValueSyntax(Number.Location);

/// <summary>NUM, or a class of characters such as UC.</summary>
internal sealed record ClassValueSyntax(string Name, SourceLocation Location) : ValueSyntax(Location);

/// <summary><c>DATEn</c>, <c>DATEn(c)</c> or <c>DATEnP</c>, perhaps moved by some days or months.</summary>
internal sealed record RunDateValueSyntax(RunClockSyntax Date) : ValueSyntax(Date.Location);

/// <summary>SyncSort's <c>L(c1,c2,...)</c>.</summary>
internal sealed record ListValueSyntax(ImmutableArray<ValueSyntax> Items, SourceLocation Location) : ValueSyntax(Location);
