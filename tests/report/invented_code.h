#pragma once

#include <array>
#include <random>
#include <string>

namespace kindred::test {

/// A Java class of `statements` + 5 lines. Its structure depends on `shape` alone, and its names start with `prefix`.
inline std::string inventedProgram(unsigned shape, const std::string& prefix, unsigned statements = 30) {
    std::minstd_rand random(shape * 7919 + 1);
    constexpr std::array signs{" + ", " - ", " * ", " % ", " ^ ", " & ", " | ", " << "};
    constexpr std::array openings{"", "if (", "while (", "if (!"};
    const auto name = [&] { return prefix + static_cast<char>('A' + random() % 5); };
    std::string text = "class Main {\n    static int run(int " + prefix + "A, int " + prefix + "B) {\n";
    for (unsigned line = 0; line < statements; ++line) {
        const std::string opening = openings[random() % openings.size()];
        text += "        " + opening;
        if (!opening.empty()) {
            text += name();
            text += random() % 2 == 0 ? " < " : " != ";
            text += name() + ") ";
        }
        text += name();
        text += random() % 2 == 0 ? " = " : " += ";
        text += name();
        for (auto terms = 1 + random() % 4; terms > 0; --terms) {
            text += signs[random() % signs.size()];
            text += random() % 4 == 0 ? std::to_string(random() % 90) : name();
        }
        text += ";\n";
    }
    return text + "        return " + prefix + "A;\n    }\n}\n";
}

} // namespace kindred::test
