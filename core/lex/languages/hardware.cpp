#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// Anything else after a backtick is the name of a macro.
void scanVerilogDirective(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1, isAlphanumeric);
    const std::string_view name(scanner.here() + 1, end);
    if (name == "include" || name == "timescale" || name == "default_nettype") {
        scanner.emit(lineEndFrom(end), TokenKind::Import);
    } else if (isListed(name, " define undef ifdef ifndef else endif ")) {
        scanner.emit(end, TokenKind::Keyword, Role::Directive);
    }
}

/// `'hFF` and `'0`
void scanUnsizedNumber(Scanner& scanner) {
    if (isAlphanumeric(scanner.here()[1])) {
        scanner.emit(skipWhile(scanner.here() + 1, isAlphanumeric), TokenKind::Number);
    }
}

/// The first word after any labels is an instruction or a directive. Registers and labels are names.
void reviseAssembly(std::vector<Lexeme>& code) {
    for (std::size_t index = 0; index < code.size(); ++index) {
        Lexeme& token = code[index];
        const Role next = index + 1 < code.size() ? code[index + 1].role : Role::Operand;
        if (token.kind == TokenKind::Identifier &&
            (token.startsLine || code[index == 0 ? 0 : index - 1].role == Role::Colon)) {
            token.startsStatement = true;
            if (next != Role::Colon && next != Role::Value) {
                makeKeyword(token);
            }
        }
    }
}

} // namespace

Rules verilog() {
    return {
        .name = "verilog",
        .title = "Verilog",
        .aliases = "systemverilog",
        .endings = "v vh sv svh",
        .signs = {"endmodule", "always @", "posedge ", "assign "},
        .keywords = "always always_comb always_ff always_latch and assign automatic begin buf case casex casez default "
                    "defparam disable else end endcase endfunction endgenerate endmodule endtask enum for forever fork "
                    "function generate genvar if import initial inout input integer join localparam logic module nand "
                    "negedge nor not or output packed parameter posedge real reg repeat return signed struct task time "
                    "tri typedef unsigned wait while wire xnor xor",
        .nameStarts = "$",
        .operators = "++ -- ** << <<< <= >= == != === !== && || ~& ~| ~^ +: -: += -= ::",
        .quotesInNumbers = true,
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}},
        .hooks = {{"`", scanVerilogDirective}, {"'", scanUnsizedNumber}},
        .braces = Braces::Values,
        .headers = "if for while case casex casez",
        .starters = "input output inout",
        .enders = "begin else end endcase endfunction endgenerate endmodule endtask",
        .imports = "import",
    };
}

Rules vhdl() {
    return {
        .name = "vhdl",
        .title = "VHDL",
        .endings = "vhd vhdl",
        .signs = {"std_logic", "library ieee", "end process", " downto 0"},
        .keywords = "abs after alias all and architecture array assert attribute begin block body buffer case "
                    "component configuration constant downto else elsif end entity exit file for function generate "
                    "generic if impure in inout is library loop map mod nand next nor not null of on open or others "
                    "out package port procedure process range record rem report return rol ror select severity signal "
                    "sla sll sra srl subtype then to type until use variable wait when while with xnor xor",
        .caseBlind = true,
        .operators = ":= <= >= /= => ** <>",
        .comments = {{"--"}, {"/*", "*/"}},
        .quotes = {{.open = "\"", .prefixes = "- b B o O x X", .escape = Escape::DoubledQuote}},
        .hooks = {{"'", scanCharacter}},
        .starters = "end elsif",
        .enders = "begin then else is loop generate",
        .imports = "library use",
    };
}

Rules assembly() {
    return {
        .name = "assembly",
        .title = "MIPS and RISC-V assembly",
        .aliases = "risc-v",
        .endings = "s asm mips riscv",
        .signs = {"$t0", "$a0", "$v0", "$ra", "syscall", "ecall", "addi ", "addi\t", ".asciiz", " a0,", " t0,", "eax",
                  "%r"},
        .caseBlind = true,
        .nameStarts = "$.",
        .operators = "<<",
        .comments = {{"#"}, {";"}, {"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}},
        .hooks = {{"'", scanCharacter}},
        .lineEnds = LineEnds::EndStatements,
        .imports = ".include",
        .revise = reviseAssembly,
    };
}

Rules arm() {
    Rules rules = assembly();
    rules.name = "arm";
    rules.title = "ARM assembly";
    rules.aliases = "aarch64";
    rules.family = "assembly";
    rules.endings = "s asm";
    rules.signs = {"r0,", "r1,", "r2,", "w0,", "x29", "ldr ", "ldr\t", "bx lr", "push {", ", #", ",#", "svc ", "lr}"};
    rules.comments = {{"@"}, {";"}, {"//"}, {"/*", "*/"}};
    rules.hooks.push_back({"#", scanCommentAtLineStart}); // Elsewhere it marks a number.
    rules.braces = Braces::Values;
    return rules;
}

} // namespace kindred::tables
