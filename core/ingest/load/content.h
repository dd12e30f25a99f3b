#pragma once

#include "ingest/tree/tree.h"

namespace kindred::ingest {

/// Why the file seems not to be its owner's writing: generated, minified or a well-known library. Else empty.
/// Anyone can make a file look so, which is why a class checks the claim: see settleDoubts().
std::string whyDoubtful(const SourceFile& file);

/// Whether the comments above its code say not to modify the file. In a project that marks a tool's output, while in a
/// class it marks starter code.
bool forbidsChanges(const SourceFile& file);

/// Editors export "Main.java" as "Main.java.html". Null for any other name.
const Language* languageOfExport(std::string_view name);

/// A page that Jupyter, R Markdown, MATLAB, an editor or Kindred wrote. Nearly all of it is that program's styles and
/// scripts.
bool isExportedPage(const SourceFile& file);

/// The tag that holds a language's code in a component of Vue or Svelte. Empty for any other file or language.
std::string_view tagOfComponent(const Node& file, const Language& language);

} // namespace kindred::ingest
