#include "methods/adapter/diagrams.hpp"

#include <algorithm>

#include "model/reactive/tasks.hpp"

namespace piecewise::adapter {
namespace {

using reactive::Signal;
using reactive::Term;

std::string box_id(std::size_t instance) {
  return "call" + std::to_string(instance);
}

std::string stream_id(Term variable) {
  return "stream" + std::to_string(variable);
}

/// Draws what flows inside one instance: from its inputs and its children, to its outputs and its children.
class FlowDrawing {
 public:
  FlowDrawing(const reactive::Hierarchy& hierarchy, std::size_t index, Graph& graph, Budget& budget)
      : hierarchy_(hierarchy), index_(index), graph_(graph), budget_(budget) {}

  void draw() {
    std::vector<std::size_t> children;
    for (std::size_t child = index_ + 1; child < hierarchy_.instances[index_].end;
         child = hierarchy_.instances[child].end)
      children.push_back(child);
    if (children.empty() && index_ > 0) return;
    for (const std::size_t child : children) {
      for (const Term output : hierarchy_.instances[child].outputs) sources_[output] = box_id(child);
    }
    const std::vector<Signal>& signals = hierarchy_.instances[index_].signals;
    for (const Signal& signal : signals) {
      if (signal.role != Signal::Role::Input && signal.role != Signal::Role::Output) continue;
      graph_.nodes.push_back({.id = stream_id(signal.variable),
                              .label = short_name(signal.variable),
                              .tone = Tone::Muted,
                              .parent = index_ == 0 ? "" : box_id(index_),
                              .detail = signal.role == Signal::Role::Input ? "input" : "output",
                              .span = signal.span});
      if (signal.role == Signal::Role::Input) sources_[signal.variable] = stream_id(signal.variable);
    }
    for (const Signal& signal : signals) {
      if (signal.role == Signal::Role::Output) connect(signal, stream_id(signal.variable), "");
    }
    for (const std::size_t child : children) {
      for (const Signal& signal : hierarchy_.instances[child].signals) {
        if (signal.role == Signal::Role::Input) connect(signal, box_id(child), short_name(signal.variable, child));
      }
    }
  }

 private:
  std::string short_name(Term variable) const { return short_name(variable, index_); }
  std::string short_name(Term variable, std::size_t owner) const {
    return hierarchy_.terms.name(variable).substr(owner == 0 ? 0 : hierarchy_.instances[owner].name.size() + 1);
  }

  void connect(const Signal& sink, const std::string& target, const std::string& label) {
    std::set<std::string> linked;
    std::set<Term> seen;
    std::vector<Term> now{sink.definition};
    std::vector<Term> delayed;
    // All that is read at the present instant comes first, so that an edge is called delayed only if it always is.
    for (bool is_delayed = false; !now.empty() || !delayed.empty();) {
      is_delayed = is_delayed || now.empty();
      std::vector<Term>& open = now.empty() ? delayed : now;
      const Term term = open.back();
      open.pop_back();
      budget_.tick(10);
      for (const Term variable :
           term == reactive::kNoTerm ? std::vector<Term>{} : symbolic::free_variables(hierarchy_.terms, term)) {
        if (!seen.insert(variable).second) continue;
        if (sources_.contains(variable)) {
          if (linked.insert(sources_[variable]).second)
            graph_.edges.push_back({sources_[variable], target, is_delayed ? label + " (pre)" : label,
                                    is_delayed ? Tone::Muted : Tone::Plain});
        } else if (hierarchy_.memory_of.contains(variable)) {
          delayed.push_back(hierarchy_.memory_of.at(variable)->next);
        } else if (hierarchy_.signal_of.contains(variable) && variable != hierarchy_.instances[index_].first) {
          now.push_back(hierarchy_.signal_of.at(variable)->definition);
        }
      }
    }
  }

