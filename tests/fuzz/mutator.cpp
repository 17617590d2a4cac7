// Changed bytes seldom get past a parser, so most mutations here move whole words and lines within the input.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "target.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace piecewise::fuzz {
namespace {

using Pieces = std::vector<std::string>;

enum class Class { Word, Number, Sign, Bracket, Space };

Class class_of(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if (std::isdigit(code)) return Class::Number;
  if (std::isalpha(code) || byte == '_') return Class::Word;
  if (std::isspace(code)) return Class::Space;
  return std::string_view("()[]{};,\"").find(byte) == std::string_view::npos ? Class::Sign : Class::Bracket;
}

Pieces split_words(const std::string& text) {
  Pieces pieces;
  for (const char byte : text) {
    const Class open = pieces.empty() ? Class::Bracket : class_of(pieces.back()[0]);
    const bool continues = class_of(byte) == open || (open == Class::Word && class_of(byte) == Class::Number);
    if (open == Class::Bracket || !continues) pieces.emplace_back();
    pieces.back() += byte;
  }
  return pieces;
}

Pieces split_lines(const std::string& text) {
  Pieces lines(1);
  for (const char byte : text) {
    lines.back() += byte;
    if (byte == '\n') lines.emplace_back();
  }
  return lines;
}

class Mutator {
 public:
  explicit Mutator(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t count) { return random_() % count; }

  /// Puts a known word or sign, or a number at an edge, in the place of another of its class.
  Pieces replace_word(Pieces words, const Pieces& known) {
    constexpr std::array kEdges{"0",  "1",          "2",          "31",         "32",
                                "64", "2147483647", "2147483648", "4294967296", "9223372036854775807"};
    constexpr int kTries = 200;
    for (int attempt = 0; attempt < kTries; ++attempt) {
      std::string& word = words[below(words.size())];
      const std::string& other = known[below(known.size())];
      const Class wanted = class_of(word[0]);
      if (wanted == Class::Space || wanted == Class::Bracket || wanted != class_of(other[0])) continue;
      word = wanted == Class::Number ? kEdges[below(kEdges.size())] : other;
      break;
    }
    return words;
  }

  /// Drops a short run of pieces, or copies it to another place.
  Pieces move_run(Pieces pieces, std::size_t longest) {
    const std::size_t first = below(pieces.size());
    const std::size_t end = std::min(pieces.size(), first + 1 + below(longest));
    const Pieces run(pieces.begin() + first, pieces.begin() + end);
    if (below(2) == 0)
      pieces.erase(pieces.begin() + first, pieces.begin() + end);
    else
      pieces.insert(pieces.begin() + below(pieces.size()), run.begin(), run.end());
    return pieces;
  }

 private:
  std::mt19937 random_;
};

std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  Mutator mutator(seed);
  const std::size_t way = mutator.below(6);
  if (size == 0 || way < 2) return LLVMFuzzerMutate(data, size, most);
  const std::string text(data, data + size);
  const Lexicon* lexicon = target_language() != nullptr ? target_language()->lexicon : nullptr;
  Pieces pieces;
  if (way == 2)
    pieces = mutator.move_run(split_lines(text), 2);
  else if (way == 3)
    pieces = mutator.move_run(split_words(text), 8);
  else if (way == 4 && lexicon != nullptr)
    pieces = mutator.replace_word(split_words(text), mutator.below(2) == 0 ? lexicon->keywords : lexicon->symbols);
  else
    pieces = mutator.replace_word(split_words(text), split_words(text));
  std::string changed;
  for (const std::string& piece : pieces) changed += piece;
  return changed.copy(reinterpret_cast<char*>(data), most);
}

}  // namespace
}  // namespace piecewise::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  return piecewise::fuzz::mutate(data, size, most, seed);
}
