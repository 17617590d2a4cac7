#include <algorithm>
#include <deque>
#include <map>
#include <memory>

#include "methods/assumption/learners.hpp"
#include "methods/assumption/observation_table.hpp"

namespace piecewise::assumption {
namespace {

enum class Entry : std::uint8_t { Unset, No, Yes };

/// A node of the search. A safe word of the table whose entry is unset is the paper's "?".
struct GuessedTable {
  std::shared_ptr<const ObservationTable> shape;
  std::shared_ptr<const ObservationTable> last_judged;
  std::shared_ptr<const Automaton> too_strong;  // The last conjecture above this node that M2 did not meet.
  std::vector<Entry> entries;                   // By the number of the word.
};

class TableSearch {
 public:
  TableSearch(Teacher& teacher, Journal& journal, Budget& budget, const SearchLimits& limits)
      : teacher_(teacher), journal_(journal), budget_(budget), limits_(limits) {}

  Finding run() {
    const Activity activity(budget_, [&] { return "searched " + counted(tables_, "observation table"); });
    const GuessedTable root{std::make_shared<ObservationTable>(), nullptr, nullptr, {Entry::Yes}};
    std::size_t depth = breadth_first(root);
    if (!found_)
      journal_.note(
          fmt::format("The queue of tables is full at depth {}, so the search goes on by iterative deepening.", depth));
    for (; !found_; ++depth) depth_first(root, depth);
    return std::move(*found_);
  }

 private:
  /// Takes a child, and returns whether to go on.
  using Visit = std::function<bool(const GuessedTable&)>;

  struct WordInfo {
    Letters letters;
    std::uint32_t parent;
    bool is_safe;
  };

  /// Returns the depth that it has reached.
  std::size_t breadth_first(const GuessedTable& root) {
    constexpr std::size_t kBytesPerTable = 200;
    std::deque<std::pair<GuessedTable, std::size_t>> queue{{root, 0}};
    std::size_t depth = 0;
    for (bool has_room = true; has_room && !found_ && !queue.empty(); queue.pop_front()) {
      depth = queue.front().second;
      expand(queue.front().first, [&](const GuessedTable& child) {
        queue.emplace_back(child, depth + 1);
        return has_room = queue.size() * (kBytesPerTable + words_.size()) <= limits_.queue_bytes;
      });
    }
    return depth;
  }

  void depth_first(const GuessedTable& table, std::size_t levels_left) {
    is_repeat_ = levels_left > 0;
    expand(table, [&](const GuessedTable& child) {
      if (levels_left > 0) depth_first(child, levels_left - 1);
      return levels_left > 0 && !found_;
    });
  }

  /// Words are numbered after their prefixes.
  std::uint32_t number_of(const Letters& word) {
    budget_.tick(2 + word.size() / 4);
    if (const auto known = numbers_.find(word); known != numbers_.end()) return known->second;
    const std::uint32_t parent = number_of(Letters(word.begin(), word.end() - 1));
    words_.push_back({word, parent, words_[parent].is_safe && teacher_.is_safe(word)});
    return numbers_[word] = words_.size() - 1;
  }

  Entry entry_of(const GuessedTable& table, std::uint32_t word) const {
    if (!words_[word].is_safe) return Entry::No;
    return word < table.entries.size() ? table.entries[word] : Entry::Unset;
  }

  std::vector<std::uint32_t> open_words(const GuessedTable& table) {
    std::vector<std::uint32_t> open;
    for (const Letters& row : table.shape->rows(teacher_.letters())) {
      for (const Letters& suffix : table.shape->suffixes) {
        const std::uint32_t word = number_of(joined(row, suffix));
        if (entry_of(table, word) == Entry::Unset) open.push_back(word);
      }
    }
    std::sort(open.begin(), open.end());
    open.erase(std::unique(open.begin(), open.end()), open.end());
    return open;
  }

  void expand(const GuessedTable& table, const Visit& visit) {
    if (++tables_ > limits_.tables)
      throw Exhausted{
          fmt::format("the search gave up after {}; try the method 'minimal'", counted(limits_.tables, "table"))};
    const std::vector<std::uint32_t> open = open_words(table);
    if (open.empty()) return advance(table, visit);
    GuessedTable instance = table;
    instance.entries.resize(words_.size(), Entry::Unset);
    for_each_instance(instance, open, visit);
  }

