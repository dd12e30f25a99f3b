// An archive's size cannot be trusted until all of it has been seen. So the first pass holds only a little; if that
// was not enough and the archive proves to be within the limits, a second pass holds the rest.

#include "ingest/archive/archive.h"

#include "base/platform.h"
#include "ingest/archive/archive_reader.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QtEndian>

#include <algorithm>
#include <limits>
#include <map>

namespace kindred::ingest {
namespace {

using Cause = Notice::Kind;
using Entry = ArchiveReader::Entry;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
constexpr std::size_t largestHeldArchive = 256 * megabyte;
constexpr std::size_t largestUnknown = megabyte;
constexpr std::size_t longestPath = 4096;
/// One student's oversized archive must not cost the class its download, but an archive full of them is refused.
constexpr std::uint64_t refusalsBorne = 8;

struct Size {
    std::uint64_t bytes = 0;
    std::uint64_t entries = 0;
};

/// How much more may be held.
struct Allowance {
    std::uint64_t left = 0;
    bool exceeded = false;

    bool take(std::uint64_t bytes) {
        exceeded = exceeded || bytes > left;
        left -= exceeded ? 0 : bytes;
        return !exceeded;
    }
};

struct Item {
    std::string path;
    Node node;
    Size size; ///< With all that is in it. A hard link counts for as much again.
};

/// Finds earlier items by path, for hard links. Most archives have none, so the index is filled only on demand.
class ItemIndex {
public:
    const Item* find(const std::vector<Item>& items, const std::string& path) {
        for (; indexed_ < items.size(); ++indexed_) {
            positions_[items[indexed_].path] = indexed_;
        }
        const auto found = positions_.find(path);
        return found != positions_.end() ? &items[found->second] : nullptr;
    }

private:
    std::map<std::string, std::size_t> positions_;
    std::size_t indexed_ = 0;
};

std::size_t limitFor(std::string_view name, FileType type) {
    if (type == FileType::Notebook || isManifestName(name)) {
        return largestNotebook;
    }
    if (type == FileType::Document) {
        return largestDocument;
    }
    return type == FileType::Source ? largestSource : type == FileType::Binary ? 0 : largestUnknown;
}

/// A zip of more than 65,535 entries says how many near its end, which saves going through them. Else 0.
std::uint64_t claimedEntries(const Node& file) {
    constexpr std::size_t countOffset = 32;
    const std::string tail = endingOf(file.name) == "zip" ? peekLastBytes(file, 256) : std::string();
    const std::size_t record = tail.rfind("PK\6\6");
    const bool whole = record != std::string::npos && record + countOffset + sizeof(quint64) <= tail.size();
    return whole ? qFromLittleEndian<quint64>(tail.data() + record + countOffset) : 0;
}

std::vector<std::string_view> namesIn(std::string_view path) {
    std::vector<std::string_view> names = split(path, "/\\");
    std::erase_if(names, [](std::string_view name) { return name == "." || name == ".."; });
    return names;
}

/// Returns false if the folders that the paths imply are more than `mostFolders`.
bool arrange(Node& root, std::vector<Item>& items, std::uint64_t mostFolders) {
    // Before paths are split: in Shift JIS and GBK, half of a letter may look like a backslash.
    repairNames(items, &Item::path);
    std::map<std::string, std::size_t> positions; // Of each folder among its parent's children.
    for (Item& item : items) {
        const auto names = namesIn(item.path);
        const bool plainFolder = item.node.isFolder() && item.node.type != FileType::Archive;
        Node* folder = &root;
        std::string path;
        for (std::size_t at = 0; at + (plainFolder ? 0 : 1) < names.size() && at <= deepestFolder; ++at) {
            path.append(names[at]).push_back('/');
            const auto [position, added] = positions.try_emplace(path, folder->children.size());
            if (added) {
                folder->children.push_back({.name = std::string(names[at]), .kind = Node::Kind::Folder});
            }
            folder = &folder->children[position->second];
        }
        if (!plainFolder) {
            item.node.name = names.empty() ? "?" : names.back();
            folder->children.push_back(std::move(item.node));
        }
        if (positions.size() > mostFolders) {
            return false;
        }
    }
    return true;
}

class Unpacker {
public:
    Unpacker(const Control& control, const ArchiveLimits& limits) : control_(control), limits_(limits) {}

