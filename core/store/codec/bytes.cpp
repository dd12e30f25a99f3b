#include "store/codec/bytes.h"

#include <zstd.h>

#include <bit>
#include <cmath>
#include <memory>

namespace kindred::store {

void Writer::real(float value) {
    number(std::bit_cast<std::uint32_t>(value));
}

void Writer::optionalReal(std::optional<float> value) {
    flag(value.has_value());
    real(value.value_or(0));
}

void Writer::text(std::string_view value) {
    number(value.size());
    bytes_ += value;
}

void Writer::texts(const std::vector<std::string>& values) {
    list(values, [this](const std::string& value) { text(value); });
}

std::uint64_t Reader::longNumber() {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        require(!rest_.empty() && shift < 64);
        const auto byte = static_cast<unsigned char>(rest_.front());
        rest_.remove_prefix(1);
        value |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) {
            return value;
        }
    }
}

float Reader::real() {
    const auto value = std::bit_cast<float>(upTo());
    require(std::isfinite(value));
    return value;
}

std::optional<float> Reader::optionalReal() {
    const bool present = flag();
    const float value = real();
    return present ? std::optional(value) : std::nullopt;
}

float Reader::share() {
    const float value = real();
    require(value >= 0 && value <= 1);
    return value;
}

std::string_view Reader::view() {
    const std::uint64_t size = number();
    require(size <= rest_.size());
    const std::string_view value = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return value;
}

std::vector<std::string> Reader::texts() {
    return list([this] { return text(); });
}

std::string packed(std::string_view bytes) {
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    if (!context) {
        throw std::bad_alloc();
    }
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string frame(ZSTD_compressBound(bytes.size()), '\0');
    const std::size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) {
        throw std::bad_alloc();
    }
    return frame.substr(0, size);
}

std::string unpacked(std::string_view frame) {
    // A block of at least 4 bytes gives at most 128 KB. The two error codes are beyond this too.
    const unsigned long long size = ZSTD_getFrameContentSize(frame.data(), frame.size());
    require(size <= std::min<std::uint64_t>(frame.size() * 32'768, UINT32_MAX));
    std::string bytes(size, '\0');
    require(ZSTD_decompress(bytes.data(), bytes.size(), frame.data(), frame.size()) == size);
    return bytes;
}

} // namespace kindred::store
