#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace piecewise {

/// A range of bytes in one of the texts of a `Sources`.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t file = 0;

  /// False for the default value, which stands for "no place".
  bool known() const { return end > 0; }
  Span to(const Span& last) const { return {begin, last.end, file}; }
  bool operator==(const Span&) const = default;
};

/// Both count from 1. Columns count Unicode code points.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

/// The UTF-8 texts of one request. File 0 is the model; properties and the like follow it.
class Sources {
 public:
  std::uint32_t add(std::string name, std::string text);
  const std::string& name(std::uint32_t file) const { return files_[file].name; }
  std::string_view text(std::uint32_t file = 0) const { return files_[file].text; }
  std::string_view text(const Span& span) const { return text(span.file).substr(span.begin, span.end - span.begin); }
  Position position(std::uint32_t file, std::uint32_t offset) const;

 private:
  struct File {
    std::string name;
    std::string text;
    std::vector<std::uint32_t> line_starts;
    std::vector<std::uint32_t> continuation_bytes;  // Their offsets, so that a column is found without a scan.
  };
  std::vector<File> files_;
};

}  // namespace piecewise