    /// Both passes. Returns what the archive counts for in the one around it.
    Size open(Node& file, unsigned depth) {
        Allowance trust{limits_.heldOnTrust};
        Node trial = file;
        Size size = pass(trial, nullptr, depth, trust);
        if (trust.exceeded && trial.isFolder()) {
            Allowance all{unlimited};
            trial = file;
            size = pass(trial, nullptr, depth, all);
        }
        file = std::move(trial);
        return size;
    }

private:
    Size refuse(Node& file, bool forBytes) const {
        file.leaveOut(Cause::Fault, forBytes ? tr("unpacks to more than %1 GB", {std::to_string(limits_.bytes >> 30)})
                                             : tr("holds more than %1 entries", {std::to_string(limits_.entries)}));
        return forBytes ? Size{limits_.bytes / refusalsBorne, 0} : Size{0, limits_.entries / refusalsBorne};
    }

    Size pass(Node& file, ArchiveReader* outer, unsigned depth, Allowance& allowance) {
        file.type = FileType::Archive;
        if (claimedEntries(file) > limits_.entries) {
            return refuse(file, false);
        }
        Size size;
        std::vector<Item> items;
        ItemIndex index;
        std::string fault;
        {
            ArchiveReader reader(file, outer, control_);
            while (size.bytes <= limits_.bytes && size.entries <= limits_.entries) {
                const std::optional<Entry> entry = reader.next();
                if (!entry) {
                    break;
                }
                ++size.entries;
                size.bytes += std::min(entry->size.value_or(0), limits_.bytes + 1);
                if (size.bytes <= limits_.bytes) {
                    take(reader, *entry, {depth, size, allowance, index}, items);
                }
            }
            fault = reader.fault();
        }
        file.bytes.reset();
        file.location.clear();
        if (size.bytes > limits_.bytes || size.entries > limits_.entries || !arrange(file, items, limits_.entries)) {
            return refuse(file, size.bytes > limits_.bytes);
        }
        if (!fault.empty() && items.empty() && !allowance.exceeded) {
            file.leaveOut(Cause::Fault, fault);
        } else {
            file.kind = Node::Kind::Folder;
            file.reason = fault.empty() ? fault : tr("%1; what lies after the fault is missing", {fault});
        }
        return size;
    }

    struct Tally {
        unsigned depth;
        Size& size;
        Allowance& allowance;
        ItemIndex& index;
    };

    void take(ArchiveReader& reader, const Entry& entry, const Tally& tally, std::vector<Item>& items) {
        const std::string_view path = std::string_view(entry.path).substr(0, longestPath);
        const auto names = namesIn(path);
        Item item{std::string(path), {.name = std::string(names.empty() ? "" : names.back())}};
        const Size before = tally.size;
        const auto litter = std::ranges::find_if(names, isLitter);
        if (litter != names.end() && !(names.end() - litter == 2 && mayBeHiddenWork(*litter, names.back()))) {
            item.path.resize(static_cast<std::size_t>(litter->data() - path.data()) + litter->size());
            item.node.kind = Node::Kind::Folder;
            if (!items.empty() && items.back().path == item.path) {
                return;
            }
        } else if (entry.kind == Entry::Kind::Folder) {
            item.node.kind = Node::Kind::Folder;
        } else if (const Item* original = entry.sameAs.empty() ? nullptr : tally.index.find(items, entry.sameAs)) {
            item.node = original->node;
            tally.size.bytes += original->size.bytes;
            tally.size.entries += original->size.entries;
        } else if (entry.kind == Entry::Kind::Link) {
            item.node.leaveOut(Cause::Fault, tr("a link, which is not followed"));
        } else if (entry.encrypted) {
            item.node.leaveOut(Cause::Fault, whyEncrypted());
        } else {
            takeFile(reader, entry, tally, item.node);
        }
        item.size = {tally.size.bytes - before.bytes + entry.size.value_or(0), tally.size.entries - before.entries};
        if (tally.allowance.take(sizeof(Item) + item.path.size())) {
            items.push_back(std::move(item));
        }
    }

