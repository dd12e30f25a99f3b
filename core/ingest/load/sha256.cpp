// Qt's SHA-256 takes as long as lexing the same text. Most x86 processors have instructions for it, which are used
// here where they are found (FIPS 180-4; Gulley and others, "Intel SHA Extensions", 2013).

#include "ingest/load/sha256.h"

#include <QCryptographicHash>

#if defined(__x86_64__) && defined(__GNUC__)
#define KINDRED_SHA_INSTRUCTIONS
#include <QtEndian>

#include <array>
#include <cpuid.h>
#include <cstdint>
#include <immintrin.h>
#endif

namespace kindred::ingest {

#ifdef KINDRED_SHA_INSTRUCTIONS
namespace {

constexpr std::size_t shaBlockBytes = 64;

alignas(16) constexpr std::array<std::uint32_t, 64> roundConstants{
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

/// The standard's words a to h, in the order in which the instructions take them: f e b a, h g d c.
struct alignas(16) ShaState {
    std::array<std::uint32_t, 8> words{0x9b05688c, 0x510e527f, 0xbb67ae85, 0x6a09e667,
                                       0x5be0cd19, 0x1f83d9ab, 0xa54ff53a, 0x3c6ef372};
};

bool hasShaInstructions() {
    std::array<unsigned, 4> answer{};
    auto& [eax, ebx, ecx, edx] = answer;
    return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) != 0 && (ebx & bit_SHA) != 0;
}

// The pointers spell out their type, since `auto` would drop its licence to alias.
// NOLINTBEGIN(portability-simd-intrinsics,modernize-use-auto)
/// Takes in the whole blocks among the bytes.
[[gnu::target("sha,ssse3")]] void addBlocks(ShaState& state, std::string_view bytes) {
    const __m128i bigEndian = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
    __m128i* const halves = reinterpret_cast<__m128i*>(state.words.data());
    const __m128i* const constants = reinterpret_cast<const __m128i*>(roundConstants.data());
    for (; bytes.size() >= shaBlockBytes; bytes.remove_prefix(shaBlockBytes)) {
        const __m128i* const block = reinterpret_cast<const __m128i*>(bytes.data());
        __m128i abef = halves[0];
        __m128i cdgh = halves[1];
        // The next sixteen words of the message schedule. Each step uses four, and makes four more.
        __m128i first = _mm_shuffle_epi8(_mm_loadu_si128(block), bigEndian);
        __m128i second = _mm_shuffle_epi8(_mm_loadu_si128(block + 1), bigEndian);
        __m128i third = _mm_shuffle_epi8(_mm_loadu_si128(block + 2), bigEndian);
        __m128i fourth = _mm_shuffle_epi8(_mm_loadu_si128(block + 3), bigEndian);
        for (std::size_t step = 0; step < roundConstants.size() / 4; ++step) {
            const __m128i sum = _mm_add_epi32(first, constants[step]);
            cdgh = _mm_sha256rnds2_epu32(cdgh, abef, sum);
            abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_unpackhi_epi64(sum, sum));
            const __m128i partial =
                _mm_add_epi32(_mm_sha256msg1_epu32(first, second), _mm_alignr_epi8(fourth, third, 4));
            first = second;
            second = third;
            third = fourth;
            fourth = _mm_sha256msg2_epu32(partial, fourth);
        }
        halves[0] = _mm_add_epi32(halves[0], abef);
        halves[1] = _mm_add_epi32(halves[1], cdgh);
    }
}
// NOLINTEND(portability-simd-intrinsics,modernize-use-auto)

QByteArray digestByInstructions(std::string_view bytes) {
    ShaState state;
    addBlocks(state, bytes);
    // The last block ends with a 1 bit, zeros, and the length in bits.
    std::string tail = std::string(bytes.substr(bytes.size() - bytes.size() % shaBlockBytes)) + '\x80';
    tail.resize(tail.size() + sizeof(quint64) <= shaBlockBytes ? shaBlockBytes : 2 * shaBlockBytes);
    qToBigEndian<quint64>(bytes.size() * 8, &tail[tail.size() - sizeof(quint64)]);
    addBlocks(state, tail);

    const auto [f, e, b, a, h, g, d, c] = state.words;
    const std::array words{a, b, c, d, e, f, g, h};
    QByteArray digest(sizeof(words), Qt::Uninitialized);
    qToBigEndian<std::uint32_t>(words.data(), words.size(), digest.data());
    return digest;
}

} // namespace
#endif

std::string sha256Of(std::string_view bytes) {
#ifdef KINDRED_SHA_INSTRUCTIONS
    if (static const bool isQuick = hasShaInstructions(); isQuick) {
        return digestByInstructions(bytes).toHex().toStdString();
    }
#endif
    return QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256).toHex().toStdString();
}

} // namespace kindred::ingest
