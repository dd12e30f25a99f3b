#include "store/codec/codec.h"

#include "base/disk.h"

#include <QString>
#include <zstd.h>

#include <bit>
#include <cmath>

namespace kindred::store {

void Codec::upTo(std::uint32_t& value, std::uint64_t most, std::uint32_t base) {
    const std::uint64_t distance = number(value - base);
    if (reading_) {
        require(distance <= most && distance <= UINT32_MAX - base);
        value = base + static_cast<std::uint32_t>(distance);
    }
}

void Codec::share(float& value) {
    field(value);
    check(value >= 0 && value <= 1);
}

std::size_t Codec::count(std::size_t size) {
    const std::uint64_t stored = number(size);
    check(stored <= rest_.size());
    return reading_ ? stored : size;
}

std::string_view Codec::view(std::string_view text) {
    const std::size_t size = count(text.size());
    if (reading_) {
        text = rest_.substr(0, size);
        rest_.remove_prefix(size);
    } else {
        written_ += text;
    }
    return text;
}

void Codec::field(float& value) {
    auto bits = std::bit_cast<std::uint32_t>(value);
    field(bits);
    if (reading_) {
        value = std::bit_cast<float>(bits);
        require(std::isfinite(value));
    }
}

void Codec::field(std::optional<float>& value) {
    bool present = value.has_value();
    float real = value.value_or(0);
    (*this)(present, real);
    if (reading_) {
        value = present ? std::optional(real) : std::nullopt;
    }
}

void Codec::field(std::string& text) {
    const std::string_view stored = view(text);
    if (reading_) {
        text = stored;
    }
}

void Codec::field(std::filesystem::path& path) {
    if (reading_) {
        const std::string_view utf8 = view();
        try {
            path = std::u8string(utf8.begin(), utf8.end());
        } catch (const std::filesystem::filesystem_error&) {
            // Linux may have stored a name that is not Unicode. On Windows it names no file, but the case still opens.
            path = QString::fromUtf8(QByteArrayView(utf8)).toStdU16String();
        }
    } else {
        view(path.empty() ? std::string() : utf8Of(absolutePath(path)));
    }
}

void Codec::field(std::optional<std::chrono::sys_seconds>& time) {
    bool present = time.has_value();
    field(present);
    if (present && reading_) {
        time.emplace(std::chrono::seconds(static_cast<std::int64_t>(number())));
    } else if (present) {
        number(static_cast<std::uint64_t>(time->time_since_epoch().count()));
    }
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
