// Stands in for libFuzzer in the ordinary build: `NAME_fuzzer RUNS FOLDER` tries the files in the folder, and then so
// many mutations of them. They are the same on every machine, so a failure can be run again under a debugger.

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace {

std::vector<std::string> seedsIn(const std::filesystem::path& folder) {
    std::vector<std::string> seeds;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.is_regular_file()) {
            std::ifstream file(entry.path(), std::ios::binary);
            seeds.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
        }
    }
    std::ranges::sort(seeds);
    return seeds;
}

void mutate(std::string& input, const std::string& other, std::mt19937& random) {
    constexpr std::size_t longestPiece = 40;
    const std::size_t at = random() % (input.size() + 1);
    const std::size_t length = random() % longestPiece;
    const auto byte = static_cast<char>(random());
    const std::string piece = other.substr(random() % (other.size() + 1), length);
    switch (random() % 6) {
    case 0:
        input.replace(at, 1, 1, byte);
        break;
    case 1:
        input.erase(at, length);
        break;
    case 2:
        input.insert(at, piece);
        break;
    case 3:
        input.replace(at, 1, piece.substr(0, 1));
        break;
    case 4:
        input.insert(at, input.substr(at, length));
        break;
    default:
        input.resize(std::max(at, input.size() / 2));
    }
}

void tryInput(const std::string& input) {
    // In a block of its own size, so that a sanitizer sees any read past the end.
    const std::vector<std::uint8_t> bytes(input.begin(), input.end());
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
}

} // namespace

int main(int count, char** words) try {
    const std::vector<std::string> seeds = count == 3 ? seedsIn(words[2]) : std::vector<std::string>();
    if (seeds.empty()) {
        std::cerr << "usage: " << words[0] << " RUNS FOLDER_OF_SEEDS\n";
        return 2;
    }
    std::ranges::for_each(seeds, tryInput);
    std::mt19937 random(static_cast<unsigned>(seeds.size()));
    for (unsigned long run = std::stoul(words[1]); run > 0; --run) {
        std::string input = seeds[random() % seeds.size()];
        for (auto steps = random() % 8 + 1; steps > 0; --steps) {
            mutate(input, seeds[random() % seeds.size()], random);
        }
        tryInput(input);
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << "an exception got out: " << error.what() << '\n';
    return 1;
}
