#pragma once

#include "lex/rules.h"

namespace kindred::tables {

// c_family.cpp
Rules c();
Rules cpp();
Rules objectiveC();
Rules csharp();
Rules java();

// modern.cpp
Rules kotlin();
Rules scala();
Rules go();
Rules rust();
Rules swift();
Rules dart();

// scripting.cpp
Rules python();
Rules ruby();
Rules perl();
Rules tcl();
Rules lua();
Rules shell();

// web.cpp
Rules javascript();
Rules typescript();
Rules php();
Rules css();

// html.cpp
Rules html();

// data.cpp
Rules r();
Rules rMarkdown();
Rules quarto();
Rules matlab();
Rules julia();
Rules fortran();
Rules sql();

// teaching.cpp
Rules haskell();
Rules ocaml();
Rules scheme();
Rules lisp();
Rules prolog();
Rules visualBasic();
Rules pascal();

// hardware.cpp
Rules verilog();
Rules vhdl();
Rules assembly();
Rules arm();

// grammars.cpp
Rules yacc();
Rules flex();

// general.cpp
Rules general();

// plain_text.cpp
Rules plainText();

} // namespace kindred::tables
