#include "analysis/code/ordinary_names.h"

#include "analysis/code/words.h"
#include "match/vocabulary.h"

namespace kindred {
namespace {

constexpr std::string_view ordinaryWords =
    "add adj after amount answer arg array average base before begin best board bottom buffer build cache calculate "
    "case cell char check child children close code color col column compare compute cost count counter create cur "
    "current data default delta depth diff digit direction dist distance done edge element empty end entry error "
    "event field file filename find first flag found front get graph grid head heap height helper high idx image "
    "index info init input insert item iter key label last left len length letter level limit line list load low map "
    "mask matrix max maximum memo message mid middle min minimum mode name neighbor neighbour next node num number "
    "offset option order other output pair parent parse path pivot point pointer pos position prefix prev previous "
    "price print process query queue range rank read reader remove res reset response result reverse right root row "
    "run save scanner score search second seen set size solution solve sort source stack start state status step "
    "str string suffix sum swap table tail target temp test text time tmp token top total tree type update user val "
    "valid value vector vertex visit visited weight width word write writer "
    "clone compareto equals finalize hashcode hasnext iterator main operator repr self setup teardown tostring";

} // namespace

bool isOrdinaryName(std::string_view name) {
    static const Vocabulary<std::uint64_t> words = [] {
        Vocabulary<std::uint64_t> all;
        forEachWord(ordinaryWords, {0, ordinaryWords.size()}, [&all](Word word) { all.add(word.hash); });
        return all;
    }();
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789_") + 1);
    const auto isListed = [](std::string_view word) { return words.find(hashName(word)) != noWord; };
    return stem.size() < 3 || isListed(stem) || isListed(stem.substr(0, stem.size() - 1));
}

} // namespace kindred
