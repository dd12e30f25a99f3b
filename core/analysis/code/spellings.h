#pragma once

// The symbols of tokens that mean the same in nearly every language, and the classes that they fall into.

#include "lex/token.h"

namespace kindred::spelt {

constexpr Symbol openRound = fixedSymbol("(");
constexpr Symbol closeRound = fixedSymbol(")");
constexpr Symbol openSquare = fixedSymbol("[");
constexpr Symbol closeSquare = fixedSymbol("]");
constexpr Symbol openBrace = fixedSymbol("{");
constexpr Symbol closeBrace = fixedSymbol("}");
constexpr Symbol semicolon = fixedSymbol(";");
constexpr Symbol colon = fixedSymbol(":");
constexpr Symbol comma = fixedSymbol(",");
constexpr Symbol dot = fixedSymbol(".");
constexpr Symbol arrow = fixedSymbol("->");
constexpr Symbol scope = fixedSymbol("::");
constexpr Symbol assign = fixedSymbol("=");
constexpr Symbol less = fixedSymbol("<");
constexpr Symbol lessOrEqual = fixedSymbol("<=");
constexpr Symbol greater = fixedSymbol(">");
constexpr Symbol greaterOrEqual = fixedSymbol(">=");
constexpr Symbol equal = fixedSymbol("==");
constexpr Symbol unequal = fixedSymbol("!=");
constexpr Symbol negation = fixedSymbol("!");
constexpr Symbol star = fixedSymbol("*");
constexpr Symbol ampersand = fixedSymbol("&");
constexpr Symbol minus = fixedSymbol("-");
constexpr Symbol increment = fixedSymbol("++");
constexpr Symbol decrement = fixedSymbol("--");
constexpr Symbol ifWord = fixedSymbol("if");
constexpr Symbol elseWord = fixedSymbol("else");
constexpr Symbol forWord = fixedSymbol("for");
constexpr Symbol whileWord = fixedSymbol("while");

constexpr bool opens(Symbol symbol) {
    return symbol == openRound || symbol == openSquare || symbol == openBrace;
}

constexpr bool closes(Symbol symbol) {
    return symbol == closeRound || symbol == closeSquare || symbol == closeBrace;
}

constexpr bool selectsMember(Symbol symbol) {
    return symbol == dot || symbol == arrow || symbol == scope;
}

/// A keyword that an expression follows, so that the next name is being used and not declared.
constexpr bool leadsExpression(Symbol symbol) {
    switch (symbol) {
    case ifWord:
    case elseWord:
    case whileWord:
    case fixedSymbol("elif"):
    case fixedSymbol("return"):
    case fixedSymbol("new"):
    case fixedSymbol("delete"):
    case fixedSymbol("del"):
    case fixedSymbol("throw"):
    case fixedSymbol("throws"):
    case fixedSymbol("implements"):
    case fixedSymbol("extends"):
    case fixedSymbol("raise"):
    case fixedSymbol("case"):
    case fixedSymbol("goto"):
    case fixedSymbol("in"):
    case fixedSymbol("and"):
    case fixedSymbol("or"):
    case fixedSymbol("not"):
    case fixedSymbol("do"):
    case fixedSymbol("then"):
    case fixedSymbol("with"):
    case fixedSymbol("yield"):
    case fixedSymbol("await"):
    case fixedSymbol("assert"):
    case fixedSymbol("echo"):
        return true;
    default:
        return false;
    }
}

/// A keyword that can be added or taken away without changing what the code does.
constexpr bool isModifier(Symbol symbol) {
    switch (symbol) {
    case fixedSymbol("public"):
    case fixedSymbol("private"):
    case fixedSymbol("protected"):
    case fixedSymbol("static"):
    case fixedSymbol("final"):
    case fixedSymbol("const"):
    case fixedSymbol("constexpr"):
    case fixedSymbol("inline"):
    case fixedSymbol("explicit"):
        return true;
    default:
        return false;
    }
}

/// A literal, or a keyword that stands for a value.
constexpr bool isValue(const Token& token) {
    switch (token.symbol) {
    case fixedSymbol("true"):
    case fixedSymbol("false"):
    case fixedSymbol("True"):
    case fixedSymbol("False"):
    case fixedSymbol("None"):
    case fixedSymbol("null"):
    case fixedSymbol("nullptr"):
    case fixedSymbol("nil"):
        return true;
    default:
        return token.kind == TokenKind::Number || token.kind == TokenKind::String;
    }
}

} // namespace kindred::spelt
