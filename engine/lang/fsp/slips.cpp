#include "lang/fsp/slips.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

namespace piecewise::fsp {
namespace {

/// Short words are often one letter apart on purpose: in and on, get and set.
constexpr std::size_t kShortestWord = 4;
constexpr std::size_t kMostWords = 500;

/// The parts of a label that are long enough, each with its offset.
std::vector<std::pair<std::size_t, std::string>> words_of(const std::string& label) {
  std::vector<std::pair<std::size_t, std::string>> words;
  for (std::size_t begin = 0; begin < label.size();) {
    const std::size_t end = std::min(label.find('.', begin), label.size());
    if (end - begin >= kShortestWord && std::isalpha(static_cast<unsigned char>(label[begin])) != 0)
      words.emplace_back(begin, label.substr(begin, end - begin));
    begin = end + 1;
  }
  return words;
}

/// Words that end in another digit or capital are numbered, as in door1 and door2, or sendA and sendB.
bool is_slip(const std::string& left, const std::string& right) {
  if (left.size() > right.size() + 1 || right.size() > left.size() + 1 || edit_distance(left, right) != 1) return false;
  if (lowercase(left) == lowercase(right)) return true;
  const auto [mine, theirs] = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  const auto is_mark = [](const std::string& word, std::string::const_iterator at) {
    if (at == word.end()) return false;
    const auto letter = static_cast<unsigned char>(*at);
    const bool ends_word = at + 1 == word.end() || std::islower(static_cast<unsigned char>(at[1])) == 0;
    return std::isdigit(letter) != 0 || (std::isupper(letter) != 0 && ends_word);
  };
  return !is_mark(left, mine) && !is_mark(right, theirs);
}

class SlipFinder {
 public:
  SlipFinder(const lts::System& system, const Sources& sources, Diagnostics& diagnostics, Budget& budget)
      : system_(system), alphabet_(system.alphabet()), sources_(sources), diagnostics_(diagnostics), budget_(budget) {}

  /// From the last action back, since the later of two spellings is more often the slip.
  void run() {
    find_near_words();
    for (lts::Action action = alphabet_.size(); !near_.empty() && --action > lts::kTau;) {
      budget_.tick();
      if (system_.participants(action).size() == 1) look_at(action);
    }
  }

 private:
  void find_near_words() {
    std::set<std::string> words;
    for (lts::Action action = lts::kTau + 1; action < alphabet_.size() && words.size() < kMostWords; ++action) {
      for (const auto& word : words_of(alphabet_[action])) words.insert(word.second);
    }
    for (const std::string& word : words) {
      budget_.tick(words.size());
      for (const std::string& other : words) {
        if (is_slip(word, other)) near_.emplace(word, other);
      }
    }
  }

  void look_at(lts::Action action) {
    const std::uint32_t owner = system_.participants(action)[0];
    for (const auto& [offset, word] : words_of(alphabet_[action])) {
      for (auto [entry, end] = near_.equal_range(word); entry != end; ++entry) {
        const auto other = alphabet_.find(std::string(alphabet_[action]).replace(offset, word.size(), entry->second));
        if (!other) continue;
        const std::vector<std::uint32_t>& sharers = system_.participants(*other);
        if (std::count(sharers.begin(), sharers.end(), owner) > 0) continue;
        if (!warned_.insert(std::minmax(word, entry->second)).second) continue;
        const lts::Component& component = system_.components()[owner];
        diagnostics_.warning(place_of(word, component.span),
                             fmt::format("only {} has the action {}, while {} has {}", component.name,
                                         alphabet_[action], system_.components()[sharers[0]].name, alphabet_[*other]),
                             "processes meet only on actions with the same name; if they should, spell both alike");
      }
    }
  }

  /// The first use of the word after the name of its process; else that name.
  Span place_of(const std::string& word, Span process) const {
    const std::string_view text = sources_.text(process.file);
    const auto is_letter = [&](std::size_t at) {
      return at < text.size() && (text[at] == '_' || std::isalnum(static_cast<unsigned char>(text[at])) != 0);
    };
    for (std::size_t at = text.find(word, process.end); at != std::string_view::npos; at = text.find(word, at + 1)) {
      if (!is_letter(at - 1) && !is_letter(at + word.size()))
        return {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at + word.size()), process.file};
    }
    return process;
  }

  const lts::System& system_;
  const lts::Alphabet& alphabet_;
  const Sources& sources_;
  Diagnostics& diagnostics_;
  Budget& budget_;
  std::multimap<std::string, std::string> near_;
  std::set<std::pair<std::string, std::string>> warned_;
};

}  // namespace

void warn_of_slips(const lts::System& system, const Sources& sources, Diagnostics& diagnostics, Budget& budget) {
  SlipFinder(system, sources, diagnostics, budget).run();
}

}  // namespace piecewise::fsp
