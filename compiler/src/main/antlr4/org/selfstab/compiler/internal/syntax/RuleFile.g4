// The syntax of rule files. docs/reference/rule-files.md gives its meaning.
grammar RuleFile;

file: declaration* EOF;
loneExpression: expression EOF;

// Declaration takes the parts by their labels, so alternatives that have a like part label it alike.
declaration
    : keyword=('protocol' | 'tolerates') word message=STRING?
    | keyword='include' (word | message=STRING) ('as' prefix=name)?
    | keyword='param' field=name alias? (':' parameterType)? '=' value=expression
    | keyword='var' field=name alias? ':' type
    | keyword='when' alias? branch ('else' 'when' branch)* ('else' declarations)?
    | replaces='replace'?
        ( keyword=('const' | 'def') target=path parameters? '=' value=expression
        | keyword='action' target=path parameters? block
        | keyword='rule' target=path ':' value=expression '->' statements
        )
    | keyword='drop' 'rule' target=path
    | keyword='overlapping'
    | keyword=('layer' | 'setup') word
    | keyword=('unless' | 'legitimate' | 'leader' | 'potential' | 'padding') value=expression
    | keyword=('require' | 'slow') value=expression message=STRING
    | keyword='invariant' title ':' value=expression
    | keyword='column' title ('=' value=expression)? ('where' filter=expression)?
    | keyword='recurring' title (':' listed+=path (',' listed+=path)*)?
    | keyword=('talkative' | 'fixed' | 'ranking') listed+=path (',' listed+=path)*
    | keyword=('clean' | 'assume') block
    ;

alias: 'as' STRING;
title: path | STRING;
parameters: '(' (name (',' name)*)? ')';
parameterType
    : NUMBER '..' NUMBER? ('or' '{' name (',' name)* '}')?
    | '{' name (',' name)* '}'
    | subset='subset' '{' NUMBER (',' NUMBER)* '}'
    | NAME
    ;
branch: expression declarations;
declarations: '{' declaration* '}';

type
    : '{' symbol (',' symbol)* '}'
    | '(' name ':' type (',' name ':' type)* ')'
    | values=range ('start' starts=range)? ('named' namer=name)?
    | ('loose' | 'split')? NAME
    ;
symbol: name alias?;
range: first=expression '..' last=expression;

block: '{' statements? '}';
statements: (statement ';'?)+;
statement
    : (path | '(' path (',' path)+ ')') ':=' value=expression
    | action arguments?
    | conditional
    ;
action: NAME ('.' name)*;
conditional: 'if' expression then=block ('else' (otherwise=block | conditional))?;

// Operators are listed flat, and ExpressionBuilder applies their precedence. A rule for each level, or left recursion,
// would multiply the decisions that a fresh JVM has to work out.
expression: operands+=negation (operators+=('and' | 'or') operands+=negation)*;
negation
    : 'not' negated=negation
    | operands+=term (operators+=('==' | '!=' | '<' | '<=' | '>' | '>=' | 'in'
        | '|' | '^' | '&' | '<<' | '>>' | '+' | '-' | '*' | '/' | '%') operands+=term)*
    ;
term: '-' negated=term | head=primary ('.' members+=member)*;
member: (name | 'legitimate') call=arguments?;
arguments: '(' (parts+=expression (',' parts+=expression)*)? ')';

primary
    : NUMBER
    | STRING
    | '(' parts+=expression (',' parts+=expression)* ')'
    | '{' parts+=expression (',' parts+=expression)* '}'
    | 'if' parts+=expression 'then' parts+=expression 'else' parts+=expression
    | NAME ('[' skip=expression ']')? variable=name ('in' (closed='closed' | range))?
        ('where' filter=expression (':' body=expression)? | ':' body=expression)
    | reference=name call=arguments?
    ;

path: name ('.' name)*;
// A keyword may be part of a word, as in two-rule.
word: ~(STRING | UNKNOWN) ('-' ~(STRING | UNKNOWN))*;

// These keywords may also be names.
name
    : NAME | 'layer' | 'leader' | 'potential' | 'column' | 'clean' | 'assume' | 'fixed' | 'ranking' | 'slow' | 'setup'
    | 'padding' | 'start' | 'in' | 'named' | 'loose' | 'split' | 'subset' | 'closed'
    ;

NAME: LETTER (LETTER | [0-9'])*;
NUMBER: [0-9]+ | '0x' [0-9a-fA-F]+;
STRING: '"' ~["\u0000-\u0008\n-\u001f\uffff]* '"';
COMMENT: '#' ~'\n'* -> skip;
SPACE: [ \t\n\f\u001a\u00a0\u2000-\u200a\u202f\u200b\ufeff]+ -> skip;
UNKNOWN: .;
fragment LETTER: [a-zA-Z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff];
