grammar Dsls

// Every keyword is also an ID (see syntax/lexer.ts), so an alternative that starts with a keyword comes before one
// that starts with a name. Two tokens of lookahead tell them apart.
// Names are resolved by lowering/, because most of them may stand for symbols of a built-in, which have no node.

entry Spec:
    (imports+=Import | blocks+=Block)*;

Import:
    'import' path=STRING ';';

Block:
    LanguageBlock | InstancesBlock | DslBlock | MetaBlock | TaskBlock;

Name:
    text=ID;

// Languages

LanguageBlock:
    'language' name=Name (
        '=' builtin=BuiltinUse ';'
        | ('extends' builtin=BuiltinUse)? '{' (members+=LanguageMember)* '}'
    );

BuiltinUse:
    name=Name ('(' (args+=Term (',' args+=Term)* ','?)? ')')?;

LanguageMember:
    Inputs | Output | Answer | Definition | Enumeration | Alias | BaseGrammar;

Inputs:
    'input' params+=Parameter (',' params+=Parameter)* ';';

Output:
    'output' sort=SortNode ';';

Answer:
    'answer' '(' param=Parameter ')' '=' body=Chain ';';

Definition:
    keyword=('op' | 'fun' | 'def') name=Name ('(' (params+=Parameter (',' params+=Parameter)* ','?)? ')')?
    ':' sort=SortNode '=' body=Chain ';';

Parameter:
    name=Name ':' sort=SortNode;

Enumeration:
    'enum' name=Name '{' members+=Name (',' members+=Name)* ','? '}' ';'?;

Alias:
    ('sort' | 'type') name=Name '=' sort=SortNode ';';

SortNode:
    name=Name ('<' element=SortNode '>')?
    | '(' items+=SortNode (',' items+=SortNode)* ','? ')';

BaseGrammar:
    'grammar' '{' ('start' starts+=Name ';' | productions+=Production)* '}';

// Instances

InstancesBlock:
    'instances' name=Name 'for' language=Name '{' (members+=InstanceNode | members+=DataSource)* '}';

InstanceNode:
    'instance' name=InstanceName '{' (sections+=Section)* '}';

InstanceName infers Name:
    text=(ID | STRING | NUMBER);

Section:
    keyword=('train' | 'test') '{' (examples+=ExampleNode)* '}';

ExampleNode:
    plain=PLAIN_EXAMPLE | input=Chain '=>' output=Chain ';';

DataSource:
    'from' pattern=STRING (options+=SourceOption)* ';';

SourceOption:
    keyword='by' column=(STRING | ID)
    | keyword=('train' | 'test') count=NUMBER
    | keyword='part' count=NUMBER 'of' total=NUMBER;

// DSLs and meta-grammars

DslBlock:
    'dsl' name=Name 'for' language=Name '{' (productions+=Production)* '}';

Production:
    name=Name (('(' (params+=SortNode (',' params+=SortNode)* ','?)? ')')? ':' sort=SortNode)?
    ('->' '|'? alternatives+=Term (costs+=CostNode)? ('|' alternatives+=Term (costs+=CostNode)?)*)? ';';

// After an alternative, it is the cost of that rule. Lowering says where a range makes no sense.
CostNode:
    'cost' min=NUMBER ('..' max=(NUMBER | '*'))?;

fragment Alternatives:
    '|'? alternatives+=Term ('|' alternatives+=Term)*;

// syntax/term-reader.ts reads a sound term in this rule's place.
Term:
    (symbol=(ID | STRING | PARAMETER | META_SYMBOL) | negative?='-'? symbol=NUMBER)
    ('(' (args+=Term (',' args+=Term)* ','?)? ')')?;

MetaBlock:
    'meta' name=Name 'for' language=Name '{'
        (nonterminals+=NonterminalNode | lines+=RulesNode | keeps+=KeepBase | productions+=MetaProduction)*
    '}';

NonterminalNode:
    'nonterminal' name=Name ('(' (params+=SortNode (',' params+=SortNode)* ','?)? ')')? ':' sort=SortNode ';';

