//! What each kind of token can do, in one table.

use super::token::Kind;

/// Defines a test for each row. A test is one look-up with no branch, which matters because every
/// token meets a dozen of them.
macro_rules! properties {
    ($($(#[$documentation:meta])* $test:ident: $($member:ident)+;)*) => {
        impl Kind {
            $(
                $(#[$documentation])*
                #[inline]
                pub fn $test(self) -> bool {
                    static IS_MEMBER: [bool; 256] = {
                        let mut table = [false; 256];
                        $(table[Kind::$member as usize] = true;)+
                        table
                    };
                    IS_MEMBER[self as usize]
                }
            )*
        }
    };
}

properties! {
    /// In lower case, a keyword in every file.
    is_reserved: If Then Else While Do Skip True False Not And Or;
    /// A keyword that a variable could stand in the place of, so that the file must tell which it is.
    may_be_variable: If Then Else While Do Skip True False Not And Or For Begin End Od Fi Read Print
        Assert Assume Return Halt Break Continue Truth Random PrintAll Annotation Ret Type;
    /// A name unless it stands in the keyword's own place.
    is_soft_keyword: Mod Div Odd Quantifier Truth Random From To Repeat Until Elif EndWhile
        EndProcedure In Out Error PrintAll Program Procedure Is Returns Type Res Annotation Goto
        IfNot Label Ret Param Call;
    /// A soft keyword that begins a statement.
    is_soft_statement: Repeat In Out Error PrintAll Type Goto IfNot Label Ret Param Call;
    /// The lexer must look at it again: it ends a line, or may begin a comment.
    may_be_layout: LineEnd Modulo Decrement LineComment BlockComment OpenBrace;
    /// After an operand on the same line, it has only one meaning.
    is_plain_operator: Plus Minus Times Divide Modulo Equal NotEqual LessOrEqual Greater
        GreaterOrEqual;
    /// A name just before it may be no variable.
    may_claim_name: Colon Arrow OpenParen Name;

    begins_operand: Name Number True False OpenParen ReadValue Unknown OpenList;
    ends_operand: Name Number True False CloseParen CloseBracket ReadValue Unknown Star;
    is_comparison: EqualsSign Equal NotEqual Less LessOrEqual Greater GreaterOrEqual;
    is_arithmetic: Plus Minus Times Divide Modulo Power;
    is_logical: And Or Implies;
    /// Before adaptation, can stand in an expression without being an operand or a binary operator.
    joins_expression: Not Tilde Read OpenBracket Comma Period Colon Decrement Increment;
    /// Can only assign, so not `=`.
    is_assignment: Assign PlusAssign MinusAssign TimesAssign;

    begins_statement: Name Skip If While For Type Res OpenParen OpenBrace OpenBracket Begin Read
        Print Assert Assume Return Halt Break Continue Repeat DoFirst GuardedIf GuardedDo Error
        PrintAll Prefix Program Procedure BareTitle Mark NumberedMark BlockName EdgeFrom Goto IfNot
        Param Call;
    /// Can begin nothing but a statement.
    is_statement_keyword: Skip If While For Do Begin Print Assert Assume Return Halt Break Continue;
    ends_statement: Name Number True False CloseParen CloseBracket ReadValue Unknown Star CloseBrace
        End Od Fi Dedent Skip Text Superscript Increment Decrement Return Halt Break Continue
        PrintAll TypeName Destination;
    /// A statement can come right after it.
    precedes_statement: EndOfFile Semicolon Do Then Else OpenParen OpenBrace OpenBracket Begin Indent
        Program Title DoubleColon Is Repeat DoFirst Arrow Choice Mark NumberedMark BlockName Listed;
    /// It can come right after a statement, and no expression goes on with it.
    follows_statement: Semicolon CloseParen CloseBrace CloseBracket Else Od Fi End;

    is_loop: While For;
    /// The grammar has an open and a closed terminal for it.
    depends_on_style: Program Procedure ChainedIf While For If Else;
    is_opening_bracket: OpenParen OpenBrace OpenBracket OpenIndex OpenList OpenCall Begin Indent;
    /// Needs a closer in every style.
    opens_always: Repeat DoFirst GuardedIf GuardedDo;
    is_closer: CloseParen CloseBrace CloseBracket End Od Fi Dedent Until WhileLast;
    /// A simple statement or a test never reaches across it.
    bounds_phrase: Semicolon Do Then Else If While For To EndOfFile Title Is OpenBrace CloseBrace
        Begin End Od Fi Indent Dedent Program Repeat Until DoFirst WhileLast GuardedIf GuardedDo
        NextGuard Choice ChainedIf IfNot Mark NumberedMark Listed;
    /// A test comes right after it.
    precedes_test: If While Until WhileLast GuardedIf GuardedDo NextGuard ChainedIf IfNot Elif;
}

impl Kind {
    /// A keyword unless the file uses it as a variable.
    #[inline]
    pub fn is_keyword(self) -> bool {
        self.may_be_variable() & !self.is_soft_keyword()
    }

    /// A soft keyword that is a name everywhere in a file that uses it as a variable.
    pub fn yields_to_variable(self) -> bool {
        self.may_be_variable() & self.is_soft_keyword()
    }

    #[inline]
    pub fn is_binary_operator(self) -> bool {
        self.is_comparison() | self.is_arithmetic() | self.is_logical()
    }
}
