// Collects a reader's curves by layer, holds them to the limits, and lays them in their plane.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "rarefied/io/drawing.h"
#include "rarefied/io/path.h"

namespace rarefied::io {

enum class Visibility {
  Shown,
  Hidden,
  LastResort,  ///< seldom an outline: hidden, unless nothing else is shown
};

class Sketch {
public:
  explicit Sketch(const ReadLimits& limits, ReadOptions options = {})
      : limits_(limits), options_(std::move(options)) {}
  const ReadLimits& limits() const { return limits_; }
  const ReadOptions& options() const { return options_; }

  /// The index of the layer with this UTF-8 name. A namesake of another visibility gets a number.
  int layer(const std::string& name, Visibility visibility = Visibility::Shown);
  void add(const Path& path, const Affine& map, int layer);
  void add(Stroke stroke, int layer);
  /// Keeps each sentence once, and only the first few.
  void note(const std::string& sentence);
  /// For a last resort that may hold a body after all.
  void noteIfLeftOut(int layer) { doubtful_.insert(layer); }
  void setUnit(double meters) { drawing_.metersPerUnit = meters; }

  /// Throws InputError if there is no curve.
  Drawing finish();

private:
  void showLastResorts();
  Affine findPlane() const;
  double noteUneven(const Affine& plane, const Box3& shown);
  void flatten(const Affine& plane);

  ReadLimits limits_;
  ReadOptions options_;
  Drawing drawing_;
  std::map<std::pair<std::string, Visibility>, int> layerIndex_;
  std::set<std::string> layerNames_;
  std::vector<Visibility> visibility_;
  std::set<int> doubtful_;
  std::vector<Stroke> strokes_;
  std::vector<int> strokeLayers_;
  std::size_t points_ = 0;
};

}  // namespace rarefied::io