  const reactive::Hierarchy& hierarchy_;
  std::size_t index_;
  Graph& graph_;
  Budget& budget_;
  std::map<Term, std::string> sources_;
};

Graph::Node call_box(const NodeProof& top, std::size_t index) {
  const reactive::Hierarchy& hierarchy = top.hierarchy();
  const reactive::Instance& instance = hierarchy.instances[index];
  std::map<Outcome::Verdict, std::size_t> counts;
  std::size_t total = 0;
  for (std::size_t claim = 0; claim < hierarchy.claims.size(); ++claim) {
    const std::size_t owner = hierarchy.claims[claim].instance;
    if (owner != index && !hierarchy.is_below(owner, index)) continue;
    ++counts[top.outcomes[claim].verdict];
    ++total;
  }
  const std::size_t proved = counts[Outcome::Verdict::Holds];
  const std::size_t violated = counts[Outcome::Verdict::Violated];
  return {.id = box_id(index),
          .label = instance.name.substr(instance.name.rfind('.') + 1),
          .tone = violated > 0     ? Tone::Bad
                  : proved < total ? Tone::Active
                  : total > 0      ? Tone::Good
                                   : Tone::Plain,
          .form = Graph::Form::Box,
          .parent = instance.parent == 0 ? "" : box_id(instance.parent),
          .detail = fmt::format("{}: {} proved, {} violated", counted(total, "claim"), proved, violated),
          .span = instance.span};
}

}  // namespace

std::optional<Graph> signal_flow(const NodeProof& top, Budget& budget) {
  const reactive::Hierarchy& hierarchy = top.hierarchy();
  if (hierarchy.instances.size() > kMostCallsDrawn) return std::nullopt;
  Graph graph{.legend = {{"good", "its claims are proved"},
                         {"bad", "a claim is violated"},
                         {"active", "not decided yet"},
                         {"muted", "an input or output"},
                         {"muted edge", "delayed by pre"}}};
  for (std::size_t index = 0; index < hierarchy.instances.size(); ++index) {
    if (index > 0) graph.nodes.push_back(call_box(top, index));
    FlowDrawing(hierarchy, index, graph, budget).draw();
  }
  return graph;
}

Highlight progress_marks(const NodeProof& top, const std::string& figure, const std::vector<Event>& events,
                         std::size_t last) {
  std::map<std::size_t, Tone> tones;
  std::set<std::size_t> opened;
  for (std::size_t at = 0; at <= last; ++at) {
    Tone& tone = tones[events[at].module];
    if (tone != Tone::Bad) tone = events[at].tone;
    if (events[at].module == top.module()) opened.insert(events[at].opened.begin(), events[at].opened.end());
  }
  Highlight marks{.of = figure, .legend = {{"new", "the contracts say too little of its outputs"}}};
  const std::vector<reactive::Instance>& instances = top.hierarchy().instances;
  for (std::size_t index = 1; index < instances.size() && instances.size() <= kMostCallsDrawn; ++index)
    marks.marks.push_back({box_id(index), opened.contains(index) ? Tone::New : tones[instances[index].module]});
  return marks;
}

std::optional<Graph> task_hypergraph(const reactive::Terms& terms, const reactive::Program& program, std::size_t index,
                                     Budget& budget) {
  constexpr std::size_t kMostStreamsDrawn = 200;
  const reactive::Module& module = program.modules[index];
  if (module.signals.size() + module.memories.size() > kMostStreamsDrawn) return std::nullopt;
  const reactive::Tasks tasks(terms, program, module, budget);
  std::map<Term, Term> shown;  // A call's result is drawn as the stream that merely names it.
  std::map<Term, std::string> task_names;
  for (const reactive::Call& call : module.calls) {
    for (const Term result : call.results) task_names[result] = program.modules[call.module].name;
  }
  for (const Signal& signal : module.signals) {
    if (task_names.contains(signal.definition)) shown.emplace(signal.definition, signal.variable);
  }
  Graph graph{.legend = {{"active", "a call"}, {"muted edge", "delayed by pre"}}};
  std::set<Term> drawn;
  const auto stream = [&](Term variable) {
    if (shown.contains(variable)) variable = shown[variable];
    if (drawn.insert(variable).second)
      graph.nodes.push_back({.id = stream_id(variable), .label = terms.name(variable)});
    return stream_id(variable);
  };
  for (const Signal& signal : module.signals) {
    const bool only_names = shown.contains(signal.definition) && shown[signal.definition] == signal.variable;
    const bool is_call = task_names.contains(signal.variable);
    if (only_names || signal.variable == module.held || (signal.definition == reactive::kNoTerm && !is_call)) continue;
    const std::string task = "task" + std::to_string(signal.variable);
    graph.nodes.push_back({.id = task,
                           .label = is_call ? task_names[signal.variable] : "=",
                           .tone = is_call ? Tone::Active : Tone::Plain,
                           .form = Graph::Form::Box,
                           .span = signal.span});
    graph.edges.push_back({task, stream(signal.variable)});
    for (const Term read : std::set<Term>(tasks.reads(signal.variable).begin(), tasks.reads(signal.variable).end())) {
      if (read != module.first) graph.edges.push_back({stream(read), task});
    }
  }
  for (auto memory = module.memories.rbegin(); memory != module.memories.rend(); ++memory) {
    if (!drawn.contains(memory->variable)) continue;
    for (const Term read : symbolic::free_variables(terms, memory->next)) {
      if (read != module.first) graph.edges.push_back({stream(read), stream(memory->variable), "delay", Tone::Muted});
    }
  }
  return graph;
}

}  // namespace piecewise::adapter
