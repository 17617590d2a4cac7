#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/source.hpp"
#include "base/text.hpp"

// The shapes in which methods report their work. The page has one view for each, and knows no method.
namespace piecewise {

/// How much an item stands out. Views show each tone by more than colour.
enum class Tone { Plain, Active, New, Good, Bad, Muted };

/// What the looks of a figure mean. A look is a tone's name for nodes and cells, that name and " edge", or "group".
using Legend = std::vector<std::pair<std::string, std::string>>;

/// One coordinate of a state: a process, or a variable.
struct Column {
  std::string name;
  std::string group;  // The component that it belongs to, if any.
  Span span;
  std::string role;  // Empty for part of the state; else "input", or "derived" for what follows from the state.
};

/// A state as people see it. `values`, one for each column, identify it.
struct State {
  Names values;
  Names names;               // Empty, or for each column a better text to show than its value, where there is one.
  std::vector<Span> places;  // Empty, or for each column where in the source it stands.
  std::string mark;          // "error", "deadlock", "end", or empty.
};

/// A state with the step that leads to it.
struct Step {
  State state;
  std::string action;
  Names actors;  // Who takes part, for the lanes of a sequence chart.
  bool hidden = false;
  std::optional<double> probability;
  Span span;  // Of the transition's text.
  /// In an MDP: the steps with one number are the outcomes of one choice.
  std::optional<std::uint32_t> choice;
};

struct Trace {
  std::vector<Column> columns;
  std::vector<Step> steps;  // The first has no action.
  /// In a lasso the last state equals the one at this index, and the steps between them repeat forever.
  std::optional<std::size_t> loop;
  Names lanes;  // Every possible actor, in order; empty if a sequence chart makes no sense.
};

struct Graph {
  enum class Form { Circle, Box, Point };
  struct Node {
    std::string id;
    std::string label;
    Tone tone = Tone::Plain;
    Form form = Form::Circle;
    int group = -1;  // Nodes of one group share a colour.
    bool initial = false;
    std::string parent;  // The id of a node that opens into this one and its siblings.
    std::string detail;  // Shown on hover and in the table.
    Span span;
    std::optional<State> state;
  };
  struct Edge {
    std::string from;
    std::string to;
    std::string label;
    Tone tone = Tone::Plain;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool directed = true;
  bool partial = false;  // Only a part of the real graph is here.
  Legend legend;
};

/// New tones for nodes, and for the edges between neighbours in `path`, of a graph that the report already holds.
struct Highlight {
  struct Mark {
    std::string node;
    Tone tone = Tone::Active;
    int group = -1;
  };
  std::string of;  // The `id` of that figure.
  std::vector<Mark> marks;
  Names path;
  Legend legend;  // Beside that figure's, or in its place for the same look.
};

struct Table {
  struct Cell {
    std::string text;
    Tone tone = Tone::Plain;
    std::string detail;
  };
  struct Row {
    std::vector<Cell> cells;
    std::optional<Highlight> highlight;  // Shown when the row is chosen.
    bool starts_section = false;
  };
  Names columns;
  std::vector<Row> rows;
  bool row_headers = false;  // The first cell of each row names it.
  Legend legend;
};

struct Text {
  std::string text;
  std::string language;  // Empty for prose.
};

struct Series {
  struct Line {
    std::string name;
    std::vector<double> y;  // One for each x; NaN where there is none.
  };
  std::string x_label;
  std::string y_label;
  std::vector<double> x;
  std::vector<Line> lines;
};

struct Figure {
  std::string title;
  std::variant<Graph, Highlight, Table, Trace, Text, Series> shape;
  std::string id;     // Needed only where a `Highlight` refers to it.
  std::string about;  // How to read it, where the title has a term that a student does not know.
};

/// One round of a method, as the How view shows it.
struct Round {
  std::string sentence;
  std::vector<Figure> figures;
};

}  // namespace piecewise
