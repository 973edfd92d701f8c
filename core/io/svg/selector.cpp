#include "rarefied/io/svg/selector.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rarefied/io/svg/css.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

using Node = pugi::xml_node;
using Test = std::function<bool(const Node&, MatchingEffort&)>;

constexpr std::size_t mostSteps = 100'000'000;
/// They bound the depth of the recursion, and are far above what any exporter writes.
constexpr std::size_t longestSelector = 1000;
constexpr int deepestBrackets = 3;
constexpr int perType = 1, perClass = 1 << 10, perId = 1 << 20;

std::string takeName(std::string_view& text) {
  std::string name;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char c = text[0];
    if (c == '\\' && text.size() > 1 && !isDigit(text[1])) {
      text.remove_prefix(1);
    } else if (!isLetter(c) && !isDigit(c) && c != '-' && c != '_' && (c & 0x80) == 0) {
      break;
    }
    name += text[0];
  }
  return name;
}

/// What is between the bracket that starts the text and its partner.
std::string_view takeBracketed(std::string_view& text) {
  const std::size_t length = findOutside(text.substr(1), ")]");
  const std::string_view inside = text.substr(1, length);
  text.remove_prefix(std::min(length + 2, text.size()));
  return trim(inside);
}

/// `relation` is the character before the equals sign, or that sign itself, or 0 for presence.
Test attributeTest(const std::string& name, char relation, const std::string& wanted) {
  return [=](const Node& node, MatchingEffort& effort) {
    const pugi::xml_attribute attribute = node.attribute(name.c_str());
    const std::string_view value = attribute.value();
    effort.spend(value.size() / 4);
    if (attribute.empty() || relation == 0) return !attribute.empty();
    if (relation == '^') return startsWith(value, wanted);
    if (relation == '*') return contains(value, wanted);
    if (relation == '$')
      return value.substr(value.size() - std::min(value.size(), wanted.size())) == wanted;
    if (relation == '|') return value == wanted || startsWith(value, wanted + "-");
    if (relation == '=') return value == wanted;
    const std::vector<std::string_view> words = split(value);
    return std::find(words.begin(), words.end(), wanted) != words.end();
  };
}

Test parseAttributeTest(std::string_view text) {
  const std::string name = takeName(text);
  text = trim(text);
  if (text.empty()) return attributeTest(name, 0, {});
  const std::size_t sign = text.find('=');
  if (sign > 1 || !contains("=~|^$*", text.substr(0, 1))) return {};
  const std::vector<std::string_view> words = splitOutside(text.substr(sign + 1), " ");
  return words.size() == 1 ? attributeTest(name, text[0], std::string(unquoted(words[0]))) : Test();
}

Node elementBeside(Node node, bool after, MatchingEffort& effort) {
  do {
    node = after ? node.next_sibling() : node.previous_sibling();
    effort.spend(1);
  } while (!node.empty() && node.type() != pugi::node_element);
  return node;
}

/// Whether the element is number a n + b among its siblings, for some n from 0.
Test positionTest(double a, double b, bool fromEnd, bool ofType) {
  return [=](const Node& node, MatchingEffort& effort) {
    double position = 1;
    for (Node other = elementBeside(node, fromEnd, effort);
         !other.empty() && (a > 0 || position <= b);
         other = elementBeside(other, fromEnd, effort)) {
      if (!ofType || localName(other) == localName(node)) ++position;
    }
    return a == 0 ? position == b : (position - b) / a >= 0 && std::fmod(position - b, a) == 0;
  };
}

/// first-child, nth-last-of-type(2n + 1) and their like.
Test parsePositionTest(const std::string& name, std::string_view argument) {
  const bool ofType = contains(name, "-of-type");
  if (!ofType && !contains(name, "-child")) return {};
  std::string formula = startsWith(name, "nth-") ? lowerCase(argument) : "1";
  formula.erase(std::remove_if(formula.begin(), formula.end(), isSpace), formula.end());
  if (formula == "odd" || formula == "even") formula = formula == "odd" ? "2n+1" : "2n";
  const std::size_t n = formula.find('n');
  std::string factor = n == std::string::npos ? "0" : formula.substr(0, n);
  if (factor.empty() || !isDigit(factor.back())) factor += "1";
  const std::string rest = formula.substr(n + 1);
  const std::optional<double> a = toNumber(factor);
  const std::optional<double> b = rest.empty() ? 0 : toNumber(rest);
  if (!a || !b || startsWith(name, "only-")) return {};
  return positionTest(*a, *b, contains(name, "last-"), ofType);
}

}  // namespace

