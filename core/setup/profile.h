// One value of wall data along one piece of wall.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rarefied/geometry/spline.h"

namespace rarefied {

/// Node k is the start of span k, and the last node the end of the last span.
class Profile {
public:
  struct Sample {
    std::array<double, 2> values{};  ///< at the span's start and end
    bool cellValued = false;
  };

  /// `nodes` rise from 0 to 1. On a `closed` piece the last node is the first. Differences below
  /// `rounding` are not features.
  Profile(std::vector<double> nodes, std::vector<Sample> spans, bool closed, double rounding);

  /// Sets the flag of each node at which the value jumps or has a kink.
  void flagBreaks(std::vector<bool>& breaks) const;

  /// The value from one node to another, with no break between them, as the real part of a spline.
  /// On a closed piece `last` may run past the end.
  Spline between(int first, int last, bool periodic) const;

private:
  int count() const { return static_cast<int>(spans_.size()); }
  bool has(int span) const { return closed_ || (span >= 0 && span < count()); }
  const Sample& span(int k) const;
  double node(int k) const;
  double width(int k) const { return node(k + 1) - node(k); }
  double slope(int k) const { return (span(k).values[1] - span(k).values[0]) / width(k); }
  double jump(int k) const { return span(k).values[0] - span(k - 1).values[1]; }
  bool isJump(int k) const { return std::abs(jump(k)) > rounding_; }
  std::optional<double> bend(int k) const;

  bool isSampledStep(int k) const;
  void joinSampledCells();
  bool isKink(int k) const;

  std::vector<double> nodes_;
  std::vector<Sample> spans_;
  bool closed_;
  double rounding_;
  double range_ = 0;
};

}  // namespace rarefied
