#pragma once

// What the engines are timed on. Everything random is seeded.

#include "match/hit.h"

#include <filesystem>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace kindred::bench {

using Text = std::vector<std::uint8_t>;

/// The contents of every file under a folder, by path. NUL bytes are dropped, as Kindred drops them.
std::vector<std::string> readAll(const std::filesystem::path& folder);
Text joined(const std::vector<std::string>& files);

/// From the first `letters` byte values.
Text randomText(std::size_t length, unsigned letters);

/// The licences that every Debian system has, with one blank between words: about 230,000 bytes.
Text englishText();

/// Different pieces from random places, so that each occurs at least once and common ones are drawn most often.
template <class Letter>
std::vector<std::span<const Letter>> piecesOf(const std::vector<Letter>& text, std::size_t count, std::size_t length) {
    std::mt19937_64 random(count * 1000 + length);
    std::set<std::vector<Letter>> seen;
    std::vector<std::span<const Letter>> pieces;
    while (pieces.size() < count) {
        const auto piece = std::span(text).subspan(random() % (text.size() - length), length);
        if (seen.emplace(piece.begin(), piece.end()).second) {
            pieces.push_back(piece);
        }
    }
    return pieces;
}

} // namespace kindred::bench