  /// The entries that an open word may get, in a language that holds all prefixes of its words. The last is tried
  /// first. The paper leaves that order open; "no" first gives the fewer transitions that it reports.
  std::vector<Entry> choices(const GuessedTable& table, std::uint32_t word,
                             const std::vector<bool>& starts_allowed_word) const {
    for (std::uint32_t prefix = word; prefix != 0; prefix = words_[prefix].parent) {
      if (table.entries[prefix] == Entry::No) return {Entry::No};
    }
    const bool is_reused = table.too_strong && table.too_strong->after(words_[word].letters) != kRefused;
    if (is_reused || starts_allowed_word[word]) return {Entry::Yes};
    return {Entry::Yes, Entry::No};
  }

  void for_each_instance(GuessedTable& table, const std::vector<std::uint32_t>& open, const Visit& visit) {
    std::vector<bool> starts_allowed_word(table.entries.size(), false);
    for (std::uint32_t word = table.entries.size() - 1; word > 0; --word) {
      if (starts_allowed_word[word] || table.entries[word] == Entry::Yes)
        starts_allowed_word[words_[word].parent] = true;
    }
    std::vector<std::vector<Entry>> untried;  // For each open word that has an entry now.
    do {
      while (untried.size() < open.size()) {
        const std::uint32_t word = open[untried.size()];
        untried.push_back(choices(table, word, starts_allowed_word));
        table.entries[word] = untried.back().back();
      }
      budget_.tick(open.size());
      if (!visit(table)) return;
      for (; !untried.empty() && untried.back().size() == 1; untried.pop_back())
        table.entries[open[untried.size() - 1]] = Entry::Unset;
      if (untried.empty()) return;
      untried.back().pop_back();
      table.entries[open[untried.size() - 1]] = untried.back().back();
    } while (true);
  }

  /// Lines 10 to 31 of the paper's algorithm, for a table without "?".
  void advance(const GuessedTable& table, const Visit& visit) {
    const ObservationTable::Cells cells = [&](const Letters& word) {
      return entry_of(table, number_of(word)) == Entry::Yes;
    };
    const auto shape = std::make_shared<ObservationTable>(*table.shape);
    GuessedTable child{shape, table.last_judged, table.too_strong, table.entries};
    const std::variant<Automaton, Letters> read = shape->read(teacher_.letters(), cells);
    if (const auto* missing = std::get_if<Letters>(&read)) {
      shape->prefixes.push_back(*missing);
      visit(child);
      return;
    }
    const auto& conjecture = std::get<Automaton>(read);
    const Judgement judgement = teacher_.judge(conjecture);
    if (!is_repeat_) {
      journal_.conjecture(fmt::format("Table {} of the search gives", tables_), conjecture, judgement,
                          teacher_.interface(),
                          [&] { return shape->to_figure(teacher_.interface(), cells, table.last_judged.get()); });
    }
    if (judgement.kind == Judgement::Kind::Proved) found_ = conjecture;
    if (judgement.kind == Judgement::Kind::Violated) found_ = judgement.word;
    if (judgement.kind == Judgement::Kind::TooStrong) child.too_strong = std::make_shared<Automaton>(conjecture);
    child.last_judged = table.shape;
    if (!found_ && add_suffix(*shape, judgement.word)) visit(child);
  }

  /// Adds the shortest suffix that is new. With none, the guesses themselves are wrong and the branch ends.
  static bool add_suffix(ObservationTable& table, const Letters& word) {
    for (std::size_t length = 1; length <= word.size(); ++length) {
      Letters suffix = joined({}, std::span(word).last(length));
      if (std::find(table.suffixes.begin(), table.suffixes.end(), suffix) != table.suffixes.end()) continue;
      table.suffixes.push_back(std::move(suffix));
      return true;
    }
    return false;
  }

  Teacher& teacher_;
  Journal& journal_;
  Budget& budget_;
  SearchLimits limits_;
  std::vector<WordInfo> words_{{{}, 0, true}};
  std::unordered_map<Letters, std::uint32_t, VectorHash> numbers_{{{}, 0}};
  std::size_t tables_ = 0;
  bool is_repeat_ = false;  // Iterative deepening has been at this table before.
  std::optional<Finding> found_;
};

}  // namespace

Finding search_tables(Teacher& teacher, Journal& journal, Budget& budget, const SearchLimits& limits) {
  return TableSearch(teacher, journal, budget, limits).run();
}

}  // namespace piecewise::assumption
