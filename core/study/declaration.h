// How a property is declared, and how its value is read from those that a caller gives by name.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/study/study.h"

namespace rarefied::study {

/// Which of a study's costly steps must be done again when a property changes.
enum class Redo : std::uint8_t { Nothing, Grid, Solve, SolveAndGrid, Everything };

/// All that the study, the panel and the manual know of a property.
struct Declaration {
  enum class Type : std::uint8_t { Real, Integer, Switch, Choice, Texts };
  /// The property applies only if another one has, or has not, a certain choice.
  struct Condition {
    const char* property;
    const char* choice;
    bool wanted;
  };

  Declaration(const char* name, PropertyValue initial, Redo redo, const char* help);

  // Each of these adds to the declaration and returns it, so that they can be chained.
  /// A choice's number is its place in the list, so new ones go at the end.
  Declaration& among(std::initializer_list<const char*> names);
  /// The choices of a switch are "off" and "on".
  Declaration& when(const char* property, const char* choice = "on");
  Declaration& unless(const char* property, const char* choice);
  /// The range that the panel suggests. Whatever uses the value checks what it can accept.
  Declaration& suggest(double least, std::optional<double> most = {});
  /// The unit that the panel shows in SI and, if it differs, in dimensionless units.
  Declaration& in(const char* si, const char* scaled = nullptr);
  Declaration& advanced();
  /// This property and those after it stand under a new heading in the panel.
  Declaration& opens(const char* heading);

  /// The number of the choice of that name. Throws InputError if there is none.
  int numberOf(const std::string& choice) const;

  const char* name;
  PropertyValue initial;
  Redo redo;
  const char* help;
  Type type = Type::Real;
  std::vector<const char*> choices;
  std::vector<Condition> conditions;
  std::optional<double> suggestedLeast, suggestedMost;
  const char *siUnit = nullptr, *scaledUnit = nullptr, *opensGroup = nullptr;
  bool isAdvanced = false;
};

/// Takes one declaration after another, and returns the value given for each, or else its default.
/// It throws InputError for a value of the wrong kind.
class PropertyReader {
public:
  explicit PropertyReader(PropertyValues given);

  double real(const Declaration& declaration);
  int integer(const Declaration& declaration);
  bool toggle(const Declaration& declaration);
  int choice(const Declaration& declaration);
  std::vector<std::string> texts(const Declaration& declaration);
  template <class Number, std::size_t Size>
  std::array<Number, Size> several(const Declaration& declaration) {
    using Type = Declaration::Type;
    const PropertyValue& value =
        read(declaration, std::is_integral_v<Number> ? Type::Integer : Type::Real);
    std::array<Number, Size> numbers{};
    for (std::size_t i = 0; i < Size; ++i) numbers[i] = static_cast<Number>(value.numbers.at(i));
    return numbers;
  }

  /// Called after the last declaration. Throws InputError for a given name that was not declared,
  /// and for a number that is none of the choices of a property that applies.
  void finish() const;

  const std::vector<Declaration>& declarations() const { return declarations_; }
  /// Throws InputError if there is no property of that name.
  const Declaration& declared(std::string_view name) const;
  /// Throws InputError if there is no property of that name, or if the value is of the wrong kind.
  void check(const std::string& name, PropertyValue value) const;
  /// Whether the property's conditions hold. One that does not apply has no effect.
  bool applies(const Declaration& declaration) const;
  /// The values of those properties that apply and that are declared to redo one of these.
  PropertyValues redoing(std::initializer_list<Redo> redos) const;

private:
  const PropertyValue& read(Declaration declaration, Declaration::Type type);

  std::vector<Declaration> declarations_;
  PropertyValues values_;  ///< once a property is read, its choice is held as a number
};

}  // namespace rarefied::study