RulesNode:
    'rules' name=Name min=NUMBER ('..' max=(NUMBER | '*'))? 'from' Alternatives
    ('size' size=NUMBER (cost=CostNode)? | cost=CostNode ('size' size=NUMBER)?)? ';';

KeepBase:
    keyword='keep' 'base' ';';

MetaProduction:
    name=Name '->' Alternatives ';';

// Tasks

TaskBlock:
    keyword=('check' | 'synthesize') name=Name '{' (options+=TaskOption)* '}';

TaskOption:
    keyword=('instances' | 'holdout' | 'dsl' | 'meta' | 'goal' | 'order' | 'require') value=Name ';'
    | keyword='require' count=NUMBER ';'
    | keyword='timeout' seconds=NUMBER ';';

// Expressions. Chains of operators, of `else if` and of `let` are lists, so that a long one needs no deep stack.
// lowering/expressions.ts applies precedence.

Chain:
    first=Operand (links+=Link)*;

Link:
    (operator=BinaryOperator | operator='?' whenTrue=Chain ':') operand=Operand;

// `>>` and `>=` are two tokens each, since `>` also ends `list<set<int>>`.
BinaryOperator returns string:
    '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' ('>' | '=')? | 'in' | '..' | '..<'
    | '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<';

Operand:
    (prefixes+=('!' | '-' | '~'))* primary=Primary ('[' indexes+=Chain ']')*;

Primary:
    Conditional | Let | Match | Quantifier | Fold | Fixpoint | Literal | Collection | Use;

Conditional:
    'if' conditions+=Chain 'then' branches+=Chain
    ('else' 'if' conditions+=Chain 'then' branches+=Chain)* 'else' otherwise=Chain;

Let:
    (definitions+=LetDefinition)+ body=Chain;

// The lexer also takes `in` for this `;`.
LetDefinition:
    'let' Pattern '=' value=Chain ';';

fragment Pattern:
    names+=Name | '(' names+=Name (',' names+=Name)* ')';

Match:
    'match' subject=Chain '{' arms+=Arm (',' arms+=Arm)* ','? '}';

Arm:
    patterns+=Name ('|' patterns+=Name)* '=>' body=Chain;

Quantifier:
    keyword=('forall' | 'exists') bindings+=BindingNode (',' bindings+=BindingNode)* ':' body=Chain;

BindingNode:
    Pattern 'in' source=Chain;

Fold:
    'fold' name=Name '=' initial=Chain 'for' binding=BindingNode ':' body=Chain;

Fixpoint:
    'lfp' name=Name 'in' universe=Chain ':' body=Chain;

Literal:
    text=('true' | 'false' | NUMBER | STRING);

Collection:
    bracket='(' items+=Chain (',' items+=Chain)* ','? ')'
    | bracket='[' Items? ']'
    | bracket='{' Items? '}';

fragment Items:
    items+=Chain (
        'for' bindings+=BindingNode ((',' | 'for') bindings+=BindingNode)* ('if' filter=Chain)?
        | (',' items+=Chain)* ','?
    );

Use:
    name=Name (call?='(' (args+=Chain (',' args+=Chain)* ','?)? ')')?;

// A whole example of literals on one line, as one token. syntax/plain-example.ts recognizes it.
terminal PLAIN_EXAMPLE: /\u0000/;
terminal ID: /[A-Za-z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u167F\u1E00-\u1FFF\u3040-\uD7FF][\w\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u167F\u1E00-\u1FFF\u3040-\uD7FF]*/;
terminal NUMBER returns string: /0[xX][0-9a-fA-F]+|[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?/;
terminal STRING: /"[^"\\\r\n]*(\\[^\r\n][^"\\\r\n]*)*"/;
terminal PARAMETER: /\$[0-9]+/;
terminal META_SYMBOL: /@[A-Za-z]+/;

hidden terminal WHITESPACE: /\s+/;
hidden terminal LINE_COMMENT: /\/\/[^\r\n]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
