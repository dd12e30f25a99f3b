#include "analysis/rank/features.h"

#include "analysis/own_code.h"
#include "analysis/rank/normal_form.h"
#include "analysis/spellings.h"
#include "match/prev_encoding.h"

namespace kindred {
namespace {

class Extractor {
public:
    explicit Extractor(std::uint32_t sampling) : sampleMask_(sampling - 1) {}

    Features run(const Side& side) && {
        const std::vector<NormalForm> forms = normalForms(side);
        std::vector<Token> buffer;
        for (std::size_t index = 0; index < side.size(); ++index) {
            family_ = hashText(side[index].file->language->family);
            addTokens(ownTokens(side[index], buffer));
            addNormalForm(forms[index]);
        }
        return std::move(features_);
    }

private:
    /// Moves the sampled ones of `hashes_` to a signal.
    void keep(Signal signal) {
        std::vector<FeatureKey>& keys = features_.keys[signal];
        std::size_t count = keys.size();
        keys.resize(count + hashes_.size());
        for (const std::uint64_t hash : hashes_) {
            keys[count] = static_cast<FeatureKey>((hash ^ family_) >> 32);
            count += ((hash >> 24) & sampleMask_) == 0 ? 1 : 0;
        }
        keys.resize(count);
        hashes_.clear();
    }

    void addGrams(Signal signal, std::span<const PrevCode> codes, std::initializer_list<std::uint32_t> lengths) {
        for (const std::uint32_t m : lengths) {
            hashGrams(codes, m, hashes_);
            keep(signal);
        }
    }

    void addTokens(std::span<const Token> tokens) {
        std::vector<Symbol> shapes;
        std::vector<PrevCode> spellings;
        std::uint64_t identity = family_;
        for (const Token& token : tokens) {
            identity = combine(identity, token.symbol);
            if (token.symbol != spelt::openBrace && token.symbol != spelt::closeBrace) {
                shapes.push_back(token.shape());
                spellings.push_back(token.symbol & ~parameterBit);
            }
        }
        features_.identity += tokens.empty() ? 0 : scramble(identity);
        addGrams(Signal::Shape, prevEncode(shapes), {6, 12});
        addGrams(Signal::Spelling, spellings, {3, 6});
    }

    void addNormalForm(const NormalForm& form) {
        const std::vector<PrevCode> codes = prevEncode(form.symbols);
        addGrams(Signal::Normal, codes, {4, 8});

        std::vector<std::uint64_t> statements;
        std::vector<std::uint64_t> roles(codes.size());
        for (const TokenRange statement : form.statements) {
            std::uint64_t hash = 0;
            for (std::uint32_t at = statement.begin; at < statement.end; ++at) {
                hash = combine(hash, inWindow(codes[at], at - statement.begin));
            }
            statements.push_back(hash);
            for (std::uint32_t at = statement.begin; at < statement.end; ++at) {
                roles[at] = hash + (at - statement.begin);
                const std::uint32_t distance = codes[at] ^ parameterBit;
                if (isParameter(codes[at]) && distance > at - statement.begin) {
                    hashes_.push_back(scramble(combine(roles[at - distance], roles[at])));
                }
            }
        }
        keep(Signal::Flow);
        for (std::size_t index = 0; index < statements.size(); ++index) {
            for (std::size_t back = 1; back <= std::min<std::size_t>(index, 3); ++back) {
                hashes_.push_back(scramble(combine(statements[index - back], statements[index])));
            }
        }
        keep(Signal::Neighbours);
    }

    Features features_;
    std::vector<std::uint64_t> hashes_;
    std::uint64_t family_ = 0;
    std::uint32_t sampleMask_;
};

} // namespace

Features featuresOf(const Side& side, std::uint32_t sampling) {
    return Extractor(sampling).run(side);
}

} // namespace kindred