    /// Reads at most `limit` + 1 bytes, and counts what the entry's header did not own up to.
    static std::optional<std::string> contentOf(ArchiveReader& reader, const Entry& entry, std::size_t limit,
                                                const Tally& tally) {
        std::string bytes;
        const std::uint64_t claimed = entry.size.value_or(0);
        bytes.reserve(claimed + 1);
        const bool whole =
            reader.read(bytes, claimed + 1) && (bytes.size() <= claimed || reader.read(bytes, limit + 1));
        tally.size.bytes += bytes.size() - std::min<std::uint64_t>(claimed, bytes.size());
        if (bytes.size() > claimed) {
            bytes.shrink_to_fit();
        }
        return whole ? std::optional(std::move(bytes)) : std::nullopt;
    }

    void takeFile(ArchiveReader& reader, const Entry& entry, const Tally& tally, Node& node) {
        node.type = typeOf(node.name);
        const bool nested = node.type == FileType::Archive;
        const std::size_t limit = nested ? largestHeldArchive : limitFor(node.name, node.type);
        const auto tooLarge = [&] {
            const bool wanted = isCode(node.type) || node.type == FileType::Document || nested;
            node.leaveOut(wanted ? Cause::Fault : Cause::NotSource,
                          wanted ? whyTooLarge(limit) : whyNotSource(node.name));
        };
        if (node.type == FileType::Binary || (nested && isLibraryArchive(entry.path))) {
            node.leaveOut(Cause::NotSource, whyNotSource(node.name));
        } else if (entry.size.value_or(0) > limit) {
            nested ? takeArchive(node, &reader, tally) : tooLarge();
        } else if (tally.allowance.exceeded && !nested && entry.size) {
            return; // Only the size matters in this pass.
        } else if (std::optional<std::string> bytes = contentOf(reader, entry, limit, tally); !bytes) {
            node.leaveOut(Cause::Fault, reader.fault());
        } else if (bytes->size() > limit) {
            tooLarge();
        } else if (nested || (node.type == FileType::Unknown && startsArchive(*bytes))) {
            node.bytes = std::make_shared<std::string>(std::move(*bytes));
            takeArchive(node, nullptr, tally);
        } else {
            tally.allowance.take(bytes->size());
            holdBytes(node, std::move(*bytes));
        }
    }

    void takeArchive(Node& node, ArchiveReader* outer, const Tally& tally) {
        if (tally.depth >= limits_.depth) {
            node.leaveOut(Cause::Fault, tr("archives nested more than %1 deep", {std::to_string(limits_.depth)}));
            return;
        }
        // In a second pass, an inner archive must still earn its own trust.
        const bool secondPass = tally.allowance.left > limits_.heldOnTrust;
        const Size inner = secondPass && outer == nullptr ? open(node, tally.depth + 1)
                                                          : pass(node, outer, tally.depth + 1, tally.allowance);
        tally.size.bytes += inner.bytes;
        tally.size.entries += inner.entries;
    }

    const Control& control_;
    const ArchiveLimits& limits_;
};

} // namespace

void unpack(Node& file, const Control& control, const ArchiveLimits& limits) {
    const Utf8Locale locale; // libarchive converts names to the locale's encoding, and loses those that do not fit.
    Unpacker(control, limits).open(file, 1);
}

bool startsArchive(std::string_view head) {
    return startsWithAny(head, {"PK\3\4", "7z\xbc\xaf", "Rar!\x1a", "\x1f\x8b\x08"});
}

bool isLibraryArchive(std::string_view path) {
    return endingOf(path) == "jar" && std::ranges::any_of(namesIn(path), [](std::string_view name) {
               return isListed(name, " lib libs target build dist out ");
           });
}

} // namespace kindred::ingest
