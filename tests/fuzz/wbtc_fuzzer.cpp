#include "base/error.h"
#include "match/wbtc.h"
#include "tests/fuzz/checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kindred;
    try {
        const std::vector<WordRank> ranks = wbtcDecode({data, size});
        require(wbtcDecode(wbtcEncode(ranks)) == ranks, "what was decoded can be coded again");
        const std::vector<WordRank> rest = wbtcDecode({data, size}, size > 0 ? data[0] : 0);
        require(rest.size() <= ranks.size() && std::equal(rest.rbegin(), rest.rend(), ranks.rbegin()),
                "decoding from any bit finds the same codes");
    } catch (const Error& error) {
        require(*error.what() != '\0', "a refusal has a cause");
    }
    return 0;
}