std::string_view localName(const Node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

void MatchingEffort::spend(std::size_t steps) {
  checkLimit(steps_ += static_cast<double>(steps), mostSteps, "steps in matching its style rules");
}

std::optional<Selector> Selector::parse(std::string_view text, int depth) {
  if (text.empty() || text.size() > longestSelector || depth > deepestBrackets) return std::nullopt;
  Selector selector;
  while (!(text = trim(text)).empty()) {
    Step& step = selector.steps_.emplace_back();
    if (contains(">+~", text.substr(0, 1))) {
      step.combinator = text[0];
      text = trim(text.substr(1));
    }
    selector.key_ = "*";
    do {
      if (text.empty() || !selector.takeTest(text, depth)) return std::nullopt;
    } while (!text.empty() && !isSpace(text[0]) && !contains(">+~", text.substr(0, 1)));
  }
  return selector;
}

bool Selector::takeTest(std::string_view& text, int depth) {
  std::vector<Test>& tests = steps_.back().tests;
  const char mark = text[0];
  if (mark == ':') return takePseudoClass(text, depth);
  if (mark == '[') {
    specificity_ += perClass;
    return tests.emplace_back(parseAttributeTest(takeBracketed(text))) != nullptr;
  }
  const bool named = mark == '#' || mark == '.';
  if (named || mark == '*') text.remove_prefix(1);
  if (mark == '*') return true;
  const std::string name = takeName(text);
  if (named) {
    tests.push_back(mark == '#' ? attributeTest("id", '=', name)
                                : attributeTest("class", '~', name));
  } else {
    tests.emplace_back(
        [name](const Node& node, MatchingEffort&) { return localName(node) == name; });
  }
  specificity_ += mark == '#' ? perId : named ? perClass : perType;
  if (key_[0] != '#') key_ = named ? mark + name : name;
  return !name.empty();
}

bool Selector::takePseudoClass(std::string_view& text, int depth) {
  std::vector<Test>& tests = steps_.back().tests;
  const bool isPart = startsWith(text, "::");
  text.remove_prefix(isPart ? 2 : 1);
  const std::string name = lowerCase(takeName(text));
  const std::string_view argument = startsWith(text, "(") ? takeBracketed(text) : "";
  if (name == "not" || name == "is" || name == "where") {
    std::vector<Selector> choices;
    int highest = 0;
    for (const std::string_view part : splitOutside(argument, ",")) {
      std::optional<Selector> choice = parse(part, depth + 1);
      if (!choice) return false;
      highest = std::max(highest, choice->specificity_);
      choices.push_back(std::move(*choice));
    }
    specificity_ += name == "where" ? 0 : highest;
    tests.emplace_back([choices, wanted = name != "not"](const Node& node, MatchingEffort& effort) {
      const auto fits = [&](const Selector& choice) { return choice.matches(node, effort); };
      return std::any_of(choices.begin(), choices.end(), fits) == wanted;
    });
    return true;
  }
  specificity_ += perClass;
  // A picture that nobody touches is in none of these states.
  const bool never = isPart || name == "hover" || name == "active" || name == "visited" ||
                     name == "target" || startsWith(name, "focus");
  if (!never && name != "root")
    return tests.emplace_back(parsePositionTest(name, argument)) != nullptr;
  tests.emplace_back([never](const Node& node, MatchingEffort&) {
    return !never && node.parent() == node.root();
  });
  return true;
}

bool Selector::matches(const Node& node, MatchingEffort& effort) const {
  return !steps_.empty() && matchesUpTo(steps_.size() - 1, node, effort);
}

bool Selector::matchesUpTo(std::size_t step, const Node& node, MatchingEffort& effort) const {
  const auto& [combinator, tests] = steps_[step];
  effort.spend(1 + tests.size());
  for (const Test& test : tests) {
    if (!test(node, effort)) return false;
  }
  if (step == 0) return true;
  const bool upward = combinator == ' ' || combinator == '>';
  const auto next = [&](const Node& from) {
    return upward ? from.parent() : elementBeside(from, false, effort);
  };
  for (Node other = next(node); other.type() == pugi::node_element; other = next(other)) {
    if (matchesUpTo(step - 1, other, effort)) return true;
    if (combinator == '>' || combinator == '+') break;
  }
  return false;
}

}  // namespace rarefied::io
